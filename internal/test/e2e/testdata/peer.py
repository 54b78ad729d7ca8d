"""A GTK program that copies, pastes and drags as its standard input says."""
import sys

import gi

gi.require_version("Gdk", "3.0")
gi.require_version("Gtk", "3.0")
from gi.repository import Gdk, GLib, Gtk

SELECTIONS = {"clipboard": Gdk.SELECTION_CLIPBOARD, "primary": Gdk.SELECTION_PRIMARY}

style = Gtk.CssProvider()
style.load_from_data(b"window { background: #00c8c8; }")
Gtk.StyleContext.add_provider_for_screen(Gdk.Screen.get_default(), style, 800)
window = Gtk.Window(title="peer", decorated=False, default_width=50, default_height=50)
box = Gtk.EventBox()
window.add(box)
dragged = [b""]
drag = [None]


def begin(_widget, context):
    drag[0] = context
    print("began", flush=True)


box.connect("drag-data-get", lambda _w, _c, data, _i, _t: data.set(data.get_target(), 8, dragged[0]))
box.connect("button-press-event", lambda *_: print("pressed", flush=True))
box.connect("drag-begin", begin)
box.connect("drag-end", lambda *_: print("ended", flush=True))
window.connect("focus-in-event", lambda *_: print("focus in", flush=True))
window.connect("key-press-event", lambda *_: print("key", flush=True))


def command(_channel, _condition):
    line = sys.stdin.readline()
    if not line:
        Gtk.main_quit()
        return False
    verb, what, text = (line.rstrip("\n").split(" ", 2) + [""])[:3]
    result = ""
    if verb == "copy":
        Gtk.Clipboard.get(SELECTIONS[what]).set_text(text, -1)
    elif verb == "paste":
        result = Gtk.Clipboard.get(SELECTIONS[what]).wait_for_text()
    elif verb == "accepted":
        result = drag[0].get_selected_action() == Gdk.DragAction.COPY
    elif verb == "offer":
        dragged[0] = text.replace("|", "\r\n").encode()
        box.drag_source_set(Gdk.ModifierType.BUTTON1_MASK, [Gtk.TargetEntry.new(what, 0, 0)], Gdk.DragAction.COPY)
    Gdk.Display.get_default().sync()
    print("done", verb, result, flush=True)
    return True


GLib.io_add_watch(sys.stdin, GLib.PRIORITY_DEFAULT, GLib.IO_IN | GLib.IO_HUP, command)
window.show_all()
Gtk.main()
