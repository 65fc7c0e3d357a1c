package service

import (
	"encoding/json"

	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/serve/store"
)

// compare sets a run's checks beside those of an earlier run. Only a pass mends a check, and only
// one that passed can break.
func compare(checks []report.Check, earlier store.Run) (*store.Comparison, error) {
	var before report.Report
	if err := json.Unmarshal(earlier.Report, &before); err != nil {
		return nil, err
	}
	c := &store.Comparison{Run: earlier.ID, Verdict: earlier.Verdict, Mended: []string{}, Broke: []string{}, Unmet: []string{}, Unchecked: []string{}}
	was, is := byID(before.Receivers[0].Checks), byID(checks)
	for _, check := range checks {
		switch old := was[check.ID]; {
		case check.Status == report.Pass && old.Unmet():
			c.Mended = append(c.Mended, check.ID)
		case check.Unmet() && old.Status == report.Pass:
			c.Broke = append(c.Broke, check.ID)
		case check.Unmet():
			c.Unmet = append(c.Unmet, check.ID)
		}
	}
	for _, old := range before.Receivers[0].Checks {
		if check := is[old.ID]; old.Unmet() && !check.Unmet() && check.Status != report.Pass {
			c.Unchecked = append(c.Unchecked, old.ID)
		}
	}
	return c, nil
}

func byID(checks []report.Check) map[string]report.Check {
	found := map[string]report.Check{}
	for _, check := range checks {
		found[check.ID] = check
	}
	return found
}
