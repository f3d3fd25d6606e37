package cli

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"os/signal"
	"syscall"

	"github.com/rickb777/date"
	"github.com/spf13/cobra"

	"github.com/billcycle/billcycle/internal/app/web"
	"github.com/billcycle/billcycle/internal/core/check"
)

func (a *app) serveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Serve the what-if page and the HTTP API",
		Long: `Serve a page on which to edit a plan, see its charges and compare two scenarios,
and POST /v1/preview and /v1/quote, which answer as those commands do in JSON.

It stores nothing and has no login, so it listens on this machine only unless
--addr says otherwise. It prints its address, and runs until it is interrupted.`,
		Example: `  billcycle serve
  billcycle serve --addr 127.0.0.1:0
  curl --data-binary @subscription.json "http://127.0.0.1:8080/v1/preview?until=2027-01-01"`,
		Args: cobra.NoArgs,
	}
	addr := cmd.Flags().String("addr", "127.0.0.1:8080", "the `HOST:PORT` to listen on; port 0 takes any that is free")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		// An empty address would mean every interface, which nobody asked for.
		if _, _, err := net.SplitHostPort(*addr); err != nil {
			return fmt.Errorf("--addr is %s; want HOST:PORT, such as 127.0.0.1:8080", check.Quote(*addr))
		}
		return failed(*addr, a.serve(cmd.Context(), *addr))
	}
	return cmd
}

func (a *app) serve(ctx context.Context, addr string) error {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second signal ends the process at once
	listener, err := net.Listen("tcp", addr)
	if cause, ok := errors.AsType[*net.OpError](err); ok {
		return cause.Err // the rest repeats the address
	} else if err != nil {
		return err
	}
	if _, err := fmt.Fprintf(a.stdout, "http://%s/\n", listener.Addr()); err != nil {
		return wrote(errors.Join(err, listener.Close()))
	}
	if tcp, ok := listener.Addr().(*net.TCPAddr); ok && !tcp.IP.IsLoopback() {
		say(a.stderr, "note: other machines can reach this address, and there is no login")
	}
	say(a.stderr, "Open that address in a browser. Ctrl-C stops the server.")
	return web.Serve(ctx, listener, web.Handler(date.Today))
}
