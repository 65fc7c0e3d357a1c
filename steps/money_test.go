package steps

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/features"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/money"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/testing/shops"
)

// rehearse runs the scenarios of the group money on a stage with no socket, and returns what did not pass.
func rehearse(t *testing.T, stage *shops.Stage) map[string]*finding.Finding {
	shop, err := stage.Calibrated()
	require.NoError(t, err)
	findings := map[string]*finding.Finding{}
	for _, check := range moneyChecks(t) {
		scenario := money.NewScenario(shop)
		for _, step := range check.Steps[2:] { // The background needs a session.
			i := slices.IndexFunc(moneySentences(), func(s moneySentence) bool { return s.text == step.Text })
			require.GreaterOrEqual(t, i, 0, step.Text)
			if f := finding.Of(moneySentences()[i].do(scenario)); f != nil {
				if findings[check.ID] = f; f.Level == "" {
					f.Level = report.Level(check.Level)
				}
				break
			}
		}
	}
	return findings
}

func moneyChecks(t *testing.T) []*features.Check {
	checks, err := features.All()
	require.NoError(t, err)
	return slices.DeleteFunc(checks, func(c *features.Check) bool { return !strings.HasPrefix(c.ID, "money/") })
}

func failing(findings map[string]*finding.Finding, levels ...report.Level) (reasons []string) {
	for id, f := range findings {
		if f.Status != report.Skip && slices.Contains(levels, f.Level) {
			reasons = append(reasons, id+": "+f.Error())
		}
	}
	return reasons
}

func TestEachMoneyCheckCatchesItsFault(t *testing.T) {
	var covered []string
	for _, fault := range shops.Faults() {
		covered = append(covered, fault.Check)
		t.Run(fault.Check, func(t *testing.T) {
			f := rehearse(t, shops.NewStage(fault.Trait))[fault.Check]

			require.NotNil(t, f)
			assert.Equal(t, report.Fail, f.Status, f.Error())
			require.Len(t, f.Timelines, 2, "the order and its control")
			assert.NotEmpty(t, f.Timelines[0].Due)
			check := moneyChecks(t)[slices.IndexFunc(moneyChecks(t), func(c *features.Check) bool { return c.ID == fault.Check })]
			assert.EqualValues(t, check.Level, f.Level, f.Error())
			t.Log(f, "\n", f.Timelines[0])
		})
	}
	for _, check := range moneyChecks(t) {
		assert.Contains(t, covered, check.ID)
	}
}

func TestAFaultShowsBehindAQueue(t *testing.T) {
	for _, fault := range shops.Faults() {
		stage := shops.NewStage(fault.Trait)
		stage.Queue = func(n int) int { return n }
		if stage.NeedsSetup {
			continue // A queue has acknowledged before it could refuse.
		}
		if f := rehearse(t, stage)[fault.Check]; assert.NotNil(t, f, fault.Check) {
			assert.Equal(t, report.Fail, f.Status, fault.Check)
		}
	}
}

func TestNoSoundShopFailsAMust(t *testing.T) {
	sound := shops.Sound()
	sound["fetches the present state"], sound["is live"] = shops.Fetches, shops.IsLive
	for name, trait := range sound {
		assert.Empty(t, failing(rehearse(t, shops.NewStage(trait)), report.Must), name)
	}
	settles := shops.NewStage(shops.ShipsOnSettlement)
	settles.Main = "order.settled"
	assert.Empty(t, failing(rehearse(t, settles), report.Must))
}

func TestAPlainShopGetsNoAdviceHoweverItsQueueIsWorked(t *testing.T) {
	for seed := range uint64(10) {
		stage := shops.NewStage()
		random := rand.New(rand.NewPCG(seed, 0))
		stage.Queue = func(n int) int { return random.IntN(n + 1) }

		assert.Empty(t, failing(rehearse(t, stage), report.Must, report.Should), seed)
	}
}

func TestACountOfEventsIsNotCheckedRatherThanBlamed(t *testing.T) {
	findings := rehearse(t, shops.NewStage(shops.Sound()["counts events"]))

	assert.Empty(t, failing(findings, report.Must, report.Should))
	assert.Contains(t, findings["money/declined"].Reason, "rises with every event")
}

func TestShippingOnAuthorisationIsOnlyAdvice(t *testing.T) {
	f := rehearse(t, shops.NewStage(shops.Sound()["ships on authorisation"]))["money/voided"]

	require.NotNil(t, f)
	assert.Equal(t, report.Should, f.Level)
	assert.Contains(t, f.Diagnosis, "authorisation")
}
