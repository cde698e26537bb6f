package watch

import (
	"fmt"
	"io/fs"
	"math"
	"os"
	"regexp"
	"runtime/debug"
	"strconv"
	"strings"
	"syscall"

	"github.com/seedcut/seedcut/internal/sys/hw"
	"github.com/seedcut/seedcut/internal/wording"
)

// runtimeCrash is the status with which Go's runtime gives up.
const runtimeCrash = 2

type limit struct {
	name  string
	bytes uint64
	usage string // the line of /proc/self/status that counts against it, if it counts memory that is only reserved
}

type limits struct {
	root    fs.FS
	process []limit // past these, an allocation fails
	group   limit   // past this, the kernel kills; 0 bytes if there is none
}

func findLimits(root fs.FS) limits {
	l := limits{root: root, group: limit{name: "the container or job (its control group)", bytes: hw.GroupLimit(root)}}
	add := func(resource int, name, usage string) {
		var set syscall.Rlimit
		if syscall.Getrlimit(resource, &set) == nil && set.Cur < math.MaxInt64 {
			l.process = append(l.process, limit{name, set.Cur, usage})
		}
	}
	add(syscall.RLIMIT_DATA, "data (ulimit -d)", "VmData")
	add(syscall.RLIMIT_AS, "address space (ulimit -v)", "VmSize")
	return l
}

func (l limits) any() bool { return len(l.process) > 0 || l.group.bytes > 0 }

func (l limits) kills() uint64 {
	if l.group.bytes == 0 {
		return 0
	}
	return hw.GroupKills(l.root)
}

// paceCollector has garbage collected before it fills the room that is left. At its usual pace, half the heap may be garbage.
func (l limits) paceCollector() {
	if l.any() && os.Getenv("GOMEMLIMIT") == "" {
		const leastHeap = 32 << 20 // Below this, the collector would never rest.
		debug.SetMemoryLimit(max(l.room()/10*9, leastHeap))
	}
}

// room returns the bytes that the tightest limit leaves.
func (l limits) room() int64 {
	room := int64(math.MaxInt64)
	if l.group.bytes > 0 {
		room = int64(l.group.bytes)
	}
	for _, each := range l.process {
		status, _ := fs.ReadFile(l.root, "proc/self/status")
		_, rest, _ := strings.Cut(string(status), each.usage+":")
		number, _, _ := strings.Cut(rest, "kB")
		kibibytes, _ := strconv.ParseInt(strings.TrimSpace(number), 10, 64)
		room = min(room, int64(each.bytes)-kibibytes<<10)
	}
	return room
}

// showsLack reports whether the runtime gave up for lack of memory.
func showsLack(dump string) bool {
	const (
		said = `(fatal error|runtime|runtime/cgo): .*(out of memory|cannot allocate|failed to (reserve|allocate)|errno=12\b|pthread_create failed)`
		// The collector does not check every allocation of its own, and then follows a nil pointer.
		unchecked = `SIGSEGV: .*\nPC=.* addr=0x[0-9a-f]{1,3}\n\ngoroutine 0 .*\nruntime\.`
	)
	return regexp.MustCompile(`(?m)^(` + said + `|` + unchecked + `)`).MatchString(dump)
}

func lack(reached ...limit) error {
	names := make([]string, len(reached))
	for i, each := range reached {
		names[i] = fmt.Sprintf("%d MiB on %s", each.bytes>>20, each.name)
	}
	return wording.Errorf("out of memory under the limit of %s; raise the limit, or need less: give an index that 'seedcut convert' "+
		"made where there is room, and lower --workers in a batch", strings.Join(names, " or of "))
}
