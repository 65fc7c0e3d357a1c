package explore

import (
	"context"
	"time"

	"github.com/hookproof/hookproof/features"
	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/money"
	"github.com/hookproof/hookproof/internal/play"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/runner"
	"github.com/hookproof/hookproof/internal/session"
)

// DefaultBudget is how long a search goes on if it finds nothing.
const DefaultBudget = 20 * time.Second

// Run searches a real receiver. A run that cannot be made is a result too, with the verdict "error".
func Run(ctx context.Context, settings config.Receiver, hooks runner.Hooks, budget time.Duration) *report.Receiver {
	progress := hooks.Progress
	hooks.Progress = nil // It counts seconds here, and no checks.
	return runner.Search{Check: check(), Command: []string{"explore", "--budget", budget.String()}, Do: func(t *session.Trial) error {
		// Alone, since a schedule may restart the receiver.
		if err := t.Alone(); err != nil {
			return err
		}
		if err := t.NeedProbe(); err != nil {
			return err
		}
		stage := play.Live{Trial: t, Unlogged: true}
		shop := money.ShopOn(stage)
		shop.Scale() // Its controls are no part of the budget.
		started := time.Now()
		outcome := Search(shop, Plan{Seed: t.Settings.Seed, Budget: budget, Width: min(t.Concurrency(), widest), Elapsed: func(int) time.Duration {
			elapsed := time.Since(started)
			if progress != nil {
				progress(int(elapsed.Seconds()), int(budget.Seconds()))
			}
			return elapsed
		}})
		for _, note := range outcome.Notes {
			t.Note(note)
		}
		if outcome.Finding == nil {
			return nil
		}
		stage.Show(outcome.Takes...)
		return outcome.Finding
	}}.Run(ctx, settings, hooks)
}

// widest bounds the schedules that wait together for a slow receiver or its queue.
const widest = 64

func check() *features.Check {
	return &features.Check{
		ID: "explore/schedules", Level: string(report.Must), Feature: "Explore", File: &features.File{Name: "explore"},
		Title: "An order ends the same however its events are delivered",
		Why:   "A provider may reorder, repeat and overlap the events of an order, and retries those whose answer it did not get.",
		Steps: []features.Step{
			{Keyword: "Given ", Text: "a probe shows what the receiver did"},
			{Keyword: "When ", Text: "the provider delivers its stories in any way that it may"},
			{Keyword: "Then ", Text: "each order ends as it does when its events arrive once and in order"},
		},
	}
}
