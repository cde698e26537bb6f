package web

import (
	"log/slog"
	"strings"
	"time"

	"github.com/seedcut/seedcut/internal/wording"
)

// maxLoggedBody is how much of a body is logged, if queries are.
const maxLoggedBody = 2048

// logRequest writes the request's one line. By default that has no text from the client, not even in an error's
// message or an unknown path, since those may hold seeds or the token.
func (s *Server) logRequest(x *exchange) {
	level := slog.LevelInfo
	fields := append(make([]slog.Attr, 0, 10),
		slog.String("method", x.request.Method),
		slog.String("route", x.path),
		slog.Int("status", x.status),
		slog.Int("bytes", x.sent),
		slog.Float64("ms", float64(time.Since(x.start).Microseconds())/1000),
		slog.String("client", x.request.RemoteAddr),
	)
	if x.errorKind != "" {
		fields = append(fields, slog.String("error", x.errorKind))
	}
	if x.cause != "" {
		level = slog.LevelError
		fields = append(fields, slog.String("cause", x.cause))
	}
	if s.config.LogQueries && x.admitted {
		query := x.request.URL.RawQuery + string(x.body[:min(len(x.body), maxLoggedBody)])
		fields = append(fields, slog.String("query", strings.ReplaceAll(query, s.config.Token, "TOKEN")))
	}
	s.config.Log.LogAttrs(x.request.Context(), level, "request", fields...)
}

// logObserver logs the notes on a new graph and its tables.
type logObserver struct{ log *slog.Logger }

func (o logObserver) Note(texts ...string) {
	for _, text := range texts {
		o.log.Info("note", "text", wording.Sentence(text))
	}
}

func (o logObserver) Remark(texts ...string) { o.Note(texts...) }

func (logObserver) Track(string) (set func(done, total int64), stop func()) {
	return func(_, _ int64) {}, func() {}
}

func (logObserver) ShowsProgress() bool { return false }

func (logObserver) Stat(time.Time, string, ...any) {}
