// Command hookproof plays a webhook provider against a receiver, and says whether it is ready for production.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/hookproof/hookproof/internal/cli"
	"github.com/hookproof/hookproof/internal/startup"
)

func main() {
	startup.Done()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	// A second Ctrl-C ends the process at once, but not the pair of signals that timeout(1) sends.
	context.AfterFunc(ctx, func() { time.AfterFunc(time.Second, stop) })
	// A reader that has had enough, such as head, must not cost the report files.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	os.Exit(cli.Main(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
