//go:build browser

package web

import (
	"context"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"

	"github.com/exnash/exnash/internal/peertest"
)

var screenshots = flag.String("screenshots", "", "save screenshots in this `folder`")

// A tab is the page in a browser with an empty profile.
type tab struct {
	*site
	ctx   context.Context
	close context.CancelFunc
}

// openTab starts a server and Chromium, and fails the test on any exception or
// breach of the content security policy.
func openTab(t *testing.T) *tab {
	path := peertest.Need(t, "chromium")
	s := startSite(t, DefaultLimits())
	ctx, stop := chromedp.NewExecAllocator(context.Background(), append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(path), chromedp.DisableGPU, chromedp.WindowSize(1200, 900),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), // as root, it does not start otherwise
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"),
	)...)
	t.Cleanup(stop)
	ctx, quit := chromedp.NewContext(ctx)
	t.Cleanup(quit)
	if err := chromedp.Do(ctx); err != nil {
		t.Fatal(err)
	}
	b := &tab{site: s}
	b.ctx, b.close = chromedp.NewContext(ctx)
	messages, done := chromedp.Console(b.ctx), make(chan struct{})
	go func() {
		defer close(done)
		for m, err := range messages {
			if err == nil && (m.IsException() || m.Source == "security") {
				t.Errorf("the browser reports: %v", m)
			}
		}
	}()
	t.Cleanup(func() {
		b.close()
		<-done
	})
	b.do(chromedp.Navigate(s.url))
	b.await("body[data-ready]")
	return b
}

func (b *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	run(b, chromedp.Steps(steps...))
}

func run[T any](b *tab, action chromedp.Action[T]) T {
	b.t.Helper()
	ctx, cancel := context.WithTimeout(b.ctx, time.Minute)
	defer cancel()
	value, err := chromedp.Run(ctx, action)
	if err != nil {
		messages, _ := chromedp.Run(b.ctx, chromedp.Evaluate[[]string](`[...document.querySelectorAll('.message')].map(m => m.textContent)`))
		b.t.Fatalf("%v; the page's messages are %q", err, messages)
	}
	return value
}

// await waits until an element is shown.
func (b *tab) await(selector string) {
	b.t.Helper()
	b.do(chromedp.WaitVisible(chromedp.CSS(selector)))
}

func (b *tab) click(selector string) {
	b.t.Helper()
	b.do(chromedp.Click(chromedp.CSS(selector)))
}

// retype replaces the text of a field, by keys.
func (b *tab) retype(selector, keys string) {
	b.t.Helper()
	b.do(chromedp.Evaluate[chromedp.Void](fmt.Sprintf(`document.querySelector(%q).select()`, selector)),
		chromedp.SendKeys(chromedp.CSS(selector), keys))
}

// expect waits until an element is shown with some text in it.
func (b *tab) expect(selector, text string) {
	b.t.Helper()
	b.holds(fmt.Sprintf(`[...document.querySelectorAll(%q)].some(e => e.checkVisibility() && (e.value ?? e.textContent).includes(%q))`, selector, text))
}

// holds waits until a JavaScript expression is true.
func (b *tab) holds(expression string) {
	b.t.Helper()
	b.eventually(expression, func() bool { return run(b, chromedp.Evaluate[bool]("Boolean("+expression+")")) })
}

// upload opens a file with the given content.
func (b *tab) upload(name, content string) {
	b.t.Helper()
	path := filepath.Join(b.t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		b.t.Fatal(err)
	}
	b.do(chromedp.SetUploadFiles(chromedp.CSS("#file"), []string{path}))
}

// paste pastes text into a field.
func (b *tab) paste(selector, text string) {
	b.t.Helper()
	b.do(chromedp.Evaluate[chromedp.Void](fmt.Sprintf(`{
		const clipboardData = new DataTransfer();
		clipboardData.setData('text/plain', %q);
		document.querySelector(%q).dispatchEvent(new ClipboardEvent('paste', {clipboardData, bubbles: true, cancelable: true}));
	}`, text, selector)))
}

// payoffs returns the payoffs on the page, in reading order.
func (b *tab) payoffs() string {
	b.t.Helper()
	return strings.Join(run(b, chromedp.Evaluate[[]string](`[...document.querySelectorAll('#payoffs input')].map(e => e.value)`)), " ")
}

// expectPayoffs waits until the page has these payoffs.
func (b *tab) expectPayoffs(want string) {
	b.t.Helper()
	b.eventually("the payoffs are "+want, func() bool { return b.payoffs() == want })
}

// download clicks on something, and returns the path and content of the file
// that the browser then saves.
func (b *tab) download(selector, name string) (path, content string) {
	b.t.Helper()
	folder := b.t.TempDir()
	if _, err := chromedp.CallBrowser(b.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{
		Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: folder,
	}); err != nil {
		b.t.Fatal(err)
	}
	b.click(selector)
	path = filepath.Join(folder, name)
	b.eventually(name+" is saved", func() bool {
		saved, _ := os.ReadFile(path)
		content = string(saved)
		return content != ""
	})
	return path, content
}

func (b *tab) screenshot(name string) {
	if *screenshots == "" {
		return
	}
	if err := os.WriteFile(filepath.Join(*screenshots, name+".png"), run(b, chromedp.FullScreenshot(100)), 0o600); err != nil {
		b.t.Fatal(err)
	}
}
