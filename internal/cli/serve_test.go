package cli

import (
	"bufio"
	"context"
	"io"
	"net/http"
	"strings"
	"testing"
)

func TestServeListensOnLoopbackUntilInterrupted(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	printed, stdout := io.Pipe()
	status := make(chan int, 1)
	go func() {
		defer stdout.Close()
		status <- Run(ctx, []string{"serve", "--port", "0"}, nil, stdout, t.Output())
	}()
	line, err := bufio.NewReader(printed).ReadString('\n')
	if err != nil || !strings.HasPrefix(line, "Open http://127.0.0.1:") {
		t.Fatalf("serve printed %q, %v", line, err)
	}
	address := strings.Fields(line)[1]
	response, err := http.Get(address)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	if page, err := io.ReadAll(response.Body); err != nil || !strings.Contains(string(page), "<h1>exnash</h1>") {
		t.Errorf("the page is %.200q, %v", page, err)
	}

	port := strings.Trim(address[strings.LastIndexByte(address, ':'):], ":/")
	var stderr strings.Builder
	if got := Run(ctx, []string{"serve", "--port", port}, nil, io.Discard, &stderr); got != 1 || !strings.Contains(stderr.String(), "--port") {
		t.Errorf("a second server on the port ends with %d and %q", got, stderr.String())
	}

	interrupt()
	if got := <-status; got != 0 {
		t.Errorf("the exit status is %d", got)
	}
}
