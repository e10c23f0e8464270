// Package web is the local page of exnash serve.
//
// The server keeps nothing between requests. The page holds the game and sends
// it with each one, and a computation lives exactly as long as the response
// that streams its progress, so a closed tab ends it. Any site that the user
// visits can make the browser send requests here, so each one must pass the
// checks in guard.go.
package web

import (
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"path"
	"time"

	"github.com/exnash/exnash/internal/report/render"
)

// Limits bound what requests may use.
type Limits struct {
	// Jobs is the number of computations that may run at once.
	Jobs int
	// JobTime is when a computation stops and answers with what it has proved.
	JobTime time.Duration
	// RequestBytes bounds the body of a request.
	RequestBytes int64
	// MaxMemory is the memory of the whole process, near which all computations stop as at
	// JobTime. Zero means [memory.Default].
	MaxMemory int64
}

// DefaultLimits suit one user on one computer.
func DefaultLimits() Limits {
	return Limits{Jobs: 2, JobTime: 5 * time.Minute, RequestBytes: 8 << 20}
}

// Config sets up a server.
type Config struct {
	Limits
	// Workers is the number of cores that one job uses; zero means all.
	Workers int
	// Hosts lists the names by which the server may be called, besides
	// localhost and its own address.
	Hosts []string
}

const (
	// transferTime is how long a client may take to send a request, or to accept
	// a piece of the answer. It keeps a stalled one from holding a slot.
	transferTime = 30 * time.Second
	// conversions is the number of files that may be read or written at once.
	conversions = 2
)

//go:embed static
var static embed.FS

type server struct {
	Config
	computing, converting slots
	running               jobTable
	idle                  *time.Timer // calls freeMemory
}

func newServer(config Config) *server {
	s := &server{Config: config, computing: make(slots, config.Jobs), converting: make(slots, conversions)}
	s.idle = time.AfterFunc(idleTime, s.freeMemory)
	return s
}

// Serve answers requests until ctx ends, which also ends all jobs.
func Serve(ctx context.Context, listener net.Listener, config Config) error {
	return newServer(config).serve(ctx, listener)
}

func (s *server) serve(ctx context.Context, listener net.Listener) error {
	httpServer := &http.Server{
		Handler:           s.guard(s.routes()),
		BaseContext:       func(net.Listener) context.Context { return ctx },
		ReadHeaderTimeout: transferTime,
		WriteTimeout:      2 * transferTime,
		IdleTimeout:       time.Minute,
		MaxHeaderBytes:    64 << 10,
	}
	stop := context.AfterFunc(ctx, func() { _ = httpServer.Close() })
	defer stop()
	if err := httpServer.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

func (s *server) routes() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", func(w http.ResponseWriter, r *http.Request) {
		http.ServeFileFS(w, r, static, "static/index.html")
	})
	mux.HandleFunc("GET /static/{file}", func(w http.ResponseWriter, r *http.Request) {
		// Windows takes types from its registry, where these are often wrong.
		types := map[string]string{".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
		w.Header().Set("Content-Type", types[path.Ext(r.URL.Path)]+"; charset=utf-8")
		http.ServeFileFS(w, r, static, r.URL.Path)
	})
	mux.HandleFunc("GET /static/report.css", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/css; charset=utf-8")
		_, _ = io.WriteString(w, render.Stylesheet)
	})
	mux.Handle("GET /api/examples", handler(listExamples))
	mux.Handle("GET /api/examples/{file}", handler(openExample))
	mux.Handle("POST /api/read", s.withBody(s.converting, readGame))
	mux.Handle("POST /api/write", s.withBody(s.converting, writeGame))
	mux.Handle("POST /api/draw", s.withBody(s.converting, drawTree))
	for name, q := range questions {
		mux.Handle("POST /api/"+name, s.withBody(s.computing, s.job(q)))
	}
	mux.Handle("POST /api/cancel/{job}", handler(s.cancel))
	return mux
}

// A problem is an error as the page gets it.
type problem struct {
	status  int
	Message string `json:"error"`
	// Cells lists the payoffs that are at fault.
	Cells []cellProblem `json:"cells,omitempty"`
	// Line is the one of a tree's text that is at fault, counted from 1.
	Line int `json:"line,omitempty"`
}

func (p *problem) Error() string { return p.Message }

func problemf(status int, format string, args ...any) *problem {
	return &problem{status: status, Message: fmt.Sprintf(format, args...)}
}

// asProblem takes an error that is no problem yet to be one of the input.
func asProblem(err error) *problem {
	if p, ok := errors.AsType[*problem](err); ok {
		return p
	}
	return problemf(http.StatusBadRequest, "%v", err)
}

// A handler returns an error only if it has written nothing.
type handler func(http.ResponseWriter, *http.Request) error

func (h handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if err := h(w, r); err != nil {
		p := asProblem(err)
		reply(w, p.status, p)
	}
}

// reply sends JSON. If that fails, the client is gone and cannot be told.
func reply[T any](w http.ResponseWriter, status int, body T) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(body)
}
