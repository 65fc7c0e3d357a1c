package cli

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/demo"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/runner"
	"github.com/hookproof/hookproof/specs"
)

func demoCommand() *cobra.Command {
	var given config.Receiver
	cmd := &cobra.Command{
		Use:   "demo [PROVIDER]",
		Short: "See the suite pass a sound receiver and fail a flawed one",
		Long: "Run a provider's suite (Tebex's by default) against two built-in receivers: a sound one, then a\n" +
			"flawed one. The exit code is 0 when each gets the verdict that it should.",
		Args:              arguments(0, 1),
		ValidArgsFunction: completeProvider,
		RunE: func(cmd *cobra.Command, args []string) error {
			provider, err := specs.BuiltIn(append(args, "tebex")[0], nil)
			if err != nil {
				return err
			}
			return runDemo(cmd, provider, given)
		},
	}
	receiverFlags(cmd, &given, "seed", "format")
	return cmd
}

func runDemo(cmd *cobra.Command, provider *specs.Provider, given config.Receiver) error {
	out, err := newOutputs(cmd.OutOrStdout(), given)
	if err != nil {
		return err
	}
	var surprise error
	for _, act := range []struct {
		name, introduction string
		want               report.Verdict
	}{
		{"sound", "First, a sound receiver.", report.VerdictPass},
		{"flawed", "Now a flawed one: it ships on any good news of the money, keeps no record of events, and checks a signature only when there is one.", report.VerdictFail},
	} {
		receiver, stop, err := demo.Start(provider, act.want == report.VerdictFail)
		if err != nil {
			return err
		}
		receiver.Name, receiver.Seed = act.name, given.Seed
		out.people.Heading(act.introduction)
		result := runWithProgress(cmd, receiver, runner.Verify)
		stop()
		if result.Error != "" {
			return errors.New(result.Error)
		}
		for i := range result.Checks {
			result.Checks[i].Repeat = "" // The receiver is gone.
		}
		if out.add(given, result); result.Verdict != act.want {
			surprise = cmp.Or(surprise, fmt.Errorf("the %s receiver should get the verdict %s, and got %s", act.name, act.want, result.Verdict))
		}
	}
	if err := out.finish(); err != nil {
		return err
	}
	if surprise != nil {
		complain(cmd.ErrOrStderr(), surprise.Error())
		return exitCode(1)
	}
	out.people.Heading("Both got the verdict that they should. Now yours: hookproof verify " + provider.Name + " URL --secret SECRET")
	return nil
}
