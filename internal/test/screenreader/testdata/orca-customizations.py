import orca.debug
import orca.settings
import pyatspi

pyatspi.setTimeout(30000, 30000)  # the machine may be busy
orca.debug.debugFile.reconfigure(line_buffering=True)
orca.settings.speechServerFactory = None  # it only logs what it would say
orca.settings.speechFactoryModules = []
orca.settings.enablePositionSpeaking = True
orca.settings.enableMnemonicSpeaking = True
