package command

import (
	"bufio"
	"io"
	"net/http"
	"net/url"
	"strings"
	"syscall"
	"testing"
	"time"
)

func TestAListeningServerFinishesItsRequestsOnASignal(t *testing.T) {
	t.Setenv(tokenVariable, "")
	for setup, signal := range map[string]syscall.Signal{"": syscall.SIGTERM, roomy: syscall.SIGINT} {
		cmd := afterShell(t, setup, "serve", karate, "--listen", "0")
		stdout, stderr := bufio.NewReader(must(cmd.StdoutPipe())), bufio.NewReader(must(cmd.StderrPipe()))
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		link := must(url.Parse(strings.TrimSpace(must(stdout.ReadString('\n')))))
		if link.Hostname() != "127.0.0.1" {
			t.Fatalf("the URL is %s", link)
		}
		body, feed := io.Pipe()
		request := must(http.NewRequestWithContext(t.Context(), http.MethodPost, "http://"+link.Host+"/api/v1/cluster", body))
		request.Header.Set("Authorization", "Bearer "+strings.TrimPrefix(link.Fragment, "token="))
		request.Header.Set("Expect", "100-continue") // The body is then read only once the server has the request.
		go func() {
			defer feed.Close()
			_, _ = io.WriteString(feed, `{"seeds": `)
			_ = cmd.Process.Signal(signal)
			for line := ""; !strings.Contains(line, "stopping"); {
				line = must(stderr.ReadString('\n'))
			}
			time.Sleep(2 * grace)
			_, _ = io.WriteString(feed, `["1"]}`)
		}()
		client := http.Client{Transport: &http.Transport{ExpectContinueTimeout: time.Minute}}
		request.ContentLength = int64(len(`{"seeds": ["1"]}`))
		reply := must(client.Do(request))
		reply.Body.Close()
		if err := cmd.Wait(); err != nil || reply.StatusCode != http.StatusOK {
			t.Errorf("after %v the request got %s, and the server ended with %v", signal, reply.Status, err)
		}
	}
}
