package command

import (
	"os"
	"runtime"
	"runtime/debug"
)

// firstCollectionPercent scales the runtime's least heap goal, 4 MB at 100, to 64 MB.
const firstCollectionPercent = 1600

// collectAsUsual ends the delay below. Long work calls it, so that its memory does not depend on its length.
var collectAsUsual = func() {}

// delayFirstCollection lets a query on an index end before the garbage collector ever starts. From the first
// collection on, the usual pace applies.
func delayFirstCollection() {
	if os.Getenv("GOGC") != "" {
		return
	}
	usual := debug.SetGCPercent(firstCollectionPercent)
	collectAsUsual = func() { debug.SetGCPercent(usual) }
	// The sentinel holds a pointer, or it could share its memory with objects that live on.
	runtime.AddCleanup(new(*byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
}

// spaceCollections is for a server. A mapped index leaves its heap so small that the collector would start every few dozen
// requests. The ballast counts as live until release is called, but is never touched, so it takes no memory itself.
func spaceCollections() (release func()) {
	const ballastBytes = 24 << 20
	collectAsUsual()
	ballast := make([]byte, ballastBytes)
	return func() { runtime.KeepAlive(ballast) }
}
