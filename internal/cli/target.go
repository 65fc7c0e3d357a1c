package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"regexp"

	"github.com/spf13/cobra"

	"github.com/hookproof/hookproof/internal/config"
)

// target is how a command with the arguments [PROVIDER URL | NAME] is aimed.
type target struct {
	given config.Receiver
	file  string
}

// add gives the command the named settings, or with no names all, and --config.
func (t *target) add(cmd *cobra.Command, names ...string) {
	receiverFlags(cmd, &t.given, names...)
	cmd.Flags().StringVar(&t.file, "config", "", "the configuration `file` (default: "+config.DefaultFile+", unless PROVIDER and URL are given)")
}

// resolve reads the arguments and the environment. It leaves file empty if they describe the receiver.
func (t *target) resolve(cmd *cobra.Command, args []string) error {
	if len(args) > 0 && isURL(args[0]) {
		return fmt.Errorf("the provider comes before the URL: write `%s PROVIDER URL`; `hookproof providers` lists them", cmd.CommandPath())
	}
	if len(args) == 2 {
		_, _ = cmd.Flags().Set("provider", args[0]), cmd.Flags().Set("url", args[1]) // Any text will do.
	}
	if err := config.FromEnvironment(cmd.Flags()); err != nil || t.file != "" {
		return err
	}
	_, err := os.Stat(config.DefaultFile)
	if hasFile := !errors.Is(err, os.ErrNotExist); hasFile && (len(args) == 1 || t.given.Provider == "" || t.given.URL == "") {
		t.file = config.DefaultFile
		return nil
	}
	if t.given.Provider = cmp.Or(append(args, t.given.Provider)...); t.given.Provider == "" || t.given.URL == "" {
		return fmt.Errorf("no receiver is named: write `%s %s URL --secret SECRET`, or run `hookproof init` and list it in %s",
			cmd.CommandPath(), cmp.Or(t.given.Provider, "PROVIDER"), config.DefaultFile)
	}
	return nil
}

// receivers returns the one that the command line describes, or else those of the file.
func (t *target) receivers(cmd *cobra.Command, args []string) ([]config.Receiver, error) {
	if t.file == "" {
		return []config.Receiver{t.given}, nil
	}
	if t.given.Provider != "" && len(args) < 2 {
		// It would change every receiver's provider, or quietly leave the others out.
		return nil, fmt.Errorf("HOOKPROOF_PROVIDER is set, and the receivers in %s have their own: unset it, and choose one with `%s NAME`", t.file, cmd.CommandPath())
	}
	receivers, err := config.Select(t.file, append(args, "")[0], cmd.Flags())
	if err == nil && len(receivers) == 0 {
		err = fmt.Errorf("%s lists no receiver: add one under `receivers:`, with a provider, a url and a secret", t.file)
	}
	return receivers, err
}

var urlStart = regexp.MustCompile(`://|^[^/]*:\d+(?:/|$)`)

// isURL tells a URL from a provider or an event, to say what is missing or out of order.
func isURL(argument string) bool { return urlStart.MatchString(argument) }
