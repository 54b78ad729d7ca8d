"""An IBus engine that does what its standard input says, with no key behind it."""
import sys

import gi

gi.require_version("IBus", "1.0")
from gi.repository import GLib, GObject, IBus

engines = []


class Engine(IBus.Engine):
    def __init__(self):
        super().__init__()
        engines.append(self)

    def do_focus_in(self):
        print("focus in", flush=True)

    def do_reset(self):
        print("reset", flush=True)

    def do_set_cursor_location(self, x, y, w, h):
        print("caret", x, y, h, flush=True)

    def do_process_key_event(self, keyval, keycode, state):
        print("key", keyval, flush=True)
        return False


def on_line(channel, condition):
    verb, _, text = channel.readline().rstrip("\n").partition(" ")
    if verb == "compose":
        engines[-1].update_preedit_text(IBus.Text.new_from_string(text), len(text), True)
    elif verb == "commit":
        engines[-1].commit_text(IBus.Text.new_from_string(text))
        print("committed", text[:100], flush=True)
    else:
        sys.exit()
    return True


IBus.init()
bus = IBus.Bus()
factory = IBus.Factory.new(bus.get_connection())
factory.add_engine("scripted", GObject.type_from_name(Engine.__gtype__.name))
component = IBus.Component(name="org.freedesktop.IBus.Scripted")
component.add_engine(IBus.EngineDesc(name="scripted", layout="default"))
bus.register_component(component)
bus.set_global_engine_async("scripted", -1, None, lambda *_: print("ready", flush=True), None)
GLib.io_add_watch(GLib.IOChannel.unix_new(0), GLib.PRIORITY_DEFAULT, GLib.IO_IN | GLib.IO_HUP, on_line)
GLib.MainLoop().run()
