package command

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/url"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/web"
)

const (
	listenFlag    = "listen"
	tokenVariable = "SEEDCUT_TOKEN"
	exposedNote   = "other machines can reach this address, and the token and the replies are not encrypted; " +
		"TLS is the job of a reverse proxy in front of it"
)

// listening is the options of the HTTP service.
type listening struct {
	address string
	config  web.Config
	output  flags.Output
}

// Params implements param.Group.
func (l *listening) Params() param.List {
	c := &l.config
	own := param.List{
		param.Valued(listenFlag, "answer HTTP requests at `HOST:PORT`; a port alone means this machine only, and port 0 any free one", "",
			parsedBy(&l.address, web.ParseAddress)),
		param.Valued("public-url", "the `URL` at which a reverse proxy offers the service, with any path prefix", "",
			parsedBy(&c.PublicURL, web.ParsePublicURL)),
		param.Valued("allow-origin", "let web pages from `ORIGIN` send requests; repeat it for several", "", param.Parsed(&c.Origins, l.addOrigin)),
		param.Valued("timeout", "end a query after `SECONDS`", strconv.Itoa(int(web.DefaultTimeout.Seconds())), parsedBy(&c.Timeout, parseTimeout)),
		param.Valued("queue", "let `N` requests wait for a worker, and refuse any more", strconv.Itoa(web.DefaultQueue), parsedBy(&c.Queue, parseCount)),
		param.Switch("log-queries", "log what each request asks, including its seeds", &c.LogQueries),
		param.Valued("workers", "run `N` queries at a time", "all cores", parsedBy(&c.Workers, parseCount)),
	}
	return param.Join(own, &c.Source.Naming, param.Annotations(&c.Annotations), param.Reading(&c.Source.Reading), l.output.Console())
}

func parsedBy[T any](into *T, parse func(string) (T, error)) param.Value {
	return param.Parsed(into, func(text string) (err error) {
		*into, err = parse(text)
		return err
	})
}

func (l *listening) addOrigin(text string) error {
	origin, err := web.ParseOrigin(text)
	l.config.Origins = append(l.config.Origins, origin)
	return err
}

func parseTimeout(text string) (time.Duration, error) {
	timeout, err := time.ParseDuration(text + "s")
	if _, notNumber := strconv.ParseFloat(text, 64); err != nil || notNumber != nil || timeout <= 0 {
		return 0, errors.New("want a number of seconds above 0")
	}
	return timeout, nil
}

func parseCount(text string) (int, error) {
	count, err := strconv.ParseUint(text, 10, 16)
	if err != nil || count == 0 {
		return 0, errors.New("want a whole number from 1 to 65535")
	}
	return int(count), nil
}

func (l *listening) validate() error {
	source := &l.config.Source
	for _, path := range []string{source.Naming.Path, l.config.Annotations} {
		if info, err := os.Stat(path); path == app.StandardStream || err == nil && !info.Mode().IsRegular() {
			return fmt.Errorf("%s is not a regular file, and the server reads its tables again for each new index; save the table in a file", path)
		}
	}
	if strings.ContainsFunc(l.config.Token, func(r rune) bool { return r <= ' ' || r > '~' }) {
		return errors.New(tokenVariable + " has a space or a character that a header cannot carry; use ASCII letters, digits and punctuation")
	}
	return cmp.Or(source.Naming.Validate(""), source.Validate())
}

// serve runs the service until ctx ends and the running requests have finished.
func (l *listening) serve(ctx context.Context, p *process, paths []string) error {
	config := &l.config
	config.Source.Paths, config.Source.AllowDirected = paths, true
	config.Token = os.Getenv(tokenVariable)
	if err := l.validate(); err != nil {
		return err
	}
	// The address comes first, so that a port in use costs no waiting.
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", l.address)
	if err != nil {
		if failed, ok := errors.AsType[*net.OpError](err); ok {
			err = failed.Err
		}
		return failure(fmt.Errorf("cannot listen on %s (%w); give --listen another address, or port 0 for any free one", l.address, err))
	}
	defer listener.Close()
	link := url.URL{Scheme: "http", Host: listener.Addr().String(), Path: "/"}
	if config.Token == "" {
		config.Token = rand.Text()
		link.Fragment = "token=" + config.Token
	}
	config.Exposed = !web.IsLoopback(link.Host)
	config.Log = slog.New(slog.NewJSONHandler(os.Stderr, nil))

	o := &observer{console: p.console, asked: &l.output}
	server, err := web.NewServer(ctx, *config, o)
	if err != nil {
		return failure(err)
	}
	o.Note(o.remarks...)
	if config.Exposed {
		o.Note(exposedNote)
	}
	defer spaceCollections()()
	p.drains.Store(true)
	if _, err := fmt.Println(link.String()); err != nil {
		return failure(err)
	}
	return failure(server.Serve(ctx, listener))
}
