package cli

import "github.com/spf13/cobra"

// commands lists the commands in the order of the help text.
func commands() []*cobra.Command {
	return []*cobra.Command{
		demoCommand(),

		verifyCommand(),

		exploreCommand(),

		sendCommand(),

		inspectCommand(),

		serveCommand(),

		loadCommand(),

		providersCommand(),

		explainCommand(),

		initCommand(),
	}
}
