package cli

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"github.com/hookproof/hookproof/internal/cli/terminal"
	"github.com/hookproof/hookproof/internal/cli/watch"
	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/rig"
	"github.com/hookproof/hookproof/internal/runner"
	"github.com/hookproof/hookproof/internal/wire"
)

// reloadTime is how long a receiver that reloads itself is given to notice an edit, and restartTime to come back.
const reloadTime, restartTime = time.Second, 30 * time.Second

// watcher is verify --watch.
type watcher struct {
	on            bool
	paths, ignore []string

	cmd *cobra.Command
	// notes goes to standard error, since a program may read standard output.
	notes *terminal.Printer
	// last holds each receiver's newest result in which checks ran.
	last map[string]*report.Receiver
}

func (w *watcher) add(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&w.on, "watch", false, "verify again whenever the source changes or the receiver restarts")
	cmd.Flags().StringArrayVar(&w.paths, "watch-path", nil, "a `file or folder` to watch (repeatable; default: this folder, or that of --config)")
	cmd.Flags().StringArrayVar(&w.ignore, "watch-ignore", nil, "a `glob` for the names or paths that are no source (repeatable)")
}

// watch verifies until Ctrl-C, and exits as the last whole run would. It reads the settings anew for each run.
func (w *watcher) watch(cmd *cobra.Command, receivers []config.Receiver, reread func() ([]config.Receiver, error)) error {
	ctx := cmd.Context()
	w.cmd, w.notes, w.last = cmd, terminal.New(cmd.ErrOrStderr()), map[string]*report.Receiver{}
	for _, r := range receivers {
		// No edit of the source would mend a mistake on the command line.
		if _, err := rig.WithSecret(r).Simulator(); err != nil {
			return masked(r, err)
		}
	}
	source, err := w.source(receivers)
	if err != nil {
		return err
	}
	defer source.Close()
	verdict := report.VerdictInconclusive
	for {
		var run *report.Report
		source.During(ctx, func() { run, err = w.round(receivers) })
		if err != nil {
			return err
		}
		if ctx.Err() == nil {
			verdict = run.Verdict
			w.await(ctx, source, receivers)
		}
		if ctx.Err() != nil {
			return exitCode(verdict.ExitCode())
		}
		if fresh, err := reread(); err != nil {
			w.notes.Paragraph(fmt.Sprintf("The earlier settings stay, since the new ones cannot be read: %v", err))
		} else {
			receivers = fresh
		}
		for i, r := range receivers {
			if r.Run == "" {
				receivers[i].Wait = max(r.Wait, restartTime)
			}
		}
	}
}

func (w *watcher) source(receivers []config.Receiver) (*watch.Source, error) {
	paths, ignore := w.paths, slices.Clone(w.ignore)
	if len(paths) == 0 {
		paths = []string{filepath.Clean(receivers[0].Dir())}
	}
	for _, r := range receivers {
		for _, format := range r.Formats {
			if file := parseDestination(format).file; file != "" {
				ignore = append(ignore, file)
			}
		}
	}
	return watch.NewSource(paths, ignore)
}

// round tries what failed for a quick answer, and then everything, since only a whole run has a verdict.
func (w *watcher) round(receivers []config.Receiver) (*report.Report, error) {
	for _, r := range receivers {
		before := w.last[watchKey(r)]
		if before == nil || w.cmd.Context().Err() != nil {
			continue
		}
		if r.Only, r.Waivers, r.Seed = toRetry(before), nil, before.Seed; len(r.Only) == 0 {
			continue
		}
		if after := runWithProgress(w.cmd, r, runner.Verify); after.Error == "" && w.cmd.Context().Err() == nil {
			w.notes.Changes("What failed before: "+after.Label(), before, after)
		}
	}
	if w.cmd.Context().Err() != nil {
		return nil, nil // The reports of the last run stay.
	}
	run, err := runAll(w.cmd, receivers, runner.Verify)
	if err != nil || w.cmd.Context().Err() != nil {
		return run, err
	}
	for i, after := range run.Receivers {
		if after.Error != "" {
			continue
		}
		key := watchKey(receivers[i])
		if before := w.last[key]; before != nil {
			w.notes.Changes("Since the last run: "+after.Label(), before, after)
		}
		w.last[key] = after
	}
	return run, nil
}

// toRetry lists the scenarios that failed for a reason of their own.
func toRetry(result *report.Receiver) (ids []string) {
	for _, check := range result.Checks {
		if check.Unmet() && check.BlockedBy == "" && check.Scenario.File != "" {
			ids = append(ids, check.ID)
		}
	}
	return ids
}

func watchKey(r config.Receiver) string { return r.Name + " " + r.Provider + " " + r.URL }

// await returns when there is reason to verify again, or when ctx ends.
func (w *watcher) await(ctx context.Context, source *watch.Source, receivers []config.Receiver) {
	var ports []*watch.Port
	for _, r := range receivers {
		if target, err := wire.ParseTarget(r.URL, r.AllowRemote); err == nil && r.Run == "" {
			ports = append(ports, watch.NewPort(ctx, wire.Address(target)))
		}
	}
	w.notes.Paragraph("Watching for changes. Ctrl-C ends this.")
	either, stop := context.WithCancel(ctx)
	var edits []string
	var restarted bool
	var waiting sync.WaitGroup
	waiting.Go(func() { defer stop(); edits = source.Next(either) })
	waiting.Go(func() { defer stop(); restarted = watch.Next(either, ports) })
	waiting.Wait()
	if ctx.Err() != nil {
		return
	}
	reason := "The receiver has restarted."
	if len(edits) > 0 {
		reason = describeEdits(edits)
	}
	w.notes.Heading(time.Now().Format(time.TimeOnly) + "  " + reason)
	if !restarted && len(ports) > 0 {
		// Without this, the old code would be verified, or a reload be taken for a crash.
		reloading, stop := context.WithTimeout(ctx, reloadTime)
		defer stop()
		watch.Next(reloading, ports)
	}
}

func describeEdits(files []string) string {
	const shown = 3
	here, _ := os.Getwd()
	var names []string
	for _, file := range files[:min(len(files), shown)] {
		names = append(names, strings.TrimPrefix(file, here+string(filepath.Separator)))
	}
	if len(files) > shown {
		return fmt.Sprintf("%s and %d more changed.", strings.Join(names, ", "), len(files)-shown)
	}
	return strings.Join(names, ", ") + " changed."
}
