// Package cli is the command line: one file a command, each a thin layer over the package that does the work.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/text/suggest"
)

// couldNotRun is the exit code for every error.
const couldNotRun = 2

// exitCode ends a command that has already said all that there is to say.
type exitCode int

func (c exitCode) Error() string { return fmt.Sprintf("exit code %d", int(c)) }

// Main runs one command line and returns its exit code.
func Main(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) (code int) {
	defer func() {
		if bug := recover(); bug != nil {
			complain(stderr, fmt.Sprintf("this is a bug in hookproof, and no verdict on your receiver: %v", bug))
			code = couldNotRun
		}
	}()
	root := rootCommand()
	root.SetArgs(append([]string{}, args...)) // Cobra reads os.Args for nil.
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	err := root.ExecuteContext(ctx)
	if exit, ok := errors.AsType[exitCode](err); ok || err == nil {
		return int(exit)
	}
	complain(stderr, err.Error())
	return couldNotRun
}

func complain(stderr io.Writer, message string) {
	fmt.Fprintln(stderr, "hookproof:", report.Printable(message))
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use: "hookproof",
		Long: "hookproof plays a webhook provider against your receiver, and says whether it takes every\n" +
			"genuine webhook, refuses every forged one, and acts once on each event.\n\n" +
			"Exit codes: 0 conforms; 1 does not, or it could not be shown; 2 could not run.",
		Example:       "  hookproof demo\n  hookproof verify tebex http://localhost:8080/webhooks --secret \"$TEBEX_SECRET\"",
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
		Args:          cobra.ArbitraryArgs,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return cmd.Help()
			}
			var names []string
			for _, known := range cmd.Commands() {
				names = append(names, known.Name())
			}
			return suggest.Unknown("command", args[0], names)
		},
	}
	root.SetVersionTemplate("hookproof {{.Version}}\n")
	root.SetFlagErrorFunc(explainFlag)
	root.AddCommand(commands()...)
	groupFlagsInHelp(root)
	return root
}

// version returns the tag or the commit that Go recorded in the binary.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
