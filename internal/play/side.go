package play

import (
	"cmp"
	"sync"
)

// PerformAll plays scripts side by side.
func PerformAll(stage Stage, scripts []Script, pace Pace) ([]*Take, error) {
	takes := make([]*Take, len(scripts))
	return takes, cmp.Or(SideBySide(scripts, func(i int, script Script) (err error) {
		takes[i], err = Perform(stage, script, pace)
		return err
	})...)
}

// SideBySide does something for all the items at once, and returns the results in their order. The
// stage limits how much reaches the receiver. A panic goes on in the caller, where it is reported.
func SideBySide[T, R any](items []T, do func(int, T) R) []R {
	results, panics := make([]R, len(items)), make(chan any, len(items))
	var group sync.WaitGroup
	for i, item := range items {
		group.Go(func() {
			defer func() {
				if bug := recover(); bug != nil {
					panics <- bug
				}
			}()
			results[i] = do(i, item)
		})
	}
	if group.Wait(); len(panics) > 0 {
		panic(<-panics)
	}
	return results
}
