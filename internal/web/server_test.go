package web

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
)

const rigToken = "a-secret"

// A rig is a server on the index of a ring, with its log.
type rig struct {
	*Server
	tb     testing.TB
	index  string
	logged bytes.Buffer
}

func (r *rig) check(err error) {
	r.tb.Helper()
	if err != nil {
		r.tb.Fatal(err)
	}
}

func (r *rig) ring(nodes int) []byte {
	var edges, index bytes.Buffer
	for u := range nodes {
		fmt.Fprintf(&edges, "%d %d\n", u, (u+1)%nodes)
	}
	g, report, err := graphio.Read(r.tb.Context(), &edges, "ring.txt", graphio.Options{})
	r.check(err)
	r.check(graphio.WriteIndex(r.tb.Context(), &index, g, report))
	return index.Bytes()
}

func (r *rig) rename(index []byte) {
	r.check(os.WriteFile(r.index+".new", index, 0o600))
	r.check(os.Rename(r.index+".new", r.index))
}

func newRig(tb testing.TB, config Config) *rig {
	r := &rig{tb: tb, index: filepath.Join(tb.TempDir(), "ring.scg")}
	r.rename(r.ring(10))
	config.Source.Paths, config.Token = []string{r.index}, rigToken
	if config.Log == nil {
		config.Log = slog.New(slog.NewJSONHandler(&r.logged, nil))
	}
	var err error
	r.Server, err = NewServer(tb.Context(), config, logObserver{config.Log})
	r.check(err)
	tb.Cleanup(func() { r.graphs.current.release() })
	return r
}

func (r *rig) addRoute(name string, streams bool, do answer) {
	declare := func() (param.List, answer) { return nil, do }
	r.routes = append(r.routes, &route{method: http.MethodGet, name: name, media: mediaLines, streams: streams, declare: declare})
}

// request takes a line such as "GET /healthz", and headers as names and values in turn.
func (r *rig) request(ctx context.Context, line, body string, headers ...string) *http.Request {
	method, target, _ := strings.Cut(line, " ")
	request := httptest.NewRequestWithContext(ctx, method, target, strings.NewReader(body))
	request.Header.Set("Authorization", "Bearer "+rigToken)
	request.Header.Set("Host", "127.0.0.1:80")
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	request.Host = request.Header.Get("Host")
	return request
}

func (r *rig) ask(line, body string, headers ...string) *httptest.ResponseRecorder {
	reply := httptest.NewRecorder()
	r.ServeHTTP(reply, r.request(r.tb.Context(), line, body, headers...))
	return reply
}

func (r *rig) expect(reply *httptest.ResponseRecorder, status int, kind string) {
	r.tb.Helper()
	var got errorReply
	_ = json.Unmarshal(reply.Body.Bytes(), &got)
	if reply.Code != status || got.Error.Kind != kind {
		r.tb.Errorf("got %d %s, want %d %s", reply.Code, reply.Body, status, kind)
	}
}

func (r *rig) expectNodes(want int) {
	r.tb.Helper()
	var got struct{ Nodes int }
	reply := r.ask("GET /api/v1/info", "")
	if err := json.Unmarshal(reply.Body.Bytes(), &got); err != nil || got.Nodes != want {
		r.tb.Errorf("got %s, want %d nodes", reply.Body, want)
	}
}

func (r *rig) poll() {
	for range 4 {
		r.graphs.poll(r.tb.Context())
	}
}

// listen returns the URL of the API, and a function that stops the server and waits for it.
func (r *rig) listen() (api string, stop func() error) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	r.check(err)
	ctx, cancel := context.WithCancel(r.tb.Context())
	ended := make(chan error, 1)
	go func() { ended <- r.Serve(ctx, listener) }()
	return "http://" + listener.Addr().String() + apiPrefix, func() error { cancel(); return <-ended }
}

func (r *rig) get(url string) *http.Response {
	request, err := http.NewRequestWithContext(r.tb.Context(), http.MethodGet, url, nil)
	r.check(err)
	request.Header.Set("Authorization", "Bearer "+rigToken)
	reply, err := http.DefaultClient.Do(request)
	r.check(err)
	return reply
}

func TestOnlyATypedAddressIsExposed(t *testing.T) {
	for text, want := range map[string]string{
		"80": "127.0.0.1:80 true", ":0": "127.0.0.1:0 true", "localhost:1": "127.0.0.1:1 true", "[::1]:2": "[::1]:2 true",
		"0.0.0.0:3": "0.0.0.0:3 false", "[::]:4": "[::]:4 false", "": " false", "host": " false", ":65536": " false", ":http": " false",
	} {
		address, err := ParseAddress(text)
		if got := fmt.Sprint(address, " ", IsLoopback(address)); got != want || (err != nil) != (address == "") {
			t.Errorf("%q gives %q and %v, want %q", text, got, err, want)
		}
	}
}

