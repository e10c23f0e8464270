package web

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"net"
	"net/http"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/exnash/exnash/examples"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/gametest"
)

// A site is a server on a loopback port of its own.
type site struct {
	*server
	t      *testing.T
	url    string
	client *http.Client
}

func startSite(t *testing.T, limits Limits) *site {
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	s := &site{
		newServer(Config{Limits: limits, Workers: 1, Hosts: []string{"games.example"}}),
		t, "http://" + listener.Addr().String(), &http.Client{Transport: &http.Transport{}},
	}
	ended := make(chan error)
	go func() { ended <- s.serve(t.Context(), listener) }()
	t.Cleanup(func() {
		if err := <-ended; err != nil {
			t.Error(err)
		}
		s.eventually("the jobs end with the server", s.isIdle)
	})
	return s
}

func (s *site) isIdle() bool { return len(s.computing) == 0 }

// eventually waits for something that must happen. Its limit is no measurement.
func (s *site) eventually(what string, holds func() bool) {
	s.t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			s.t.Fatal("waited in vain until ", what)
		}
	}
}

// open sends a request, a POST if it has a body, with pairs of headers.
func (s *site) open(ctx context.Context, path string, body []byte, headers ...string) (*http.Response, error) {
	method := http.MethodGet
	if body != nil {
		method = http.MethodPost
	}
	r, err := http.NewRequestWithContext(ctx, method, s.url+path, bytes.NewReader(body))
	if err != nil {
		return nil, err
	}
	for k := 0; k < len(headers); k += 2 {
		r.Header.Set(headers[k], headers[k+1])
	}
	r.Host = r.Header.Get("Host")
	return s.client.Do(r)
}

// fetch returns the status and the body of a response.
func (s *site) fetch(path string, body []byte, headers ...string) (int, string) {
	response, err := s.open(s.t.Context(), path, body, headers...)
	if err != nil {
		s.t.Error(err)
		return 0, ""
	}
	defer response.Body.Close()
	content, err := io.ReadAll(response.Body)
	if err != nil {
		s.t.Error(err)
	}
	return response.StatusCode, string(content)
}

// start begins a job, and returns its name and the rest of its events.
func (s *site) start(ctx context.Context, g *game.Game) (string, *json.Decoder) {
	response, err := s.open(ctx, "/api/solve", asking(s.t, g))
	if err != nil {
		s.t.Fatal(err)
	}
	s.t.Cleanup(func() { _ = response.Body.Close() })
	events := json.NewDecoder(response.Body)
	var first event
	if err := events.Decode(&first); err != nil || first.Job == "" {
		s.t.Fatalf("the first event is %+v, %v", first, err)
	}
	return first.Job, events
}

func lastEvent(t *testing.T, events *json.Decoder) (last event) {
	for {
		var e event
		if err := events.Decode(&e); err != nil {
			if !errors.Is(err, io.EOF) {
				t.Error(err)
			}
			return last
		}
		last = e
	}
}

func decoder(text string) *json.Decoder { return json.NewDecoder(strings.NewReader(text)) }

// fileOf returns one download of an answer, or else the error.
func fileOf(e event, format string) string {
	if e.Answer != nil {
		for _, f := range e.Answer.Files {
			if f.Format == format {
				return string(f.Content)
			}
		}
	}
	return e.Error
}

