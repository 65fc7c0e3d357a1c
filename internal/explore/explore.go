package explore

import (
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/money"
	"github.com/hookproof/hookproof/internal/play"
)

// Plan says how long and how wide to search.
type Plan struct {
	Seed   int64
	Budget time.Duration
	// Width is the number of schedules in play at a time.
	Width int
	// Elapsed is the clock. It is called once for each schedule, with the number tried so far.
	Elapsed func(tried int) time.Duration
}

// Outcome is what a search found.
type Outcome struct {
	// Finding is nil if every schedule ended right.
	Finding *finding.Finding
	// Takes are those that the finding tells of.
	Takes []*play.Take
	Tried int
	Notes []string
}

// Search tries schedules until one ends wrong or the budget is spent.
func Search(shop money.Shop, plan Plan) Outcome {
	s := &search{shop: shop, space: newSpace(shop), width: plan.Width, rand: rand.New(rand.NewPCG(uint64(plan.Seed), 0))}
	s.spent = func() float64 { return float64(plan.Elapsed(int(s.tried.Load()))) / float64(plan.Budget) }
	if len(s.space.plots) == 0 {
		return Outcome{Finding: finding.Skip("The receiver gets no event of any story: add stories to the spec, or their types to --events.")}
	}
	found, err := s.run()
	outcome := Outcome{Finding: finding.Of(err), Tried: int(s.tried.Load())}
	switch {
	case found != nil:
		failure := s.confirm(found)
		outcome.Finding, outcome.Takes = failure.finding(plan.Seed), []*play.Take{failure.Take, failure.control}
	case err == nil && outcome.Tried == 0:
		outcome.Finding = finding.Inconclusive(nil, "The budget was spent before the first schedule: raise --budget.")
	case err == nil && s.exhausted:
		outcome.Notes = append(outcome.Notes, fmt.Sprintf("%d schedules ended right: all %d short ones, and the rest drawn with the seed %d.", outcome.Tried, s.short, plan.Seed))
	case err == nil:
		outcome.Notes = append(outcome.Notes, fmt.Sprintf("%d schedules ended right. There are %d short ones: raise --budget to try them all.", outcome.Tried, s.short))
	}
	if s.perCustomer {
		outcome.Notes = append(outcome.Notes, "The probe also shows the customer's other orders, so no schedule had two.")
	}
	if s.wiped {
		outcome.Notes = append(outcome.Notes, "A restart wipes the receiver's data, so no schedule had one.")
	} else if !shop.Restarts {
		outcome.Notes = append(outcome.Notes, "No schedule had a restart: add --run or --restart-cmd.")
	}
	return outcome
}
