package watch

import (
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"strconv"
	"strings"
	"syscall"

	"github.com/seedcut/seedcut/internal/sys/exit"
)

// stderrVariable marks a worker, and holds the number of the user's standard error.
const stderrVariable = "SEEDCUT_WORKER_STDERR"

// Run runs this command again as a worker, if memory has a known limit, and passes signals on to it. It gives started
// a way to stop the worker. Run returns nil if the caller must do the work itself: there is no limit, it is the worker,
// or no worker can be started.
func Run(signals chan os.Signal, started func(stop func())) *Ending {
	known := findLimits(os.DirFS("/"))
	if number, err := strconv.Atoi(os.Getenv(stderrVariable)); err == nil {
		toWatcher, os.Stderr = os.Stderr, os.NewFile(uintptr(number), os.Stderr.Name())
		known.paceCollector()
		return nil
	}
	if !known.any() {
		return nil
	}
	program, err := os.Executable()
	if err != nil {
		return nil
	}
	return known.watch(signals, started, program, os.Args)
}

func (l limits) watch(signals chan os.Signal, started func(stop func()), program string, args []string) *Ending {
	runtime.LockOSThread() // The worker dies with the thread that started it.
	defer runtime.UnlockOSThread()
	killsBefore := l.kills()
	worker, pipe, err := start(program, args)
	if err != nil {
		return nil
	}
	defer pipe.Close()
	signal.Notify(signals, syscall.SIGQUIT) // The stacks worth seeing are the worker's.
	ended := make(chan struct{})
	defer close(ended)
	go forward(signals, worker, ended)
	started(func() { signals <- syscall.SIGTERM })

	piped, _ := io.ReadAll(pipe) // The status below tells how it ended.
	state, err := worker.Wait()
	if err != nil {
		fmt.Fprintln(os.Stderr, "seedcut: cannot tell how the work ended:", err)
		return &Ending{Status: exit.Failure}
	}
	status, _ := state.Sys().(syscall.WaitStatus)
	dump, temporaries := splitNames(string(piped))
	crashed := dump != "" && (status.ExitStatus() == runtimeCrash || status.Signal() == syscall.SIGABRT)
	killed := status.Signal() == syscall.SIGKILL
	if crashed || killed {
		for _, path := range temporaries {
			_ = os.Remove(path) // It is gone if it was finished.
		}
	}
	switch {
	case crashed && len(l.process) > 0 && showsLack(dump):
		return &Ending{Status: exit.Failure, Lack: lack(l.process...)}
	case killed && l.kills() > killsBefore:
		return &Ending{Status: exit.Failure, Lack: lack(l.group)}
	}
	_, _ = os.Stderr.WriteString(dump)
	return endingOf(status)
}

func start(program string, args []string) (worker *os.Process, pipe *os.File, err error) {
	// The copy takes a free number and is inherited as it is, like the /dev/fd/63 of a shell's <(...).
	stderr, err := syscall.Dup(syscall.Stderr)
	if err != nil {
		return nil, nil, err
	}
	defer syscall.Close(stderr)
	pipe, workerEnd, err := os.Pipe()
	if err != nil {
		return nil, nil, err
	}
	defer workerEnd.Close()
	worker, err = os.StartProcess(program, args, &os.ProcAttr{
		Env:   append([]string{fmt.Sprintf("%s=%d", stderrVariable, stderr)}, os.Environ()...),
		Files: []*os.File{os.Stdin, os.Stdout, workerEnd},
		Sys:   &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL},
	})
	if err != nil {
		_ = pipe.Close()
	}
	return worker, pipe, err
}

func forward(signals <-chan os.Signal, worker *os.Process, ended <-chan struct{}) {
	for {
		select {
		case received := <-signals:
			_ = worker.Signal(received) // It may have ended.
		case <-ended:
			return
		}
	}
}

func endingOf(status syscall.WaitStatus) *Ending {
	switch cause := status.Signal(); {
	case status.Exited():
		return &Ending{Status: status.ExitStatus()}
	case cause == syscall.SIGINT, cause == syscall.SIGTERM, cause == syscall.SIGHUP, cause == syscall.SIGKILL:
		return &Ending{Signal: cause}
	default: // Go would answer any other with a dump of the watcher.
		return &Ending{Status: exit.OnSignal(cause)}
	}
}

// splitNames takes apart what came through the pipe.
func splitNames(piped string) (dump string, temporaries []string) {
	var text strings.Builder
	for i, part := range strings.Split(piped, nameMark) {
		if i%2 == 0 {
			text.WriteString(part)
		} else {
			temporaries = append(temporaries, part)
		}
	}
	return text.String(), temporaries
}
