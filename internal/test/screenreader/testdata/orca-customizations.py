import signal
import sys

import orca.debug
import orca.settings
import pyatspi
from gi.repository import GLib

pyatspi.setTimeout(30000, 30000)  # the machine may be busy
orca.settings.timeoutTime = 0  # or Orca would take that for a hang of its own, and exit
orca.debug.debugFile.reconfigure(line_buffering=True)
orca.settings.speechServerFactory = None  # it only logs what it would say
orca.settings.speechFactoryModules = []
orca.settings.enablePositionSpeaking = True
orca.settings.enableMnemonicSpeaking = True


def report_idle():
    print("idle", file=sys.__stdout__, flush=True)
    return GLib.SOURCE_CONTINUE


# At this priority, the handler runs only once Orca has no event left to read or to process.
GLib.unix_signal_add(GLib.PRIORITY_LOW, signal.SIGUSR1, report_idle)
