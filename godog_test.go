package hookproof

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"testing"

	"github.com/cucumber/godog"
	"github.com/spf13/pflag"

	"github.com/hookproof/hookproof/internal/cli/terminal"
	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/rig"
	"github.com/hookproof/hookproof/internal/rig/database"
	"github.com/hookproof/hookproof/internal/runner"
	"github.com/hookproof/hookproof/steps"
)

// This file runs the suite from a clone, against the receiver that the environment names:
// with `go test -run TestReceiver .`, or with `go tool godog run`.

var errNoReceiver = errors.New("no receiver is named: set HOOKPROOF_PROVIDER, HOOKPROOF_URL and HOOKPROOF_SECRET")

func fromEnvironment() (r config.Receiver, err error) {
	if err = config.FromEnvironment(r.Flags()); err == nil && (r.Provider == "" || r.URL == "") {
		err = errNoReceiver
	}
	return r, err
}

func TestReceiver(t *testing.T) {
	r, err := fromEnvironment()
	if err != nil && r.Provider == "" && r.URL == "" {
		t.Skip(err)
	} else if err != nil {
		t.Fatal(err)
	}
	subtests(t, runner.Verify(t.Context(), r, runner.Hooks{Rig: rig.Hooks{OpenDB: database.Open}}))
}

// InitializeSuite is called by godog's CLI, which would go on to run every provider's features and count
// skips as passes. So this runs the one provider's with the same flags, and ends with hookproof's verdict.
func InitializeSuite(*godog.TestSuiteContext) { os.Exit(runGodog()) }

// InitializeScenario is reached only by godog's --definitions.
func InitializeScenario(sc *godog.ScenarioContext) { steps.Bind(nil).Register(sc) }

func runGodog() int {
	var options godog.Options
	godog.BindCommandLineFlags("", &options)
	pflag.Parse()
	options.Paths = pflag.Args()

	r, err := fromEnvironment()
	if err != nil {
		fmt.Fprintln(os.Stderr, "hookproof:", err)
		return report.VerdictError.ExitCode()
	}
	r.Strict = r.Strict || options.Strict
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	result := runner.Verify(ctx, r, runner.Hooks{Godog: &options, Rig: rig.Hooks{OpenDB: database.Open}})
	fmt.Fprintln(os.Stderr)
	terminal.New(os.Stderr).Receiver(result)
	return result.Verdict.ExitCode()
}
