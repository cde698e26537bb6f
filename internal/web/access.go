package web

import (
	"crypto/sha256"
	"crypto/subtle"
	"errors"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strconv"
	"strings"
)

const loopbackHost = "127.0.0.1"

// ParseAddress returns the HOST:PORT to listen on. A port alone means loopback, so any other address must be typed out.
func ParseAddress(text string) (string, error) {
	if !strings.Contains(text, ":") {
		text = ":" + text
	}
	host, port, err := net.SplitHostPort(text)
	if _, portErr := strconv.ParseUint(port, 10, 16); err != nil || portErr != nil {
		return "", errors.New("want a port, or a host and a port, such as 8080 or 127.0.0.1:8080")
	}
	if host == "" || strings.EqualFold(host, "localhost") {
		host = loopbackHost
	}
	return net.JoinHostPort(host, port), nil
}

// IsLoopback reports whether only this machine can reach a host, which may have a port.
func IsLoopback(host string) bool {
	name := hostname(host)
	address, err := netip.ParseAddr(name)
	return strings.EqualFold(name, "localhost") || err == nil && address.IsLoopback()
}

func hostname(host string) string { return (&url.URL{Host: host}).Hostname() }

// ParsePublicURL reads the address at which a proxy offers the server.
func ParsePublicURL(text string) (*url.URL, error) {
	parsed, ok := parseSite(text)
	if !ok {
		return nil, errors.New("want a scheme, a host and perhaps a path, such as https://example.org/seedcut")
	}
	return parsed, nil
}

// ParseOrigin returns an origin as a browser sends it.
func ParseOrigin(text string) (string, error) {
	parsed, ok := parseSite(text)
	if !ok || parsed.Path != "" {
		return "", errors.New("want the scheme and the host of one site, with no path, such as https://app.example.org")
	}
	return originOf(parsed), nil
}

func parseSite(text string) (site *url.URL, ok bool) {
	site, err := url.Parse(strings.TrimRight(text, "/"))
	if err != nil || strings.ContainsAny(text, "*?#") {
		return nil, false
	}
	return site, (site.Scheme == "http" || site.Scheme == "https") && site.Hostname() != "" && site.User == nil
}

func originOf(site *url.URL) string {
	usualPort := ":80"
	if site.Scheme == "https" {
		usualPort = ":443"
	}
	return site.Scheme + "://" + strings.TrimSuffix(strings.ToLower(site.Host), usualPort)
}

// access decides who gets in.
type access struct {
	// Digests have one length, so that comparing them tells nothing of the token's.
	tokenDigest [sha256.Size]byte
	checksHost  bool
	publicHost  string
	prefix      string
	origins     []string
}

func newAccess(config Config) access {
	a := access{tokenDigest: sha256.Sum256([]byte(config.Token)), checksHost: !config.Exposed, origins: slices.Clone(config.Origins)}
	if public := config.PublicURL; public != nil {
		a.publicHost, a.prefix = public.Hostname(), public.Path
		a.origins = append(a.origins, originOf(public))
	}
	return a
}

// localPath serves both a proxy that removes its prefix and one that does not.
func (a *access) localPath(path string) string {
	if isOwn := path == healthPath || strings.HasPrefix(path, apiPrefix); isOwn {
		return path
	}
	if rest, found := strings.CutPrefix(path, a.prefix); found && strings.HasPrefix(rest, "/") {
		return rest
	}
	return path
}

// checkHost keeps out a web page whose own name was made to resolve to loopback.
func (a *access) checkHost(r *http.Request) error {
	if !a.checksHost || IsLoopback(r.Host) || a.publicHost != "" && strings.EqualFold(hostname(r.Host), a.publicHost) {
		return nil
	}
	return refuse(kindForbidden, "this server does not answer to the host %.80q; behind a proxy, start it with --public-url", r.Host)
}

// checkOrigin refuses a page of another site, or adds the headers that let it read the reply.
func (a *access) checkOrigin(r *http.Request, reply http.Header) error {
	switch origin := r.Header.Get("Origin"); {
	case origin == "":
	case slices.Contains(a.origins, origin):
		reply.Set("Access-Control-Allow-Origin", origin)
		reply.Set("Access-Control-Expose-Headers", "Retry-After")
		reply.Set("Vary", "Origin")
	case origin != "http://"+r.Host && origin != "https://"+r.Host:
		return refuse(kindForbidden, "pages from %.80q may not use this server; to let them, start it with --allow-origin", origin)
	}
	return nil
}

// isPreflight recognizes the question that a browser asks, without the token, before a request to another site.
func isPreflight(r *http.Request) bool {
	return r.Method == http.MethodOptions && r.Header.Get("Origin") != "" && r.Header.Get("Access-Control-Request-Method") != ""
}

func allowPreflight(reply http.Header) {
	reply.Set("Access-Control-Allow-Methods", "GET, POST")
	reply.Set("Access-Control-Allow-Headers", "Authorization, Content-Type")
	reply.Set("Access-Control-Max-Age", "600")
}

func (a *access) checkToken(r *http.Request) error {
	scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	digest := sha256.Sum256([]byte(strings.TrimSpace(token)))
	if subtle.ConstantTimeCompare(digest[:], a.tokenDigest[:]) == 1 && strings.EqualFold(scheme, "Bearer") {
		return nil
	}
	return refuse(kindUnauthorized, "the token is missing or wrong; send the header 'Authorization: Bearer TOKEN'")
}
