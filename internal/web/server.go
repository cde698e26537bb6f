// Package web is the front end that serves the HTTP API of docs/service.md.
package web

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"net"
	"net/http"
	"net/url"
	"runtime"
	"strings"
	"time"

	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/sys/fault"
)

const (
	// DefaultTimeout is the time that a query may take.
	DefaultTimeout = time.Minute
	// DefaultQueue is how many requests may wait for a worker.
	DefaultQueue = 256

	// A batch keeps a core for long, so few run at once. They take turns as they write.
	streamWorkers, streamQueue = 2, 30
	// lookupWorkers answer what costs little, and so must not wait behind queries.
	lookupWorkers = 8

	maxHeaderBytes = 64 << 10
	headerTimeout  = 10 * time.Second
	idleTimeout    = 2 * time.Minute

	healthPath = "/healthz"
)

// Config says what a [Server] serves, and to whom.
type Config struct {
	// Source has no NodeTable: the server opens that itself, anew for each index.
	Source app.Source
	// Annotations is the path of their file, if there is one.
	Annotations string
	Version     string

	Token string
	// Exposed says that the address is not loopback, so that the server's names are unknown and Host is not checked.
	Exposed bool
	// PublicURL, unless nil, gives a proxy's host and path prefix.
	PublicURL *url.URL
	// Origins, from [ParseOrigin], are the other sites whose pages may send requests.
	Origins []string

	// Zero means the default for each of these.
	Workers, Queue int
	Timeout        time.Duration

	Log        *slog.Logger
	LogQueries bool
}

// A Server answers HTTP requests about one graph.
type Server struct {
	config Config
	access access
	graphs *follower
	routes []*route

	queries, streams, lookups lane
}

// NewServer opens the graph. The observer gets the notes on it; those on later ones are logged.
func NewServer(ctx context.Context, config Config, o app.Observer) (*Server, error) {
	if config.Token == "" {
		return nil, errors.New("a server needs a token")
	}
	config.Workers = cmp.Or(config.Workers, runtime.GOMAXPROCS(0))
	config.Queue = cmp.Or(config.Queue, DefaultQueue)
	config.Timeout = cmp.Or(config.Timeout, DefaultTimeout)
	graphs, err := newFollower(ctx, config, o)
	if err != nil {
		return nil, err
	}
	return &Server{
		config: config, access: newAccess(config), graphs: graphs, routes: routes(),
		queries: newLane(config.Workers, config.Queue),
		streams: newLane(streamWorkers, streamQueue),
		lookups: newLane(lookupWorkers, config.Queue),
	}, nil
}

// Serve answers requests until ctx ends. Those that it has accepted by then get the time of one query to finish.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	requests, abandon := context.WithCancelCause(context.WithoutCancel(ctx))
	defer abandon(errStopping)
	server := &http.Server{
		Handler:           s,
		BaseContext:       func(net.Listener) context.Context { return requests },
		MaxHeaderBytes:    maxHeaderBytes,
		ReadHeaderTimeout: headerTimeout,
		ReadTimeout:       readTimeout,
		IdleTimeout:       idleTimeout,
		ErrorLog:          slog.NewLogLogger(s.config.Log.Handler(), slog.LevelWarn),

		DisableGeneralOptionsHandler: true,
	}
	go s.graphs.follow(ctx)
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	s.config.Log.Info("stopping")
	patience, cancel := context.WithTimeout(requests, s.config.Timeout)
	defer cancel()
	if server.Shutdown(patience) == nil {
		return nil
	}
	s.config.Log.Warn("cut off the requests that were still running")
	return server.Close()
}

// ServeHTTP implements [http.Handler].
func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	x := &exchange{request: r, client: w, status: http.StatusOK, start: time.Now()}
	w.Header().Set("X-Content-Type-Options", "nosniff")
	w.Header().Set("Cache-Control", "no-store")
	var f *failure
	if panicked := fault.Capture(func() { f = s.answer(x) }); panicked != nil {
		f = describePanic(panicked)
	}
	isCutShort := f != nil && x.begun
	if f != nil {
		x.fail(f)
	}
	x.finish()
	s.logRequest(x)
	if isCutShort { // A stream that ended in order would pass for a whole one.
		panic(http.ErrAbortHandler)
	}
}

func (s *Server) answer(x *exchange) *failure {
	route, err := s.admit(x)
	if err == nil && route != nil {
		x.admitted = true
		err = x.readBody()
	}
	switch {
	case err != nil:
		return describeError(x.request.Context(), err)
	case route == nil:
		return nil
	}
	return s.run(x, route)
}

// admit returns the route of a request that may use it. It returns none if it has answered the request itself.
func (s *Server) admit(x *exchange) (*route, error) {
	r, header := x.request, x.client.Header()
	path := s.access.localPath(r.URL.Path)
	found, methods := s.match(r.Method, path)
	if len(methods) > 0 {
		x.path = path
	}
	if err := cmp.Or(s.access.checkHost(r), s.access.checkOrigin(r, header)); err != nil {
		return nil, err
	}
	if isPreflight(r) {
		allowPreflight(header)
		x.status = http.StatusNoContent
		return nil, nil
	}
	if path == healthPath && (r.Method == http.MethodGet || r.Method == http.MethodHead) {
		header.Set("Content-Type", mediaJSON)
		x.pending.WriteString(`{"status":"ok"}` + "\n")
		return nil, nil
	}
	if len(methods) == 0 {
		return nil, refuseWith(http.StatusNotFound, kindProtocol, "there is no such route; %sopenapi.json lists them", apiPrefix)
	}
	if found == nil {
		allowed := strings.Join(methods, ", ")
		header.Set("Allow", allowed)
		return nil, refuseWith(http.StatusMethodNotAllowed, kindProtocol, "%s takes only %s", path, allowed)
	}
	return found, s.access.checkToken(r)
}

// match returns the route, if there is one, and the methods that the path takes.
func (s *Server) match(method, path string) (found *route, methods []string) {
	if path == healthPath {
		return nil, []string{http.MethodGet}
	}
	for _, r := range s.routes {
		if r.path() == path {
			methods = append(methods, r.method)
			if r.method == method {
				found = r
			}
		}
	}
	return found, methods
}

func (s *Server) laneOf(r *route) lane {
	switch {
	case r.streams:
		return s.streams
	case r.cheap:
		return s.lookups
	}
	return s.queries
}

// run waits for a worker, and has the route write its reply. The wait and the query each have the time limit.
func (s *Server) run(x *exchange, r *route) *failure {
	ctx, cancel := context.WithCancelCause(x.request.Context())
	defer cancel(nil)
	turn, err := s.laneOf(r).enter()
	if err != nil {
		return describeError(ctx, err)
	}
	defer turn.leave()
	c, err := r.parse(x.request)
	if err != nil {
		return describeError(ctx, err)
	}
	timeout := s.config.Timeout
	if err := turn.workWithin(ctx, timeout); err != nil {
		return describeError(ctx, err)
	}
	clock := time.AfterFunc(timeout, func() {
		cancel(refuse(kindTimeout, "the query took longer than the limit of %v; ask for less, or start the server with a higher --timeout", timeout))
	})
	defer clock.Stop()
	w := &replyWriter{exchange: x}
	if r.streams {
		w.stream(ctx, turn, clock, timeout)
	}

	g := s.graphs.hold()
	defer g.release()
	if err := c.run(ctx, &g.dataset, w); err != nil {
		return describeError(ctx, err)
	}
	return nil
}