func TestOriginsAreSpelledAsBrowsersDo(t *testing.T) {
	for text, want := range map[string]string{
		"https://App.example:443/": "https://app.example", "http://a.example:8080": "http://a.example:8080",
		"*": "", "null": "", "a.example": "", "https://*.example": "", "https://a.example/page": "",
	} {
		if got, err := ParseOrigin(text); got != want || (err != nil) != (want == "") {
			t.Errorf("%q gives %q and %v, want %q", text, got, err, want)
		}
	}
}

func TestWhoGetsIn(t *testing.T) {
	public, _ := ParsePublicURL("https://proxy.example/graphs/")
	r := newRig(t, Config{PublicURL: public, Origins: []string{"https://app.example"}})
	for _, route := range r.routes {
		for _, header := range []string{"", "Bearer", "Bearer wrong", "Basic " + rigToken, rigToken} {
			r.expect(r.ask(route.method+" "+route.path(), "", "Authorization", header), 401, kindUnauthorized)
		}
	}
	const info = "GET /api/v1/info"
	r.expect(r.ask("GET /healthz", "", "Authorization", ""), 200, "")
	r.expect(r.ask(info, "", "Host", "localhost.example"), 403, kindForbidden)
	r.expect(r.ask(info, "", "Host", "proxy.example", "Origin", "https://proxy.example"), 200, "")
	r.expect(r.ask("GET /graphs/api/v1/info", ""), 200, "")
	r.expect(r.ask("GET /graphsapi/v1/info", ""), 404, kindProtocol)
	r.expect(r.ask("PUT /api/v1/info", ""), 405, kindProtocol)
	r.expect(r.ask(info, "", "Origin", "https://other.example"), 403, kindForbidden)
	preflight := r.ask("OPTIONS /api/v1/cluster", "", "Authorization", "", "Origin", "https://app.example", "Access-Control-Request-Method", "POST")
	if preflight.Code != 204 || preflight.Header().Get("Access-Control-Allow-Origin") != "https://app.example" {
		t.Errorf("the preflight got %d %v", preflight.Code, preflight.Header())
	}

	exposed := newRig(t, Config{Exposed: true})
	exposed.expect(exposed.ask(info, "", "Host", "graphs.example"), 200, "")
	exposed.expect(exposed.ask(info, "", "Host", "graphs.example", "Authorization", ""), 401, kindUnauthorized)
}

func TestTheLogHasSeedsOnlyIfAsked(t *testing.T) {
	for _, asked := range []bool{false, true} {
		r := newRig(t, Config{LogQueries: asked})
		r.expect(r.ask("POST /api/v1/cluster", `{"seeds": ["private"]}`), 404, kindUnknownNode)
		r.ask("GET /api/v1/neighbors?node=private", "")
		r.ask("GET /"+rigToken+"?token="+rigToken, "")
		r.ask("GET /api/v1/info?token="+rigToken, "")
		log := r.logged.String()
		if strings.Count(log, "\n") != 4 || strings.Contains(log, "private") != asked || strings.Contains(log, rigToken) {
			t.Errorf("with LogQueries %v:\n%s", asked, log)
		}
	}
}

func TestOneRequestFailsAlone(t *testing.T) {
	r := newRig(t, Config{Workers: 1, Timeout: time.Millisecond})
	r.addRoute("panic", false, func(context.Context, *call) error { panic("a bug") })
	r.addRoute("endless", false, func(ctx context.Context, _ *call) error { <-ctx.Done(); return ctx.Err() })
	r.expect(r.ask("GET /api/v1/panic", ""), 500, kindInternal)
	r.expect(r.ask("GET /api/v1/endless", ""), 504, kindTimeout)
	r.expect(r.ask("POST /api/v1/cluster", strings.Repeat(" ", maxBodyBytes+1)), 413, kindLimit)
	if len(r.queries.places)+len(r.queries.workers) > 0 || r.graphs.current.users.Load() != 1 {
		t.Error("a failed request still holds its place, its worker or the graph")
	}
}

func TestAFullQueueRefusesUntilClientsLeave(t *testing.T) {
	r := newRig(t, Config{Workers: 1, Queue: 1, Timeout: time.Hour})
	r.addRoute("endless", false, func(ctx context.Context, _ *call) error { <-ctx.Done(); return ctx.Err() })
	ctx, leave := context.WithCancel(t.Context())
	var clients sync.WaitGroup
	for range 2 {
		clients.Go(func() { r.ServeHTTP(httptest.NewRecorder(), r.request(ctx, "GET /api/v1/endless", "")) })
	}
	for len(r.queries.places) < 2 {
		time.Sleep(time.Millisecond)
	}
	refused := r.ask("POST /api/v1/cluster", `{"seeds": ["1"]}`)
	r.expect(refused, 503, kindBusy)
	if refused.Header().Get("Retry-After") == "" {
		t.Error("there is no Retry-After")
	}
	r.expectNodes(10)
	leave()
	clients.Wait()
	r.expect(r.ask("POST /api/v1/cluster", `{"seeds": ["1"]}`), 200, "")
}

