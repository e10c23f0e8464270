package cli

import (
	"fmt"
	"net"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/exnash/exnash/internal/web"
)

const (
	defaultPort = 8642
	// These only stop a slip of the keyboard.
	maxJobs       = 256
	maxRequestMiB = 256
)

func newServeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Type or open a game and solve it in a local web page",
		Long: `Serve a page on which to type, paste or open a game, solve and classify it, and
download the results. Open the address that is printed; Ctrl-C ends the server.

The page needs no network, and only this computer can reach it unless --host
says otherwise. It has no login.`,
		Example: `  exnash serve
  exnash serve --port 9000 --timeout 1h`,
		Args: positional(),
	}
	config := web.Config{Limits: web.DefaultLimits()}
	port, mebibytes := defaultPort, int(config.RequestBytes>>20)
	flags := cmd.Flags()
	host := flags.String("host", "127.0.0.1", "listen on this `ADDRESS`")
	flags.Var(boundedInt{&port, 0, 65535}, "port", "listen on this port; 0 for any free one")
	flags.StringSliceVar(&config.Hosts, "allow-host", nil, "also answer to this host `NAME`")
	flags.Var(boundedInt{&config.Jobs, 1, maxJobs}, "jobs", "computations at once; more are told that the server is busy")
	flags.Var(boundedInt{&config.Workers, 0, maxWorkers}, "workers", "cores for each computation (default all)")
	flags.Var((*timeLimit)(&config.JobTime), "timeout", "stop each computation after this time, and show what is proved")
	flags.Var((*byteCount)(&config.MaxMemory), "max-memory", "stop the computations before the server uses this much memory, such as 4G"+maxMemoryDefault)
	flags.Var(boundedInt{&mebibytes, 1, maxRequestMiB}, "max-request", "largest file or game, in MiB")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		switch {
		case config.JobTime == 0:
			return usageErrorf("--timeout must be positive")
		case *host == "":
			return usageErrorf("--host must name an address, such as 127.0.0.1")
		}
		config.RequestBytes = int64(mebibytes) << 20
		defer limitCollector(config.MaxMemory)()
		return serve(cmd, *host, port, config)
	}
	return cmd
}

func serve(cmd *cobra.Command, host string, port int, config web.Config) error {
	listener, err := new(net.ListenConfig).Listen(cmd.Context(), "tcp", net.JoinHostPort(host, strconv.Itoa(port)))
	if err != nil {
		return fmt.Errorf("%w; --port and --host choose another address", err)
	}
	address := listener.Addr().(*net.TCPAddr)
	if !address.IP.IsLoopback() {
		notef(cmd, "warning: the page has no login, and anyone who can reach %s may use it", address)
	}
	if address.IP.IsUnspecified() {
		host = "localhost"
	}
	config.Hosts = append(config.Hosts, host)
	fmt.Fprintf(cmd.OutOrStdout(), "Open http://%s/ in your browser. Ctrl-C ends the server.\n", net.JoinHostPort(host, strconv.Itoa(address.Port)))
	return web.Serve(cmd.Context(), listener, config)
}
