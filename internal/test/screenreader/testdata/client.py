"""Scripts for pyatspi. The argument names the one to run."""

import sys
import time

import pyatspi
from gi.repository import GLib

pyatspi.setTimeout(30000, 30000)  # the machine may be busy


def until(what, get):
    for _ in range(3000):
        found = get()
        if found:
            return found
        time.sleep(0.01)
    sys.exit("gave up waiting for " + what)


def find(role, name):
    def search():
        try:
            return pyatspi.findDescendant(pyatspi.Registry.getDesktop(0), lambda n: n.getRole() == role and n.name == name)
        except GLib.Error:  # something went as it was being looked at
            return None

    return until(name, search)


def has(node, state):
    return node.getState().contains(state)


def flight():
    kind, book = find(pyatspi.ROLE_COMBO_BOX, "Flight"), find(pyatspi.ROLE_PUSH_BUTTON, "Book")
    start, back = find(pyatspi.ROLE_ENTRY, "Start date"), find(pyatspi.ROLE_ENTRY, "Return date")
    assert not has(back, pyatspi.STATE_ENABLED) and not back.queryEditableText().setTextContents("1.1.2030")
    assert kind.querySelection().selectChild([option.name for option in kind].index("return flight"))
    assert start.queryEditableText().setTextContents("tomorrow")
    assert has(start, pyatspi.STATE_INVALID_ENTRY) and not book.queryAction().doAction(0)
    assert start.queryEditableText().setTextContents("4.5.2031")
    assert back.queryEditableText().deleteText(6, 10) and back.queryEditableText().insertText(6, "2032", 4)
    assert book.queryAction().doAction(0)
    dialog = find(pyatspi.ROLE_DIALOG, "Booked")
    print("dialog", dialog.description)
    ok = find(pyatspi.ROLE_PUSH_BUTTON, "OK")
    assert has(dialog, pyatspi.STATE_MODAL) and ok.queryAction().doAction(0)
    print("left", [n.getRoleName() for n in book.parent if n.getRole() != pyatspi.ROLE_LABEL])


def question():
    user = find(pyatspi.ROLE_ENTRY, "User")
    print("found")
    while True:
        user.queryText().getText(0, -1)
        print("asked")


def login():
    """Takes the key x for itself, as a screen reader does with its commands."""

    def on_key(e):
        print("key", e.event_string, e.hw_code)
        return e.event_string == "x"

    def on_event(e):
        print(e.type, e.source.name, e.any_data)

    user, button = find(pyatspi.ROLE_ENTRY, "User"), find(pyatspi.ROLE_PUSH_BUTTON, "Log in")
    until("the focus", lambda: has(user, pyatspi.STATE_FOCUSED))
    pyatspi.Registry.registerKeystrokeListener(on_key, kind=[pyatspi.KEY_PRESSED_EVENT], mask=[0, 1])
    pyatspi.Registry.registerEventListener(on_event, "object:text-changed:insert", "object:property-change:accessible-name")
    box = button.queryComponent().getExtents(pyatspi.DESKTOP_COORDS)
    GLib.idle_add(lambda: print("button", box.x + box.width // 2, box.y + box.height // 2))
    pyatspi.Registry.start(gil=False)


{"flight": flight, "question": question, "login": login}[sys.argv[1]]()
