package features

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	gherkin "github.com/cucumber/gherkin/go/v42"
	messages "github.com/cucumber/messages/go/v34"

	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/specs"
)

// File is a feature file.
type File struct {
	Name    string
	Content []byte
}

// Check is one scenario, or one row of an outline.
type Check struct {
	// ID comes from the tag @id:ID, and Level from @must or @should.
	ID, Title, Level string
	// Why and Fix come from the paragraphs of the description that start with those words.
	Why, Fix string
	// Fact names the part of the contract that the check rests on.
	Fact string
	// Needs lists what a provider must have for the check to apply.
	Needs   []string
	Steps   []Step
	Feature string
	File    *File
	Line    int

	shouldIfAssumed bool
	key             string
}

// Contract states the fact that the check rests on, with its source, or is "".
func (c *Check) Contract(p *specs.Provider) string {
	if clause, ok := p.Clause(c.Fact); ok {
		return fmt.Sprintf("%s: %s (%s)", clause.Name, clause.Text, clause.Source())
	}
	return ""
}

// Step is one line of a scenario.
type Step struct {
	Keyword, Text string
	Line          int
}

// Find returns the check that a scenario of godog's stands for, or nil. Godog parses the files
// anew, so only their content can tell.
func Find(checks []*Check, scenario *messages.Pickle) *Check {
	key := keyOf(scenario)
	if i := slices.IndexFunc(checks, func(c *Check) bool { return c.key == key }); i >= 0 {
		return checks[i]
	}
	return nil
}

func keyOf(pickle *messages.Pickle) string {
	return fmt.Sprint(pickle.Name, "\n", pickle.Location.Line, "\n", pickle.Uri[strings.LastIndexAny(pickle.Uri, `/\`)+1:], "\n", stepTexts(pickle))
}

func stepTexts(pickle *messages.Pickle) []string {
	texts := make([]string, len(pickle.Steps))
	for i, step := range pickle.Steps {
		texts[i] = step.Text
	}
	return texts
}

// index finds the parts of a document by the ids that its pickles refer to.
type index struct {
	scenarios map[string]*messages.Scenario
	steps     map[string]*messages.Step
	rows      map[string]*strings.Replacer
}

func (x index) add(background *messages.Background, scenario *messages.Scenario) {
	var steps []*messages.Step
	if background != nil {
		steps = background.Steps
	}
	if scenario != nil {
		x.scenarios[scenario.Id], steps = scenario, scenario.Steps
		for _, examples := range scenario.Examples {
			for _, row := range examples.TableBody {
				var pairs []string
				for i, cell := range row.Cells {
					pairs = append(pairs, "<"+examples.TableHeader.Cells[i].Value+">", cell.Value)
				}
				x.rows[row.Id] = strings.NewReplacer(pairs...)
			}
		}
	}
	for _, step := range steps {
		x.steps[step.Id] = step
	}
}

func parse(file *File) ([]*Check, error) {
	newID := (&messages.Incrementing{}).NewId
	doc, err := gherkin.ParseGherkinDocument(bytes.NewReader(file.Content), newID)
	if err != nil {
		return nil, syntaxError(file.Name, err)
	}
	if doc.Feature == nil {
		return nil, nil
	}
	x := index{map[string]*messages.Scenario{}, map[string]*messages.Step{}, map[string]*strings.Replacer{}}
	descriptions := []string{doc.Feature.Description}
	for _, child := range doc.Feature.Children {
		x.add(child.Background, child.Scenario)
		if child.Rule != nil {
			descriptions = append(descriptions, child.Rule.Description)
			for _, inner := range child.Rule.Children {
				x.add(inner.Background, inner.Scenario)
			}
		}
	}
	if stray := strayStep.FindStringSubmatch(strings.Join(descriptions, "\n")); stray != nil {
		before, _, _ := bytes.Cut(file.Content, []byte(stray[1]))
		return nil, document.At(file.Name, 1+bytes.Count(before, []byte("\n")),
			errors.New("this step is in no scenario, so it would never run: put a line that starts with \"Scenario:\" above it"))
	}
	var checks []*Check
	for _, pickle := range gherkin.Pickles(*doc, file.Name, newID) {
		check := x.check(pickle)
		check.Feature, check.File = doc.Feature.Name, file
		if err := check.validate(); err != nil {
			return nil, err
		}
		checks = append(checks, check)
	}
	return checks, nil
}

var (
	description = regexp.MustCompile(`^(?:Why: )?(.*?) ?(?:Fix: (.*))?$`)
	// Gherkin takes a scenario with a misspelt heading for a description.
	strayStep  = regexp.MustCompile(`(?ms)^\s*((?:Given|When) [^\n]*).*^\s*Then `)
	notInID    = regexp.MustCompile(`[^\pL\pN]+`)
	errorPlace = regexp.MustCompile(`\((\d+):\d+\): (?:expected: .*, got (.*)|(.*))`)
)

func (x index) check(pickle *messages.Pickle) *Check {
	scenario := x.scenarios[pickle.AstNodeIds[0]]
	row := cmp.Or(x.rows[pickle.AstNodeIds[len(pickle.AstNodeIds)-1]], strings.NewReplacer())
	prose := description.FindStringSubmatch(strings.Join(strings.Fields(scenario.Description), " "))
	check := &Check{
		ID:    "custom/" + strings.Trim(notInID.ReplaceAllString(strings.ToLower(pickle.Name), "-"), "-"),
		Title: pickle.Name, Level: "must", Why: prose[1], Fix: prose[2], Line: int(pickle.Location.Line), key: keyOf(pickle),
	}
	for _, tag := range pickle.Tags {
		switch name, value, _ := strings.Cut(row.Replace(tag.Name), ":"); name {
		case "@id":
			check.ID = value
		case "@must", "@should":
			check.Level = name[1:]
		case "@fact":
			check.Fact = value
		case "@needs":
			check.Needs = append(check.Needs, value)
		case "@should-if-assumed":
			check.shouldIfAssumed = true
		}
	}
	for _, step := range pickle.Steps {
		written := x.steps[step.AstNodeIds[0]]
		check.Steps = append(check.Steps, Step{written.Keyword, step.Text, int(written.Location.Line)})
	}
	return check
}

func (c *Check) validate() error {
	if len(c.Steps) == 0 {
		return document.At(c.File.Name, c.Line, errors.New("this scenario has no steps: start each with Given, When or Then"))
	}
	for _, step := range append([]Step{{Text: c.Feature + c.Title + c.Why + c.Fix, Line: c.Line}}, c.Steps...) {
		if strings.Contains(step.Text, document.Undecodable) {
			return document.At(c.File.Name, step.Line, document.ErrNotUTF8)
		}
	}
	return nil
}

func syntaxError(name string, err error) error {
	match := errorPlace.FindStringSubmatch(err.Error())
	switch {
	case match == nil:
		return fmt.Errorf("%s: not valid Gherkin: %w", name, err)
	case match[2] != "":
		return fmt.Errorf("%s:%s: not valid Gherkin: %.200s starts with no keyword that fits here, such as Feature:, Scenario: or Given", name, match[1], match[2])
	default:
		return fmt.Errorf("%s:%s: not valid Gherkin: %s", name, match[1], match[3])
	}
}
