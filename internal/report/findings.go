package report

import (
	"cmp"
	"slices"
	"strings"
)

// Finding is one cause, with every check that it made fail or left inconclusive.
type Finding struct {
	Check
	// Also lists the other checks with the same diagnosis.
	Also []Check
	// Blocked counts the checks that could not be judged because of this one.
	Blocked int
	// Blocks reports whether this cause keeps the receiver from passing.
	Blocks bool
}

// Findings returns what there is to fix, most urgent first, and each cause once.
func (r *Receiver) Findings() []*Finding {
	unmet := slices.DeleteFunc(slices.Clone(r.Checks), func(c Check) bool { return !c.Unmet() })
	rank := func(c Check) string { return string(c.Level) + string(c.Status) } // must before should, fail before inconclusive
	slices.SortStableFunc(unmet, func(a, b Check) int { return cmp.Compare(rank(a), rank(b)) })

	var findings []*Finding
	byCause, byID := map[string]*Finding{}, map[string]*Finding{}
	add := func(check Check) {
		cause := cmp.Or(check.Diagnosis, check.Reason)
		if check.Diagnosis == "" && check.Status == Fail {
			cause = check.ID
		}
		finding := byCause[cause]
		if finding == nil {
			finding = &Finding{Check: check}
			byCause[cause], findings = finding, append(findings, finding)
		} else {
			finding.Also = append(finding.Also, check)
		}
		byID[check.ID], finding.Blocks = finding, finding.Blocks || r.Blocks(check)
	}
	for _, check := range unmet {
		if check.BlockedBy == "" {
			add(check)
		}
	}
	for _, check := range unmet {
		if blocker := byID[check.BlockedBy]; blocker != nil {
			blocker.Blocked, blocker.Blocks = blocker.Blocked+1, blocker.Blocks || r.Blocks(check)
		} else if check.BlockedBy != "" {
			add(check)
		}
	}
	return findings
}

// Evidence returns the exchange that shows the result best, or nil.
func (c Check) Evidence() *Exchange {
	if i := slices.IndexFunc(c.Exchanges, func(x Exchange) bool { return x.Evidence }); i >= 0 {
		return &c.Exchanges[i]
	}
	return nil
}

// Detail is one labelled line of a finding.
type Detail struct{ Label, Text string }

// Details returns a finding in the fixed shape that every format shows.
func (f *Finding) Details() []Detail {
	details := f.Facts()
	if len(f.Timelines) > 0 {
		details = slices.Insert(details, 0, Detail{"Story", f.Timelines[0].String()})
	}
	return details
}

// Facts returns the details but for the story, which a page draws.
func (f *Finding) Facts() []Detail {
	var sent, answer string
	if x := f.Evidence(); x != nil && len(f.Timelines) == 0 {
		sent, answer = x.Request.Method+" "+x.Label, x.Answer()
	}
	details := []Detail{
		{"Sent", sent}, {"Contract", f.Contract}, {"Answer", answer}, {"Problem", f.Reason}, {"Cause", f.Diagnosis},
		{"Fix", f.Fix}, {"Same for", IDs(f.Also)},
	}
	for _, attachment := range f.Attachments {
		details = append(details, Detail(attachment))
	}
	details = append(details, Detail{"Repeat", f.Repeat})
	return slices.DeleteFunc(details, func(d Detail) bool { return d.Text == "" })
}

// Group is a run of checks that have something in common.
type Group struct {
	Name   string
	Checks []Check
}

// Features groups the checks by their feature's title.
func (r *Receiver) Features() []Group {
	return group(r.Checks, func(c Check) string { return cmp.Or(c.Scenario.Feature, "Other checks") })
}

// NotChecked groups the skipped checks by their reason.
func (r *Receiver) NotChecked() []Group {
	return group(r.With(Skip), func(c Check) string { return c.Reason })
}

// With returns the checks that have this status.
func (r *Receiver) With(status Status) []Check {
	return slices.DeleteFunc(slices.Clone(r.Checks), func(c Check) bool { return c.Status != status })
}

func group(checks []Check, name func(Check) string) []Group {
	var groups []Group
	for _, check := range checks {
		i := slices.IndexFunc(groups, func(g Group) bool { return g.Name == name(check) })
		if i < 0 {
			i, groups = len(groups), append(groups, Group{Name: name(check)})
		}
		groups[i].Checks = append(groups[i].Checks, check)
	}
	return groups
}

// IDs lists the checks' ids, with a shared prefix written once: "effect/{applied,redelivery}".
func IDs(checks []Check) string {
	var parts []string
	for _, g := range group(checks, func(c Check) string { return c.ID[:strings.Index(c.ID, "/")+1] }) {
		names := make([]string, len(g.Checks))
		for i, check := range g.Checks {
			names[i] = strings.TrimPrefix(check.ID, g.Name)
		}
		if len(names) == 1 {
			parts = append(parts, g.Name+names[0])
		} else {
			parts = append(parts, g.Name+"{"+strings.Join(names, ", ")+"}")
		}
	}
	return strings.Join(parts, ", ")
}
