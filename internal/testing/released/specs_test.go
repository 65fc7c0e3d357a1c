package released

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

// testdata/specs holds the specs of the release, as a user may have copied them. testdata/payloads.txt
// holds what the release itself made of them, with this file's code.
func TestTheSpecsOfTheReleaseSendWhatTheyDid(t *testing.T) {
	paths, err := filepath.Glob("testdata/specs/*.yaml")
	require.NoError(t, err)
	var got []string
	for _, path := range paths {
		p, err := specs.Load(path, nil)
		require.NoError(t, err)
		if p.Extends != "" {
			continue // It sends the events of today's built-in spec.
		}
		for _, typ := range p.Events {
			got = append(got, fmt.Sprintf("%s %s %s %s", p.Name, typ.Name, digest(t, p, typ),
				digest(t, p, typ, simulators.Assignment{Path: "reference", Value: "1042"}, simulators.Assignment{Path: "amount", Value: "7.5"})))
		}
	}
	want, err := os.ReadFile("testdata/payloads.txt")
	require.NoError(t, err)
	assert.Equal(t, strings.Split(strings.TrimSpace(string(want)), "\n"), got)
}

// digest sums up a type's request. Of a value that is random, only the length counts.
func digest(t *testing.T, p *specs.Provider, typ *specs.Event, set ...simulators.Assignment) string {
	sim, date := &simulators.Simulator{Provider: p, URL: "http://localhost/", Secret: "5ec2e7f0"}, time.Date(2030, 6, 1, 12, 0, 0, 0, time.UTC)
	build := func() *simulators.Event {
		e, err := sim.NewEvent(typ, simulators.NewOrder(typ, date.Add(-time.Hour), set...), date)
		require.NoError(t, err)
		return e
	}
	e := build()
	others := []*simulators.Event{build(), build(), build()}
	for _, leaf := range jsontext.Leaves(e.Payload) {
		for _, other := range others {
			if gjson.GetBytes(other.Payload, leaf.Path).Raw != leaf.Raw {
				e.Payload = jsontext.Replace(e.Payload, leaf.Path, strings.Repeat("1", len(leaf.Raw)))
			}
		}
	}
	req := sim.Unsigned(e, simulators.Retry{})
	text := req.Method + string(req.Body)
	for _, field := range req.Header {
		text += fmt.Sprint(field.Name, len(field.Value))
	}
	return fmt.Sprintf("%.6x", sha256.Sum256([]byte(text)))
}
