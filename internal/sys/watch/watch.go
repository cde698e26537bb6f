// Package watch explains a death for lack of memory. Go cannot recover from a failed allocation, and a control group
// ends a process with SIGKILL, so only a second process can clean up and speak. Under a known limit the process that
// the user started therefore becomes a watcher, and runs the same command again as its worker. Nothing is estimated, so
// no work is refused that would have fitted.
//
// The worker shares every descriptor but 2. That is a pipe to the watcher, which takes what the runtime prints and the
// names of temporary files. The worker's os.Stderr is the user's standard error under another number.
package watch

import "os"

// Ending is how a worker ended.
type Ending struct {
	Status int
	Signal os.Signal // the signal by which the watcher must die too, if any
	Lack   error     // set if memory ran out
}

// toWatcher is nil unless this process is a worker.
var toWatcher *os.File

// nameMark stands before and after a name in the pipe. Neither a path nor the runtime's text holds it.
const nameMark = "\x00"

// Temporary announces a file that is about to be made, and that must not outlive a crash.
func Temporary(path string) {
	if toWatcher != nil {
		_, _ = toWatcher.WriteString(nameMark + path + nameMark) // It fails only if the watcher is dead, and we are next.
	}
}
