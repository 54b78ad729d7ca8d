package headless

import "syscall"

func endWithParent(ownSession bool) *syscall.SysProcAttr {
	return &syscall.SysProcAttr{Pdeathsig: syscall.SIGTERM, Setsid: ownSession}
}
