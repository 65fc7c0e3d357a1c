package cli

import (
	"context"
	"errors"
	"time"

	"github.com/spf13/cobra"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/explore"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/runner"
)

func exploreCommand() *cobra.Command {
	var aim target
	var budget time.Duration
	cmd := &cobra.Command{
		Use:   "explore [PROVIDER URL | NAME]",
		Short: "Search for deliveries that leave an order in a wrong state",
		Long: "Deliver whole purchases in any way that the provider may: reordered, twice, at once, over connections\n" +
			"that drop, among other orders of the same customer. Each order must end as it does when its events\n" +
			"arrive once and in order. A failure is cut to the fewest steps, and printed as a scenario.\n\n" +
			"It takes the settings of verify, and needs a probe. It creates many fake orders: aim it at a test instance.",
		Example: `  hookproof explore tebex http://localhost:8080/webhooks --secret "$TEBEX_SECRET" --probe 'http://localhost:8080/orders/{ref}'
  hookproof explore --budget 2m --format html:explore.html`,
		Args:              arguments(0, 2),
		ValidArgsFunction: completeProvider,
		RunE: func(cmd *cobra.Command, args []string) error {
			err := aim.resolve(cmd, args)
			if err == nil && aim.file != "" {
				err = config.Section(aim.file, "explore", cmd.Flags())
			}
			if err != nil {
				return err
			}
			if budget <= 0 {
				return errors.New("--budget leaves no time: give a duration such as 20s")
			}
			if cmd.Flags().Changed("only") {
				return errors.New("--only selects checks, and explore runs none: narrow its stories with --events")
			}
			receivers, err := aim.receivers(cmd, args)
			if err != nil {
				return err
			}
			return conclude(cmd, receivers, func(ctx context.Context, r config.Receiver, hooks runner.Hooks) *report.Receiver {
				return explore.Run(ctx, r, hooks, budget)
			})
		},
	}
	aim.add(cmd)
	cmd.Flags().DurationVar(&budget, "budget", explore.DefaultBudget, "how long to search")
	cmd.Flag("only").Hidden, cmd.Flag("features").Hidden = true, true
	return cmd
}
