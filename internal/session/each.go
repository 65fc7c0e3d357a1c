package session

import (
	"fmt"

	"golang.org/x/sync/errgroup"

	"github.com/hookproof/hookproof/internal/finding"
)

// Each runs do for every item, several at a time, and merges the results in the items' order.
func Each[T any](t *Trial, items []T, do func(i int, item T) error) error {
	errs := make([]error, len(items))
	var group errgroup.Group
	group.SetLimit(t.Concurrency())
	for i, item := range items {
		group.Go(func() error {
			// Godog recovers only on its own goroutine.
			defer func() {
				if bug := recover(); bug != nil {
					errs[i] = fmt.Errorf("hookproof has a bug: %v", bug)
				}
			}()
			errs[i] = do(i, item)
			return nil
		})
	}
	_ = group.Wait()
	return finding.Merge(errs...)
}

// Both is Each for a few different things.
func Both(t *Trial, things ...func() error) error {
	return Each(t, things, func(_ int, do func() error) error { return do() })
}
