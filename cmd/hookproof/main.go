// Command hookproof plays a webhook provider against a receiver, and says whether it is ready for production.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"github.com/hookproof/hookproof/internal/cli"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // A second Ctrl-C ends the process at once.
	os.Exit(cli.Main(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
