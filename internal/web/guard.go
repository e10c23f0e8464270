package web

import (
	"bytes"
	"errors"
	"io"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"runtime/debug"
	"slices"
	"strings"
	"time"
)

// policy lets the page load its own files and nothing else, so that even markup
// that slipped into it could neither run nor call out.
const policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

// guard refuses the requests that another site can cause. One that points its
// own name at this address shows in Host, and any other shows in Origin.
func (s *server) guard(next http.Handler) http.Handler {
	return handler(func(w http.ResponseWriter, r *http.Request) error {
		header := w.Header()
		header.Set("Content-Security-Policy", policy)
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Cross-Origin-Resource-Policy", "same-origin")
		header.Set("Cache-Control", "no-store")
		if !s.knowsHost(r) {
			return problemf(http.StatusForbidden, "this server does not answer to the name %q; start it with --allow-host to change that", r.Host)
		}
		if !isSameOrigin(r) {
			return problemf(http.StatusForbidden, "requests from other sites are refused")
		}
		next.ServeHTTP(w, r)
		return nil
	})
}

// knowsHost accepts any port, since a tunnel may change it.
func (s *server) knowsHost(r *http.Request) bool {
	name := (&url.URL{Host: r.Host}).Hostname()
	isName := func(host string) bool { return strings.EqualFold(host, name) }
	if isName("localhost") || slices.ContainsFunc(s.Hosts, isName) {
		return true
	}
	address, err := netip.ParseAddr(name)
	if err != nil {
		return false
	}
	local, ok := r.Context().Value(http.LocalAddrContextKey).(*net.TCPAddr)
	return address.IsLoopback() || ok && local.AddrPort().Addr().Unmap() == address
}

// isSameOrigin accepts a request from the page itself, from a program that is no
// browser, or from a link to the page.
func isSameOrigin(r *http.Request) bool {
	if origin := r.Header.Get("Origin"); origin != "" {
		return strings.EqualFold(origin, "http://"+r.Host) || strings.EqualFold(origin, "https://"+r.Host)
	}
	site := r.Header.Get("Sec-Fetch-Site")
	return r.Method == http.MethodGet || site == "" || site == "same-origin"
}

// slots holds an element for each request at work.
type slots chan struct{}

// A bodyHandler is a handler that is given the whole body of its request.
type bodyHandler func(w http.ResponseWriter, r *http.Request, body []byte) error

// withBody runs next in a free slot, or answers that the server is busy. It
// takes the slot before it reads the body, so the slots also bound memory.
func (s *server) withBody(free slots, next bodyHandler) handler {
	return func(w http.ResponseWriter, r *http.Request) error {
		select {
		case free <- struct{}{}:
			defer s.release(free)
		default:
			// A client that is still sending might otherwise miss the answer.
			_ = s.receive(w, r, io.Discard)
			w.Header().Set("Retry-After", "1")
			return problemf(http.StatusServiceUnavailable, "the server is busy with other work; try again in a moment")
		}
		var body bytes.Buffer
		if err := s.receive(w, r, &body); err != nil {
			return err
		}
		return next(w, r, body.Bytes())
	}
}

// receive copies a request's body, within the limits on size and time.
func (s *server) receive(w http.ResponseWriter, r *http.Request, to io.Writer) error {
	control := http.NewResponseController(w)
	if err := control.SetReadDeadline(time.Now().Add(transferTime)); err != nil {
		return err
	}
	_, err := io.Copy(to, http.MaxBytesReader(w, r.Body, s.RequestBytes))
	if _, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return problemf(http.StatusRequestEntityTooLarge,
			"this is larger than the server's limit of %g MiB; raise --max-request or use exnash solve", float64(s.RequestBytes)/(1<<20))
	}
	if err != nil {
		return err
	}
	// The connection is still read, to notice when the client goes away.
	return control.SetReadDeadline(time.Time{})
}

// idleTime is how long after its last work the server gives its memory back.
const idleTime = 500 * time.Millisecond

// release frees a slot. Go would keep a large job's memory for minutes, which a
// program that sits in the background all day should not.
func (s *server) release(free slots) {
	<-free
	s.idle.Reset(idleTime)
}

func (s *server) freeMemory() {
	if len(s.computing)+len(s.converting) == 0 {
		debug.FreeOSMemory()
	}
}
