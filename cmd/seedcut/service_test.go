//go:build unix

package main

import (
	"bufio"
	"net/url"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

// shownAddress is where the docs' server listens. The test's own takes a free port.
const shownAddress = "127.0.0.1:8080"

var (
	serveCommand = regexp.MustCompile(`(?m)^seedcut (serve testdata/.* --listen ` + regexp.QuoteMeta(shownAddress) + `)$`)
	urlHost      = regexp.MustCompile(`https?://([^/\s'"]*)`)
)

// startServer runs the server that a page starts, until the test ends. It returns the address, or "" if there is none.
func startServer(t *testing.T, page string) string {
	t.Helper()
	match := serveCommand.FindStringSubmatch(page)
	if match == nil {
		return ""
	}
	t.Setenv("SEEDCUT_TOKEN", "a-token-for-the-examples-only")
	t.Setenv("no_proxy", "*")
	server := exec.CommandContext(t.Context(), "seedcut", strings.Fields(strings.Replace(match[1], shownAddress, "127.0.0.1:0", 1))...)
	server.Dir = newWorkFolder(t)
	output, err := server.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := server.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = server.Wait() }) // The end of the context has killed it.
	line, err := bufio.NewReader(output).ReadString('\n')
	if err != nil {
		t.Fatal("the server printed no URL:", err)
	}
	printed, err := url.Parse(strings.TrimSpace(line))
	if err != nil || printed.Port() == "" {
		t.Fatalf("the server printed %q, which is no URL with a port", line)
	}
	return printed.Host
}

// aimedAt makes a curl command ask the test's own server, and fails if it would ask any other.
func aimedAt(t *testing.T, server, command string) string {
	t.Helper()
	if !strings.Contains(command, "curl ") {
		return command
	}
	command = strings.ReplaceAll(command, shownAddress, server)
	hosts := urlHost.FindAllStringSubmatch(command, -1)
	if server == "" || len(hosts) != 1 || hosts[0][1] != server {
		t.Fatalf("%s: want one URL, of a server that the page starts at %s", command, shownAddress)
	}
	return command
}

// The tests need only Go, so a block that calls curl runs only where that is installed.
func lacksCurl(t *testing.T, block string) bool {
	t.Helper()
	if _, err := exec.LookPath("curl"); err == nil || !strings.Contains(block, "curl ") {
		return false
	}
	t.Log("not run, for want of curl:", block)
	return true
}