func sheetOf(t *testing.T, g form.Game) sheet {
	s, err := newSheet(g)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func encode[T any](t *testing.T, value T) []byte {
	body, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	return body
}

func asking(t *testing.T, g *game.Game) []byte {
	return encode(t, request{Game: sheetOf(t, g), Digits: 6})
}

// endless returns a game whose search no test will see finish.
func endless() *game.Game { return gametest.Random(1, 999, 40, 40) }

func TestEachQuestionIsAnswered(t *testing.T) {
	s := startSite(t, DefaultLimits())
	for question, want := range map[string]string{
		"solve":    "Proved complete.",
		"classify": "is IPIE",
		"explain":  `class="step"`,
		"galois":   `data-name="conjugates-1"`,
	} {
		_, body := s.fetch("/api/"+question, asking(t, gametest.Nau()))
		last := lastEvent(t, decoder(body))
		if last.Answer == nil || !strings.Contains(string(last.Answer.HTML), want) || !strings.Contains(fileOf(last, "json"), "sqrt(601)") {
			t.Errorf("%s: the answer lacks %q or sqrt(601): %.500s", question, want, body)
		}
	}
}

func TestHostAndOriginAreChecked(t *testing.T) {
	s := startSite(t, DefaultLimits())
	for _, c := range []struct {
		header, value string
		want          int
	}{
		{"Host", "localhost:1234", http.StatusOK},
		{"Host", "[::1]:80", http.StatusOK},
		{"Host", "GAMES.example", http.StatusOK},
		{"Host", "other.example", http.StatusForbidden},
		{"Host", "localhost.other.example", http.StatusForbidden},
		{"Host", "192.0.2.1", http.StatusForbidden},
		{"Origin", s.url, http.StatusOK},
		{"Origin", "http://other.example", http.StatusForbidden},
		{"Origin", "http://127.0.0.1:1", http.StatusForbidden},
		{"Origin", "null", http.StatusForbidden},
		{"Sec-Fetch-Site", "cross-site", http.StatusForbidden},
	} {
		if got, body := s.fetch("/api/write?format=nfg", encode(t, sheetOf(t, gametest.Nau())), c.header, c.value); got != c.want {
			t.Errorf("%s: %s gives %d, want %d: %s", c.header, c.value, got, c.want, body)
		}
	}
	if got, _ := s.fetch("/", nil, "Host", "other.example"); got != http.StatusForbidden {
		t.Errorf("the page is served under another name, with status %d", got)
	}
}

func TestBadRequestsGetTheCause(t *testing.T) {
	limits := DefaultLimits()
	limits.RequestBytes = 1 << 20
	s := startSite(t, limits)
	const player = `{"name":"A","strategies":["a","b"]}`
	for _, c := range []struct {
		path, body string
		status     int
		cause      string
	}{
		{"/api/solve", `{`, 400, "not the expected JSON"},
		{"/api/solve", `{"checkpoint":"x"}`, 400, "unknown field"},
		{"/api/solve", `{"only":"mixed"}`, 400, "only must be pure, symmetric, "},
		{"/api/solve", `{}`, 400, "no players"},
		{"/api/solve", `{"game":{"players":[` + player + `],"payoffs":[["1"]]}}`, 400, "1 lists of 2"},
		{"/api/solve", `{"game":{"players":[` + player + `],"payoffs":[["1","x"]]}}`, 400, `"cells":[{"player":0,"profile":1,`},
		{"/api/solve", `{"game":{"players":[` + player + `],"payoffs":[["1","2"]]},"digits":1001}`, 400, "digits must be"},
		{"/api/solve", `{"game":{"players":[` + strings.Repeat(player+",", 11) + player + `]}}`, 400, "the page holds at most"},
		{"/api/solve", strings.Repeat(" ", 1<<20+1), 413, "limit of 1 MiB"},
		{"/api/read?name=a.nfg", `NFG 1 R "" { "A" } { 2 } 1 x`, 400, "a.nfg: line 1, column 28"},
		{"/api/write?format=doc", `{"players":[` + player + `],"payoffs":[["1","2"]]}`, 400, "cannot write"},
		{"/api/cancel/none", ` `, 404, "no such job"},
	} {
		if status, body := s.fetch(c.path, []byte(c.body)); status != c.status || !strings.Contains(body, c.cause) {
			t.Errorf("%s with %.60q: %d %s, want %d and %q", c.path, c.body, status, body, c.status, c.cause)
		}
	}
}

func TestGamesSurviveDownloadAndOpening(t *testing.T) {
	s := startSite(t, DefaultLimits())
	want := sheetOf(t, gametest.Table([]int{2, 2}, 3, 2, 0, 0, -1, 0, 2, 3))
	want.Payoffs[0][1], want.Payoffs[1][2] = "1/3", "0.25"
	_, page := s.fetch("/", nil)
	for _, format := range gamefile.WriteFormats() {
		var saved struct{ File file }
		var again opened
		_, body := s.fetch("/api/write?format="+string(format), encode(t, want))
		if err := decoder(body).Decode(&saved); err != nil || saved.File.Content == nil {
			t.Fatalf("%s: %s", format, body)
		}
		_, body = s.fetch("/api/read?name="+saved.File.Name, saved.File.Content)
		if err := decoder(body).Decode(&again); err != nil || !cmp.Equal(want.Payoffs, again.Game.Payoffs) {
			t.Errorf("%s comes back as %s", format, body)
		}
		if !strings.Contains(page, `data-format="`+string(format)+`"`) {
			t.Errorf("the page does not offer to write %s", format)
		}
	}
	for _, format := range gamefile.ReadFormats() {
		if !strings.Contains(page, "<option>"+string(format)+"<") {
			t.Errorf("the page does not offer to read %s", format)
		}
	}
}

func TestEveryExampleOpens(t *testing.T) {
	s := startSite(t, DefaultLimits())
	_, list := s.fetch("/api/examples", nil)
	for _, e := range examples.List() {
		if status, body := s.fetch("/api/examples/"+e.File, nil); status != http.StatusOK || !strings.Contains(list, e.File) {
			t.Errorf("%s: %d %s", e.File, status, body)
		}
	}
	if status, _ := s.fetch("/api/examples/none.nfg", nil); status != http.StatusNotFound {
		t.Errorf("a missing example gives %d", status)
	}
}

func TestCancelledJobAnswersWithWhatIsProved(t *testing.T) {
	s := startSite(t, DefaultLimits())
	job, events := s.start(t.Context(), endless())
	var e event
	if err := events.Decode(&e); err != nil || e.Progress == nil {
		t.Fatalf("the second event is %+v, %v", e, err)
	}
	if status, body := s.fetch("/api/cancel/"+job, []byte{}); status != http.StatusNoContent {
		t.Fatalf("cancel: %d %s", status, body)
	}
	if got := fileOf(lastEvent(t, events), "json"); !strings.Contains(got, `"ending": "interrupted"`) {
		t.Errorf("the answer is %.500s", got)
	}
}

func TestJobTimeIsLimited(t *testing.T) {
	limits := DefaultLimits()
	limits.JobTime = 20 * time.Millisecond
	_, events := startSite(t, limits).start(t.Context(), endless())
	if got := fileOf(lastEvent(t, events), "json"); !strings.Contains(got, `"ending": "timeout"`) {
		t.Errorf("the answer is %.500s", got)
	}
}

func TestClosedConnectionFreesItsSlot(t *testing.T) {
	limits := DefaultLimits()
	limits.Jobs = 1
	s := startSite(t, limits)
	ctx, hangUp := context.WithCancel(t.Context())
	s.start(ctx, endless())
	if status, body := s.fetch("/api/solve", asking(t, gametest.Nau())); status != http.StatusServiceUnavailable || !strings.Contains(body, "busy") {
		t.Errorf("a second job gets %d %.200s", status, body)
	}
	if status, body := s.fetch("/api/read", []byte(`NFG 1 R "" { "A" } { 2 } 1 2`)); status != http.StatusOK {
		t.Errorf("opening a file during a job gives %d %s", status, body)
	}
	hangUp()
	s.eventually("the job ends", s.isIdle)
}

func TestFiftyRequestsAtOnce(t *testing.T) {
	s := startSite(t, DefaultLimits())
	// Different games would show an answer that went to the wrong client.
	var bodies [][]byte
	var want []string
	for seed := range uint64(10) {
		bodies = append(bodies, asking(t, gametest.Random(seed, 999, [][]int{{9, 9}, {2, 2, 2}}[seed%2]...)))
		_, body := s.fetch("/api/solve", bodies[seed])
		if want = append(want, fileOf(lastEvent(t, decoder(body)), "json")); !strings.Contains(want[seed], `"complete": true`) {
			t.Fatalf("game %d alone: %.500s", seed, body)
		}
	}
	s.client.CloseIdleConnections()
	heap, goroutines := liveHeap(), runtime.NumGoroutine()

	for round := range 3 {
		var clients sync.WaitGroup
		var answered atomic.Int32
		for k := range 50 {
			clients.Go(func() {
				switch status, body := s.fetch("/api/solve", bodies[k%10]); {
				case status == http.StatusOK && fileOf(lastEvent(t, decoder(body)), "json") == want[k%10]:
					answered.Add(1)
				case status != http.StatusServiceUnavailable || !strings.Contains(body, "busy"):
					t.Errorf("request %d: %d %.300s", k, status, body)
				}
			})
		}
		clients.Wait()
		if t.Logf("round %d: %d of 50 answered", round, answered.Load()); answered.Load() == 0 {
			t.Error("no request was answered")
		}
	}

	s.client.CloseIdleConnections()
	s.eventually("goroutines and memory return to their level", func() bool {
		return runtime.NumGoroutine() <= goroutines && liveHeap() <= heap+256<<10
	})
	t.Logf("live heap: %d KiB before, %d KiB after", heap>>10, liveHeap()>>10)
}

// liveHeap collects twice, which also empties the pools of buffers.
func liveHeap() uint64 {
	runtime.GC()
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.HeapAlloc
}

func FuzzSheet(f *testing.F) {
	f.Add([]byte(`{"players":[{"name":"A","strategies":["a","b"]}],"payoffs":[["1/3","2e1"]]}`))
	f.Add([]byte(`{"players":[{"name":"A","strategies":["a","b"],"count":1}],"counts":[[0,1],[1,0]],"payoffs":[["","2"],["1",""]]}`))
	f.Fuzz(func(t *testing.T, body []byte) {
		var typed sheet
		if decode(body, &typed) != nil {
			return
		}
		g, err := typed.game()
		if err != nil {
			return
		}
		shown := sheetOf(t, g)
		if again, err := shown.game(); err == nil && !cmp.Equal(encode(t, shown), encode(t, sheetOf(t, again))) {
			t.Errorf("%+v changes when it is read again", shown)
		}
	})
}

func TestAHugeAnswerIsSentWithoutItsLargestFiles(t *testing.T) {
	limits := DefaultLimits()
	limits.MaxMemory = 256 << 20
	s := startSite(t, limits)
	var asked request
	if err := json.Unmarshal(asking(t, gametest.Coordination(9)), &asked); err != nil {
		t.Fatal(err)
	}
	asked.Digits = maxDigits
	body, err := json.Marshal(asked)
	if err != nil {
		t.Fatal(err)
	}
	_, reply := s.fetch("/api/solve", body)
	a := lastEvent(t, json.NewDecoder(strings.NewReader(reply))).Answer
	if a == nil || !strings.Contains(string(a.HTML), "511 equilibria") || !slices.Contains(a.Omitted, "json") || len(a.Files)+len(a.Omitted) != 6 {
		t.Errorf("the reply ends with %s", reply[max(len(reply)-200, 0):])
	}
}
