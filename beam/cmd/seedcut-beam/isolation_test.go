package main

import (
	"fmt"
	"net"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/internal/sys/exit"
)

const (
	asCommand     = "SEEDCUT_BEAM_TEST_COMMAND"  // the test binary acts as seedcut-beam
	inNamespace   = "SEEDCUT_BEAM_TEST_ISOLATED" // it has been started again in a namespace
	prismVariable = "SEEDCUT_BEAM_TEST_PRISM"
	insist        = "SEEDCUT_BEAM_NO_SKIP"
)

func TestMain(m *testing.M) {
	if os.Getenv(asCommand) == "" {
		os.Exit(m.Run())
	}
	if err := onlyLoopback(); err != nil {
		fmt.Fprintln(os.Stderr, "refusing to run:", err)
		os.Exit(exit.Failure)
	}
	if os.Getenv(noMetrics) != "" {
		withholdMetrics()
	}
	main()
}

func onlyLoopback() error {
	interfaces, err := net.Interfaces()
	for _, i := range interfaces {
		if i.Flags&net.FlagLoopback == 0 {
			return fmt.Errorf("the network interface %s is not loopback", i.Name)
		}
	}
	return err
}

// isolated reports whether the test may start Prism, which listens on every interface, or a cloud client, which may
// look for credentials on the network. If not, the test has been run to its end in a network namespace of its own, or skipped.
func isolated(t *testing.T) bool {
	t.Helper()
	skip := t.Skipf
	if os.Getenv(insist) != "" {
		skip = t.Fatalf
	}
	if os.Getenv(inNamespace) != "" {
		if err := onlyLoopback(); err != nil {
			skip("even in a new network namespace, %v", err)
		}
		return true
	}
	unshare := func(args ...string) *exec.Cmd {
		const script = `PATH=$PATH:/usr/sbin:/sbin; ip link set lo up && exec "$@"`
		return exec.CommandContext(t.Context(), "unshare", append([]string{"-rn", "sh", "-c", script, "sh"}, args...)...)
	}
	if out, err := unshare("true").CombinedOutput(); err != nil {
		skip("this test needs a network namespace, from 'unshare -rn' and 'ip' of iproute2: %v: %s", err, out)
	}
	// Building may have to download, which cannot be done in the namespace.
	_, err := seedcutPath()
	must(t, err)
	server, err := buildTool("prism")
	must(t, err)
	again := unshare(os.Args[0], "-test.run=^"+t.Name()+"$", "-test.v", "-test.timeout=5m")
	again.Env = append(os.Environ(), inNamespace+"=1", prismVariable+"="+server)
	out, err := again.CombinedOutput()
	t.Logf("in the namespace:\n%s", out)
	must(t, err)
	if !strings.Contains(string(out), "--- PASS: "+t.Name()+" ") {
		skip("the test did not run in the namespace")
	}
	return false
}