// slowClient calls blocked in place of taking a reply.
type slowClient struct {
	*httptest.ResponseRecorder
	blocked func()
}

func (c slowClient) Write(p []byte) (int, error) { c.blocked(); return len(p), nil }

func TestNoWorkerWaitsForAClient(t *testing.T) {
	r := newRig(t, Config{})
	for line, body := range map[string]string{"POST /api/v1/cluster": `{"seeds": ["1"]}`, "POST /api/v1/batch": `{"all": true}`} {
		writes := 0
		client := slowClient{httptest.NewRecorder(), func() {
			writes++
			if len(r.queries.workers)+len(r.streams.workers) > 0 {
				t.Errorf("%s holds a worker while it writes", line)
			}
		}}
		r.ServeHTTP(client, r.request(t.Context(), line, body))
		if writes == 0 || client.Code != 200 {
			t.Errorf("%s got %d in %d writes", line, client.Code, writes)
		}
	}
}

func TestAStreamOutlivesAStopAndCannotFailQuietly(t *testing.T) {
	r := newRig(t, Config{})
	proceed := make(chan struct{})
	r.addRoute("stream", true, func(ctx context.Context, c *call) error {
		_, _ = io.WriteString(c.w, "{}\n")
		_ = http.NewResponseController(c.w).Flush()
		<-proceed
		return app.Usage(fmt.Errorf("the context ended: %v", ctx.Err() != nil))
	})
	api, stop := r.listen()
	reply := r.get(api + "stream")
	defer reply.Body.Close()
	stopped := make(chan error)
	go func() { stopped <- stop() }()
	time.AfterFunc(20*time.Millisecond, func() { close(proceed) })
	body, err := io.ReadAll(reply.Body)
	if want := "{}\n" + `{"error":{"kind":"option","message":"the context ended: false"}}` + "\n"; string(body) != want || err == nil {
		t.Errorf("got %q and %v", body, err)
	}
	r.check(<-stopped)
}

func TestANewIndexIsTakenUpUnlessDamaged(t *testing.T) {
	skipWhereMappedFilesStay(t)
	r := newRig(t, Config{})
	old := r.graphs.hold()
	r.rename(r.ring(20))
	r.poll()
	r.expectNodes(20)
	if old.users.Load() != 1 || old.session.Verify(t.Context()) != nil {
		t.Error("the old graph is not left to its last request")
	}
	old.release()

	damaged := r.ring(3000)
	damaged[len(damaged)/2]++
	for i, bad := range [][]byte{damaged, damaged[:100], []byte("1 2\n"), nil} {
		r.rename(bad)
		r.poll()
		r.expectNodes(20)
		if strings.Count(r.logged.String(), "kept the old graph") != i+1 {
			t.Errorf("after %d bad files:\n%s", i+1, &r.logged)
		}
	}
	r.rename(r.ring(30))
	r.poll()
	r.check(os.WriteFile(r.index, r.ring(400), 0o600))
	r.expect(r.ask("GET /api/v1/info", ""), 500, kindDamaged)
	r.poll()
	r.expectNodes(400)
}

func TestTablesAreReadAgainForANewIndex(t *testing.T) {
	skipWhereMappedFilesStay(t)
	table := filepath.Join(t.TempDir(), "nodes.csv")
	if err := os.WriteFile(table, []byte("id,name\n1,Before\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	r := newRig(t, Config{Source: app.Source{Naming: param.NodeTable{Path: table}}})
	r.check(os.Remove(table))
	r.rename(r.ring(20))
	r.poll()
	r.expect(r.ask("POST /api/v1/cluster", `{"seeds": ["Before"]}`), 200, "")
	r.check(os.WriteFile(table, []byte("id,name\n15,After\n"), 0o600))
	r.poll()
	r.expect(r.ask("POST /api/v1/cluster", `{"seeds": ["After"]}`), 200, "")
}

func skipWhereMappedFilesStay(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows does not let a mapped file be replaced")
	}
}

// BenchmarkRequest measures what a request costs beside its query and the network.
func BenchmarkRequest(b *testing.B) {
	r := newRig(b, Config{Log: slog.New(slog.NewJSONHandler(io.Discard, nil))})
	b.ReportAllocs()
	for b.Loop() {
		if reply := r.ask("POST /api/v1/cluster", `{"seeds": ["1"], "rmax": 0.01}`); reply.Code != http.StatusOK {
			b.Fatal(reply.Body)
		}
	}
}
