package explore

import (
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/demo/shop"
	"github.com/hookproof/hookproof/internal/play"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/testing/shops"
)

// searchOf gives the search so many schedules, on a clock where each takes a millisecond.
func searchOf(t *testing.T, stage *shops.Stage, schedules int) Outcome {
	calibrated, err := stage.Calibrated()
	require.NoError(t, err)
	return Search(calibrated, Plan{
		Seed: 7, Width: 4, Budget: time.Duration(schedules) * time.Millisecond,
		Elapsed: func(tried int) time.Duration { return time.Duration(tried) * time.Millisecond },
	})
}

func deliveries(line report.Timeline) (n int) {
	for _, moment := range line.Moments {
		if moment.Answer != "" {
			n++
		}
	}
	return n
}

func TestEachPlantedFaultIsFoundAndShrunk(t *testing.T) {
	require.GreaterOrEqual(t, len(shops.Planted()), 10)
	for name, trait := range shops.Planted() {
		t.Run(name, func(t *testing.T) {
			f := searchOf(t, shops.NewStage(trait), 4000).Finding

			require.NotNil(t, f)
			assert.Equal(t, report.Fail, f.Status)
			assert.LessOrEqual(t, deliveries(f.Timelines[0]), 5)
			assert.Contains(t, f.Attachments[0].Text, "Scenario: ")
			assert.Contains(t, f.Attachments[0].Text, "the seed 7")
			t.Log(f, "\n", f.Attachments[0].Text)
		})
	}
}

func TestSoundShopsPass(t *testing.T) {
	sound := shops.Sound()
	delete(sound, "shows a time and a row id") // The stage's calibration is too simple to strip them.
	for name, trait := range sound {
		t.Run(name, func(t *testing.T) {
			outcome := searchOf(t, shops.NewStage(trait), 1200)

			require.Nil(t, outcome.Finding)
			assert.Contains(t, outcome.Notes[0], "short ones, and the rest drawn")
		})
	}
}

func TestASoundShopPassesBehindAQueueAndThroughOutages(t *testing.T) {
	queued := shops.NewStage()
	random := rand.New(rand.NewPCG(1, 2))
	queued.Queue = func(n int) int { return random.IntN(n + 1) }
	assert.Nil(t, searchOf(t, queued, 1200).Finding)

	disturbed := shops.NewStage()
	disturbed.Restarts, disturbed.Outages = true, []string{"its storage"}
	assert.Nil(t, searchOf(t, disturbed, 2000).Finding)
}

func TestRestartsAndOutagesAreUsed(t *testing.T) {
	forgetful := shops.NewStage(shops.RemembersRefundsInMemory)
	assert.Nil(t, searchOf(t, forgetful, 2000).Finding)
	forgetful.Restarts = true
	assert.Contains(t, searchOf(t, forgetful, 2000).Finding.Attachments[0].Text, "the receiver starts anew")

	careless := shops.NewStage(shops.AcknowledgesErrors)
	careless.Outages = []string{"its storage"}
	assert.Contains(t, searchOf(t, careless, 2000).Finding.Attachments[0].Text, `during an outage of "its storage"`)
}

func TestARaceIsReportedWithHowOftenItShowed(t *testing.T) {
	f := searchOf(t, shops.NewStage(shops.SometimesForgetsRefunds), 4000).Finding

	require.NotNil(t, f)
	assert.Regexp(t, `does not repeat each time: \d+ of 2\d runs`, f.Reason)
}

func TestAProbeOfTheCustomerIsNotBlamedForOtherOrders(t *testing.T) {
	outcome := searchOf(t, shops.NewStage(shops.Sound()["plain"]), 10)
	assert.NotContains(t, strings.Join(outcome.Notes, " "), "other orders")

	stage := shops.NewStage()
	stage.PerCustomer = true
	outcome = searchOf(t, stage, 1200)
	assert.Nil(t, outcome.Finding)
	assert.Contains(t, strings.Join(outcome.Notes, " "), "other orders")
}

func TestEveryScheduleDeliversEachEventOfItsPlot(t *testing.T) {
	shop, err := shops.NewStage().Calibrated()
	require.NoError(t, err)
	space, random := newSpace(shop), rand.New(rand.NewPCG(3, 4))
	scripts := space.short()
	for range 500 {
		scripts = append(scripts, space.random(random))
	}
	for _, script := range scripts {
		sent := script.InOrder().Moves
		assert.Equal(t, play.Deliver(play.Cues(script.Story, shop.Subscribes)[:len(sent)]...), sent, script.Key())
	}
}

func TestAnIDThatIsDrawnTwiceBlamesNobody(t *testing.T) {
	stage := shops.NewStage()
	stage.Receive(shop.News{ID: "earlier", Order: "order-500.", Says: shop.Refunded})

	assert.Nil(t, searchOf(t, stage, 1200).Finding)
}
