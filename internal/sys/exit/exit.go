// Package exit holds the ways to end that seedcut and seedcut-beam share.
package exit

import (
	"os"
	"syscall"
)

// The statuses.
const (
	Done    = 0
	Failure = 1
	Usage   = 2
	Partial = 3
)

// OnSignal returns 128 plus the signal's number, so Ctrl-C gives 130.
func OnSignal(received os.Signal) int {
	number, _ := received.(syscall.Signal)
	return 128 + int(number)
}
