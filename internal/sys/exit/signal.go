package exit

import (
	"os"
	"os/signal"
	"runtime"
	"syscall"
	"time"
)

// Interruptions catches the signals that ask a process to end. One that was inherited as ignored, as under nohup or in
// the background of a script, stays ignored. Go's runtime hides that of SIGTERM.
func Interruptions() chan os.Signal {
	ending := []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP}
	signals := make(chan os.Signal, len(ending))
	for _, s := range ending {
		if !signal.Ignored(s) {
			signal.Notify(signals, s)
		}
	}
	return signals
}

// BySignal ends the process by SIGINT, SIGTERM, SIGHUP or SIGKILL. A shell takes any exit, even with status 130, to mean
// that Ctrl-C was dealt with, and goes on with its loop. Where a process cannot die so, as on Windows and for the first
// process of a container, BySignal returns the status to exit with.
func BySignal(received os.Signal) int {
	if runtime.GOOS != "windows" && os.Getpid() != 1 {
		signal.Reset(received)
		if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(received) == nil {
			time.Sleep(time.Second) // Another thread may take the signal.
		}
	}
	return OnSignal(received)
}
