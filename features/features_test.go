package features

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/specs"
)

// Scripts and waivers name checks by id, so one that has been released stays, at its level.
func TestTheIdsAreThoseThatWereReleased(t *testing.T) {
	checks, err := All()
	require.NoError(t, err)
	var list string
	for _, check := range checks {
		list += check.ID + " " + check.Level + "\n"
	}
	if os.Getenv("UPDATE_DOCS") != "" {
		require.NoError(t, os.WriteFile("../testdata/checks.txt", []byte(list), 0o644))
	}
	released, err := os.ReadFile("../testdata/checks.txt")
	require.NoError(t, err)
	assert.Equal(t, string(released), list, "after adding a check, run: UPDATE_DOCS=1 go test ./features")
}

func TestEveryNeedAndFactIsOneThatAProviderHas(t *testing.T) {
	checks, err := All()
	require.NoError(t, err)
	stated := map[string]bool{"": true}
	var known map[string]bool
	for _, name := range specs.Names() {
		p, err := specs.BuiltIn(name, nil)
		require.NoError(t, err)
		known = traits(p)
		for _, clause := range p.Clauses() {
			stated[clause.Name] = true
		}
	}
	for _, check := range checks {
		assert.True(t, stated[check.Fact], "%s rests on the unknown fact %s", check.ID, check.Fact)
		for _, need := range check.Needs {
			assert.Contains(t, known, need, check.ID)
		}
	}
}

func TestAnAssumedFactMakesNoMust(t *testing.T) {
	for provider, want := range map[string]string{"nexio": "should", "stripe": "must"} {
		p, err := specs.BuiltIn(provider, nil)
		require.NoError(t, err)
		checks, err := For(p)
		require.NoError(t, err)
		levels := map[string]string{}
		for _, check := range checks {
			levels[check.ID] = check.Level
		}
		assert.Equal(t, want, levels["signature/stale"], provider)
	}
}

func TestMistakesInATeamsFeaturesHaveTheirPlace(t *testing.T) {
	for content, says := range map[string]string{
		"Feature: A\n Scenario: B\n  Given a new event\n  Wen it is sent":                                  "own.feature:4: not valid Gherkin",
		"Feature: A\n Scenario: B":                                                                         "own.feature:2: this scenario has no steps",
		"Feature: A\n Scenario: Zo\xeb\n  Given a new event":                                               "own.feature:2: ",
		"Feature: A\n Scenario b\n  When it is sent\n  Then it is fine\n Scenario: C\n  Given a new event": "own.feature:3: this step is in no scenario",
		"Feature: A": "holds no scenario",
	} {
		file := filepath.Join(t.TempDir(), "own.feature")
		require.NoError(t, os.WriteFile(file, []byte(content), 0o600))
		_, err := Read(file)
		assert.ErrorContains(t, err, says)
	}
}

func FuzzParse(f *testing.F) {
	f.Add("Feature: A\n Rule: R\n @id:a/<b> @should\n Scenario Outline: <b>\n  Why: c Fix: d\n  Given <b>\n  Examples:\n  | b |\n  | 1 |")
	f.Fuzz(func(t *testing.T, content string) {
		checks, _ := parse(&File{"own.feature", []byte(content)})
		for _, check := range checks {
			assert.NotEmpty(t, check.Steps)
		}
	})
}
