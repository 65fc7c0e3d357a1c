package faults

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/features"
	"github.com/hookproof/hookproof/internal/testing/matrix"
	"github.com/hookproof/hookproof/internal/testing/shops"
	"github.com/hookproof/hookproof/specs"
)

// fault is one mistake in an otherwise sound receiver.
type fault struct {
	name  string
	trait trait
	// fails lists the checks that must fail, of those that apply to the provider.
	fails string
	// on lists the providers. By default, they are all those that one of the checks applies to.
	on string
	// says is a phrase that the diagnosis must contain.
	says string
}

func faults() []fault {
	list := slices.Concat(routingFaults, recipeFaults, bodyFaults, payloadFaults, handshakeFaults,
		signatureFaults, modeFaults, originFaults, malformedFaults)
	for _, f := range slices.Concat(effectFaults, connectionFaults) {
		f.trait = all(probed, impatient, f.trait)
		list = append(list, f)
	}
	for _, f := range effectFaults {
		// One worker keeps the order of effects certain, and only a race needs two.
		workers := 1
		if strings.HasPrefix(f.fails, "effect/simultaneous") {
			workers = 2
		}
		f.name, f.trait = f.name+", behind a queue", all(probed, impatient, f.trait, queued(workers))
		list = append(list, f)
	}
	return list
}

// applicable returns the ids of the checks that apply to a provider, with any of its options.
func applicable(t *testing.T, provider string) []string {
	variants := []map[string]string{nil}
	if provider == nexio {
		variants = append(variants, map[string]string{"signed": "false"})
	}
	var ids []string
	for _, options := range variants {
		p, err := specs.Load(provider, options)
		require.NoError(t, err)
		checks, err := features.For(p)
		require.NoError(t, err)
		for _, check := range checks {
			ids = append(ids, check.ID)
		}
	}
	return ids
}

// targets returns the checks that must catch the fault in a provider's receiver.
func (f fault) targets(provider string, applicable []string) []string {
	if f.on != "" && !slices.Contains(strings.Fields(f.on), provider) {
		return nil
	}
	return slices.DeleteFunc(strings.Fields(f.fails), func(id string) bool { return !slices.Contains(applicable, id) })
}

func TestEveryFaultFailsTheChecksMeantForIt(t *testing.T) {
	t.Parallel()
	ids := map[string][]string{}
	for _, provider := range providers {
		ids[provider] = applicable(t, provider)
	}
	for i, f := range faults() {
		concerned := slices.DeleteFunc(slices.Clone(providers), func(provider string) bool { return len(f.targets(provider, ids[provider])) == 0 })
		for _, provider := range matrix.Turn(concerned, i) {
			targets := f.targets(provider, ids[provider])
			t.Run(provider+" "+f.name, func(t *testing.T) {
				t.Parallel()
				result := start(t, provider, strict, only(targets...), f.trait).run()

				require.EqualValues(t, "fail", result.Verdict)
				var diagnoses string
				for _, id := range targets {
					check := find(t, result, id)
					assert.EqualValues(t, "fail", check.Status, id)
					assert.NotEmpty(t, check.Reason, id)
					diagnoses += check.Diagnosis
				}
				assert.Contains(t, diagnoses, f.says)
				assert.NotContains(t, summary(result), secret)
			})
		}
	}
}

func TestEveryCheckHasAFaultAndEveryFaultACheck(t *testing.T) {
	t.Parallel()
	// These have tests of their own: here, in examples/specs, or in the package outage.
	caught := strings.Fields(`audit/effects audit/stays-up signature/second-credential signature/unknown-id
		signature/own-key signature/own-chain signature/other-algorithm signature/other-account
		outage/storage outage/api outage/mail outage/calls outage/restart outage/kill`)
	for _, f := range shops.Faults() {
		caught = append(caught, f.Check)
	}
	for _, f := range mainstreamFaults {
		caught = append(caught, strings.Fields(f.fails)...)
	}
	for _, provider := range providers {
		ids := applicable(t, provider)
		for _, f := range faults() {
			caught = append(caught, f.targets(provider, ids)...)
		}
	}
	checks, err := features.All()
	require.NoError(t, err)
	require.GreaterOrEqual(t, len(checks), 80)
	require.GreaterOrEqual(t, len(faults()), 60)
	for _, check := range checks {
		assert.True(t, slices.Contains(caught, check.ID), "no fault fails %s", check.ID)
	}
	for _, f := range faults() {
		assert.Subset(t, caught, strings.Fields(f.fails), f.name)
	}
}
