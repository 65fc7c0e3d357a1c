package inspect

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/capture"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

const (
	maxText     = 400 // characters of one text
	maxProblems = 8
)

func (in *Inspector) result(c *capture.Request, a *attempt, cause string, now time.Time) *Result {
	r := &Result{
		Title: a.sim.Provider.Title, Genuine: a.checked.Valid, Cause: cause,
		Steps: append(a.options(in.provider), a.steps()...), Facts: a.facts(now),
		Notes: slices.DeleteFunc(append(a.notes, a.unsigned()), func(note string) bool { return note == "" }),
	}
	if !c.IsBodyAlone() {
		r.Source = excerpt(c.Name) + " is " + c.Form + "."
	}
	settings := in.settings
	settings.URL = a.req.URL
	secrets := settings.Redactor(a.sim.Provider)
	clean := func(text *string) { *text = excerpt(secrets.String(*text)) }
	for _, lines := range [][]report.Detail{r.Steps, r.Facts} {
		for i := range lines {
			clean(&lines[i].Text)
		}
	}
	for i := range r.Notes {
		clean(&r.Notes[i])
	}
	clean(&r.Cause)
	return r
}

func line(label, text string) report.Detail { return report.Detail{Label: label, Text: text} }

// excerpt keeps both ends of a long text, and spells out what a terminal would hide or obey.
func excerpt(text string) string {
	if len(text) > maxText {
		text = strings.ToValidUTF8(text[:maxText*3/5], "") + " … " + strings.ToValidUTF8(text[len(text)-maxText/5:], "")
	}
	quoted := strconv.Quote(text)
	return strings.NewReplacer(`\"`, `"`, `\\`, `\`).Replace(quoted[1 : len(quoted)-1])
}

// options says which value of each open option fits.
func (a *attempt) options(given *specs.Provider) []report.Detail {
	var lines []report.Detail
	for _, name := range slices.Sorted(maps.Keys(given.Options)) {
		option, value := given.Options[name], a.sim.Provider.Settings[name]
		switch _, chosen := given.Chosen[name]; {
		case chosen || option.Ambiguous == "" && value == option.Default:
		case a.checked.Valid:
			lines = append(lines, line("Option", name+"="+value+" fits"))
		default:
			lines = append(lines, line("Option", fmt.Sprintf("no value of %s fits as captured; these steps use %s", name, value)))
		}
	}
	return lines
}

func (a *attempt) facts(now time.Time) []report.Detail {
	payload, err := a.payload()
	if err != nil {
		return []report.Detail{line("Schema", "not checked: "+err.Error()), a.age(gjson.Result{}, now)}
	}
	p := a.sim.Provider
	typ := a.sim.Identify(payload, a.req.Header)
	if typ == nil {
		event := "of no type that the spec lists"
		if name := gjson.GetBytes(payload, p.Fields.Type).String(); p.Fields.Type != "" && name != "" {
			event = name + ", which the spec does not list"
		}
		return []report.Detail{line("Event", event), line("Schema", "not checked"), a.age(gjson.GetBytes(payload, p.Fields.Date), now)}
	}
	lines := append([]report.Detail{line("Event", typ.Name)}, schemaLines(p.Schema(typ).Problems(payload))...)
	return append(lines, a.age(gjson.GetBytes(payload, typ.Fields.Date), now))
}

func schemaLines(problems []specs.Problem) []report.Detail {
	if len(problems) == 0 {
		return []report.Detail{line("Schema", "the payload fits the spec")}
	}
	lines := []report.Detail{line("Schema", "the payload differs from the spec")}
	for _, problem := range problems[:min(len(problems), maxProblems)] {
		lines = append(lines, line("", problem.String()))
	}
	if len(problems) > maxProblems {
		lines = append(lines, line("", fmt.Sprintf("and %d more", len(problems)-maxProblems)))
	}
	return lines
}

// age goes by the time of signing, or else by the payload's date.
func (a *attempt) age(date gjson.Result, now time.Time) report.Detail {
	recipe := a.verifier.Recipe
	if at, ok := signing.ParseTime(recipe, a.checked.Timestamp); ok && recipe.SignsTimestamp() {
		text := "signed " + ago(at, now)
		if limit := recipe.Tolerance; limit != nil && now.Sub(at) > limit.Value {
			text += fmt.Sprintf("; a receiver that allows %s would refuse it now", span(limit.Value))
		}
		return line("Age", text)
	}
	if date.Type == gjson.Number {
		return line("Age", "dated "+ago(time.Unix(date.Int(), 0), now))
	}
	if at := date.Time(); !at.IsZero() {
		return line("Age", "dated "+ago(at, now))
	}
	return line("Age", "unknown")
}

func ago(at, now time.Time) string {
	relation := " ago"
	if at.After(now) {
		relation = " from now"
	}
	return at.UTC().Format(time.DateTime) + " UTC, " + span(now.Sub(at).Abs()) + relation
}

// span rounds down to the largest unit of which there are at least two.
func span(d time.Duration) string {
	const day = 24 * time.Hour
	switch {
	case d >= 2*day:
		return fmt.Sprintf("%d days", d/day)
	case d >= 2*time.Hour:
		return fmt.Sprintf("%d hours", d/time.Hour)
	case d >= 2*time.Minute:
		return fmt.Sprintf("%d minutes", d/time.Minute)
	default:
		return fmt.Sprintf("%d s", d/time.Second)
	}
}
