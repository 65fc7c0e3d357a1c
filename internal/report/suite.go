package report

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
)

// suite is a receiver as test dashboards see it. They know only passed, failed and skipped, so
// what fails is what decides the exit code, and whatever else did not pass is skipped with its reason.
type suite struct {
	*Receiver
	// key is unique in the report, because dashboards merge tests of the same name.
	key string
}

// completed stands for a run that could not be made or finished, which has no failed check to show for it.
const completed = "run/completed"

var notInKey = regexp.MustCompile(`[^\pL\pN_-]+`)

func slug(text string) string { return strings.Trim(notInKey.ReplaceAllString(text, "-"), "-") }

func (r *Report) suites() []suite {
	var suites []suite
	taken := map[string]bool{}
	for _, receiver := range r.Receivers {
		name := cmp.Or(slug(receiver.Name), slug(receiver.Provider), "receiver")
		key := name
		for n := 2; taken[key]; n++ {
			key = fmt.Sprintf("%s-%d", name, n)
		}
		taken[key] = true

		clone := *receiver
		if reason := cmp.Or(receiver.Error, receiver.Incomplete); reason != "" {
			clone.Checks = append([]Check{{
				ID: completed, Title: "The run is completed", Level: Must, Status: Inconclusive, Reason: reason, Scenario: Scenario{Feature: "The run"},
			}}, receiver.Checks...)
		}
		suites = append(suites, suite{&clone, key})
	}
	return suites
}

// message says on one line why a check did not pass.
func (s suite) message(c Check) string {
	var prefix string
	switch {
	case c.Status == Waived:
		prefix = "Waived (" + c.Waiver + "): "
	case c.Status == Skip:
		prefix = "Not checked: "
	case !s.Blocks(c):
		prefix = "Advice: "
	}
	if c.Status == Inconclusive && c.ID != completed {
		prefix += "Inconclusive: "
	}
	return Excerpt(prefix+c.Reason+" "+c.Diagnosis, 1000)
}

// explanation is message with a failure's details and evidence, for readers that show only one text.
func (s suite) explanation(c Check) string {
	text := s.message(c)
	if c.Status == Skip || c.ID == completed || c.BlockedBy != "" {
		return text
	}
	lines := []string{text, ""}
	for _, detail := range (&Finding{Check: c}).Details() {
		lines = append(lines, fmt.Sprintf("%-9s %s", detail.Label+":", Printable(detail.Text)))
	}
	if x := c.Evidence(); x != nil {
		request, response := x.Transcript()
		lines = append(lines, "", "--- Request", request, "", "--- Answer", response)
	}
	return strings.Join(lines, "\n")
}
