//go:build !linux

package watch

import "os"

// Run returns nil, since only on Linux is a limit known.
func Run(chan os.Signal, func(stop func())) *Ending { return nil }
