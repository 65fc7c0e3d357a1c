package report

import (
	"cmp"
	"io"
	"path/filepath"
	"strings"
	"time"
)

// The legacy Cucumber JSON, in the dialect of Cucumber-JVM, which most readers were written for.
type (
	cucumberNode struct {
		ID          string `json:"id"`
		Keyword     string `json:"keyword"`
		Name        string `json:"name"`
		Description string `json:"description"`
		Line        int    `json:"line"`
	}
	cucumberFeature struct {
		URI string `json:"uri"`
		cucumberNode
		Elements []cucumberScenario `json:"elements"`
	}
	cucumberScenario struct {
		cucumberNode
		Type    string         `json:"type"`
		Started string         `json:"start_timestamp"`
		Tags    []cucumberTag  `json:"tags"`
		Steps   []cucumberStep `json:"steps"`
	}
	cucumberTag struct {
		Name string `json:"name"`
	}
	cucumberStep struct {
		Keyword string         `json:"keyword"`
		Name    string         `json:"name"`
		Line    int            `json:"line"`
		Match   struct{}       `json:"match"`
		Result  cucumberResult `json:"result"`
	}
	cucumberResult struct {
		Status   string        `json:"status"`
		Duration time.Duration `json:"duration"`
		Message  string        `json:"error_message,omitempty"`
	}
)

func (r *Report) writeCucumber(w io.Writer) error {
	features := []cucumberFeature{}
	for _, s := range r.suites() {
		for _, group := range s.Features() {
			// Readers merge features by uri, and every receiver runs the same files.
			name := strings.ToLower(slug(group.Name))
			file := cmp.Or(filepath.ToSlash(group.Checks[0].Scenario.File), name+".feature")
			feature := cucumberFeature{URI: Printable(s.key + "/" + strings.TrimLeft(file, "/")), cucumberNode: cucumberNode{
				ID: s.key + "-" + name, Keyword: "Feature", Name: Printable(s.key + ": " + group.Name), Description: Printable(s.URL), Line: 1,
			}}
			for _, check := range group.Checks {
				feature.Elements = append(feature.Elements, s.cucumber(feature.ID, check))
			}
			features = append(features, feature)
		}
	}
	return writeJSON(w, features)
}

func (s suite) cucumber(featureID string, c Check) cucumberScenario {
	out := cucumberScenario{
		cucumberNode: cucumberNode{
			ID: featureID + ";" + Printable(c.ID), Keyword: "Scenario", Name: Printable(c.Title), Description: Printable(c.Why), Line: max(1, c.Scenario.Line),
		},
		Type: "scenario", Started: s.StartedAt.UTC().Format("2006-01-02T15:04:05.000Z"),
		Tags: []cucumberTag{{"@id:" + Printable(c.ID)}, {"@" + string(c.Level)}, {"@status:" + string(c.Status)}},
	}
	steps := c.Scenario.Steps
	if len(steps) == 0 {
		// Readers take a scenario without steps for a pass.
		steps = []Step{{"* ", c.Title, out.Line}}
	}
	last := len(steps) - 1
	if c.Status != Pass {
		last = min(last, c.Scenario.Passed)
	}
	for i, step := range steps {
		result := cucumberResult{Status: "passed"}
		if i > last {
			result.Status = "skipped"
		}
		out.Steps = append(out.Steps, cucumberStep{Keyword: step.Keyword, Name: Printable(step.Text), Line: step.Line, Result: result})
	}
	result := &out.Steps[last].Result
	result.Duration = time.Duration(c.DurationMS) * time.Millisecond
	if c.Status != Pass {
		result.Status, result.Message = "skipped", s.explanation(c)
	}
	if s.Blocks(c) {
		result.Status = "failed"
	}
	return out
}
