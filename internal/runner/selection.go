package runner

import (
	"fmt"
	"maps"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/features"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/internal/text/suggest"
	"github.com/hookproof/hookproof/specs"
	"github.com/hookproof/hookproof/steps"
)

func (r *run) selectChecks() (err error) {
	if r.all, err = features.For(r.session.Sim.Provider); err != nil {
		return err
	}
	if err := r.checkNotApplicable(); err != nil {
		return err
	}
	builtIn := len(r.all)
	for _, folder := range r.settings.Features {
		if err := r.addOwn(folder, builtIn); err != nil {
			return err
		}
	}
	var paths []string
	if r.hooks.Godog != nil {
		paths = r.hooks.Godog.Paths
	}
	for _, place := range paths {
		if !slices.ContainsFunc(r.all, func(c *features.Check) bool { return isAt(place, c) }) {
			return fmt.Errorf("%s holds no check of %s: name your own scenarios with HOOKPROOF_FEATURES", place, r.session.Sim.Provider.Title)
		}
	}
	for _, pattern := range r.settings.Only {
		if !slices.ContainsFunc(r.all, func(c *features.Check) bool { return Matches(pattern, c.ID) }) {
			return r.noMatch(pattern)
		}
	}
	r.checks = slices.DeleteFunc(slices.Clone(r.all), func(c *features.Check) bool {
		return !r.isChosen(c) || len(paths) > 0 && !slices.ContainsFunc(paths, func(place string) bool { return isAt(place, c) })
	})
	return nil
}

func (r *run) isChosen(c *features.Check) bool {
	return len(r.settings.Only) == 0 || slices.ContainsFunc(r.settings.Only, func(pattern string) bool { return Matches(pattern, c.ID) })
}

// withOmissions adds the checks that the user's spec leaves out, as not checked, each at the end of its group.
func (r *run) withOmissions(checks []report.Check) []report.Check {
	omissions, _ := features.Omissions(r.session.Sim.Provider) // selectChecks has read the same files.
	for _, omission := range omissions {
		if _, excused := r.session.Sim.Provider.NotApplicable[omission.ID]; excused || !r.isChosen(omission.Check) {
			continue
		}
		group, _, _ := strings.Cut(omission.ID, "/")
		at := len(checks)
		for i, c := range checks {
			if Matches(group, c.ID) {
				at = i + 1
			}
		}
		skipped := finding.Skip("If the provider has this, add %s to its spec.", omission.Missing)
		checks = slices.Insert(checks, at, r.report(omission.Check, steps.Result{Finding: skipped}))
	}
	return checks
}

// checkNotApplicable refuses a misspelt id in a user's spec, whose loader does not know the checks.
func (r *run) checkNotApplicable() error {
	p := r.session.Sim.Provider
	if !specs.IsPath(p.Argument()) || len(p.NotApplicable) == 0 {
		return nil
	}
	everything, err := features.All()
	for _, id := range slices.Sorted(maps.Keys(p.NotApplicable)) {
		if err == nil && !slices.ContainsFunc(everything, func(c *features.Check) bool { return c.ID == id }) {
			err = fmt.Errorf("%s: not_applicable: %w", p.Argument(), suggest.Unknown("check", id, Names(everything)))
		}
	}
	return err
}

// isAt reports whether one of godog's paths names the check's folder, its file, or its FILE:LINE.
func isAt(place string, c *features.Check) bool {
	place, file := path.Clean(filepath.ToSlash(place)), path.Clean(filepath.ToSlash(c.File.Name))
	return strings.HasPrefix(file+"/", place+"/") || place == fmt.Sprint(file, ":", c.Line)
}

// Matches reports whether a pattern is the id, its group, or a glob that fits it.
func Matches(pattern, id string) bool {
	pattern, id = strings.ToLower(strings.TrimSpace(pattern)), strings.ToLower(id)
	// A * may cross the slash, so that *key* finds every check on keys.
	matched, _ := path.Match(strings.ReplaceAll(pattern, "/", ":"), strings.ReplaceAll(id, "/", ":"))
	return matched || strings.HasPrefix(id, strings.TrimSuffix(pattern, "/")+"/")
}

// Names lists the ids and the groups of some checks.
func Names(checks []*features.Check) []string {
	var groups, ids []string
	for _, check := range checks {
		if group, _, _ := strings.Cut(check.ID, "/"); !slices.Contains(groups, group) {
			groups = append(groups, group)
		}
		ids = append(ids, check.ID)
	}
	return append(groups, ids...)
}

func (r *run) noMatch(pattern string) error {
	omissions, _ := features.Omissions(r.session.Sim.Provider)
	if i := slices.IndexFunc(omissions, func(o features.Omission) bool { return Matches(pattern, o.ID) }); i >= 0 {
		return fmt.Errorf("--only %s matches no check that applies to %s: %s needs %s in the spec", pattern, r.session.Sim.Provider.Title, omissions[i].ID, omissions[i].Missing)
	}
	everything, _ := features.All()
	if slices.ContainsFunc(everything, func(c *features.Check) bool { return Matches(pattern, c.ID) }) {
		return fmt.Errorf("--only %s matches no check that applies to %s: `hookproof explain --provider %s` lists those that do",
			pattern, r.session.Sim.Provider.Title, r.session.Sim.Provider.Argument())
	}
	return fmt.Errorf("--only matches no check: %w", suggest.Unknown("check", pattern, Names(r.all)))
}

// addOwn adds a team's scenarios. An undefined step is an error before anything is sent.
func (r *run) addOwn(folder string, builtIn int) error {
	checks, err := features.Read(folder)
	if err != nil {
		return err
	}
	for _, check := range checks {
		for _, step := range check.Steps {
			if !r.steps.Defines(step.Text) {
				return document.At(check.File.Name, step.Line, undefined(step.Text))
			}
		}
		if slices.ContainsFunc(r.all[:builtIn], func(c *features.Check) bool { return c.ID == check.ID }) {
			return document.At(check.File.Name, check.Line, fmt.Errorf("%s is the id of a built-in check: choose another", check.ID))
		}
		// The rows of an outline can share a title.
		id := check.ID
		for n := 2; slices.ContainsFunc(r.all, func(c *features.Check) bool { return c.ID == check.ID }); n++ {
			check.ID = fmt.Sprintf("%s-%d", id, n)
		}
		r.all = append(r.all, check)
	}
	return nil
}

var (
	alternatives = regexp.MustCompile(`\{?([\w-]+)\|([\w-]+)\}?`)
	quoted       = regexp.MustCompile(`"[^"]*"`)
)

func undefined(text string) error {
	var known []string
	for _, step := range steps.All() {
		known = append(known, alternatives.ReplaceAllString(step.Text, "$1"), alternatives.ReplaceAllString(step.Text, "$2"))
	}
	if near := suggest.Nearest(quoted.ReplaceAllString(text, "{string}"), known); near != "" {
		return fmt.Errorf("the step %q is undefined: did you mean %q? `hookproof explain --steps` lists them all", text, near)
	}
	return fmt.Errorf("the step %.200q is undefined: `hookproof explain --steps` lists those that exist", text)
}
