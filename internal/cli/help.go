package cli

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/hookproof/hookproof/internal/config"
)

// A list of flags that is longer than this is split by purpose.
const longList = 20

// groupFlagsInHelp makes the help of root and its commands list their flags by purpose.
func groupFlagsInHelp(root *cobra.Command) {
	plain := root.UsageFunc()
	root.SetUsageFunc(func(cmd *cobra.Command) error {
		groups, count := byPurpose(cmd.Flags())
		if count <= longList {
			return plain(cmd)
		}
		cmd.Printf("Usage:\n  %s\n\nExamples:\n%s\n", cmd.UseLine(), cmd.Example)
		for _, group := range groups {
			cmd.Printf("\n%s:\n%s\n", group.Name(), strings.TrimRight(strings.ReplaceAll(group.FlagUsages(), "      --", "  --"), "\n"))
		}
		return nil
	})
}

func byPurpose(flags *pflag.FlagSet) (groups []*pflag.FlagSet, count int) {
	flags.VisitAll(func(flag *pflag.Flag) {
		purpose := cmp.Or(config.Purpose(flag), "Other flags")
		i := slices.IndexFunc(groups, func(g *pflag.FlagSet) bool { return g.Name() == purpose })
		if i < 0 {
			i, groups = len(groups), append(groups, pflag.NewFlagSet(purpose, pflag.ContinueOnError))
			groups[i].SortFlags = false
		}
		groups[i].AddFlag(flag)
		count++
	})
	return groups, count
}
