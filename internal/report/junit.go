package report

import (
	"encoding/xml"
	"fmt"
	"io"
	"strconv"
	"strings"
)

type junitTotals struct {
	Name     string  `xml:"name,attr"`
	Tests    int     `xml:"tests,attr"`
	Failures int     `xml:"failures,attr"`
	Errors   int     `xml:"errors,attr"`
	Skipped  int     `xml:"skipped,attr"`
	Time     seconds `xml:"time,attr"`
}

type junitReport struct {
	XMLName xml.Name `xml:"testsuites"`
	junitTotals
	Suites []junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	junitTotals
	Timestamp  string          `xml:"timestamp,attr"`
	Properties []junitProperty `xml:"properties>property"`
	Cases      []junitCase     `xml:"testcase"`
}

type junitProperty struct {
	Name  string `xml:"name,attr"`
	Value string `xml:"value,attr"`
}

// junitCase has no system-out: CI systems read [[ATTACHMENT|path]] there as an order to publish
// a file, and that text could come from the receiver.
type junitCase struct {
	Class   string       `xml:"classname,attr"`
	Name    string       `xml:"name,attr"`
	Time    seconds      `xml:"time,attr"`
	Failure *junitResult `xml:"failure"`
	Error   *junitResult `xml:"error"`
	Skipped *junitResult `xml:"skipped"`
}

// junitResult repeats its message in its text, which is all that GitLab shows.
type junitResult struct {
	Message string `xml:"message,attr"`
	Type    Status `xml:"type,attr,omitempty"`
	Text    string `xml:",cdata"`
}

// seconds holds milliseconds, and writes them as seconds.
type seconds int64

func (ms seconds) MarshalText() ([]byte, error) {
	return fmt.Appendf(nil, "%.3f", float64(ms)/1000), nil
}

func (r *Report) writeJUnit(w io.Writer) error {
	all := junitReport{junitTotals: junitTotals{Name: "hookproof"}}
	for _, s := range r.suites() {
		one := s.junit()
		all.Suites = append(all.Suites, one)
		all.Tests += one.Tests
		all.Failures += one.Failures
		all.Errors += one.Errors
		all.Skipped += one.Skipped
		all.Time += one.Time
	}
	data, err := xml.MarshalIndent(all, "", "  ")
	if err == nil {
		_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, data)
	}
	return err
}

func (s suite) junit() junitSuite {
	out := junitSuite{
		junitTotals: junitTotals{Name: s.key, Tests: len(s.Checks), Time: seconds(s.DurationMS)},
		Timestamp:   s.StartedAt.UTC().Format("2006-01-02T15:04:05"),
		Properties: []junitProperty{
			{"provider", Printable(s.Provider)}, {"url", Printable(s.URL)}, {"verdict", string(s.Verdict)}, {"seed", strconv.FormatInt(s.Seed, 10)},
		},
	}
	for i, note := range s.Notes {
		out.Properties = append(out.Properties, junitProperty{fmt.Sprintf("note.%d", i+1), Printable(note)})
	}
	for _, check := range s.Checks {
		// Jenkins splits a class name at its last dot, which gives a package for each receiver.
		group, _, _ := strings.Cut(check.ID, "/")
		test := junitCase{Class: s.key + "." + slug(group), Name: Printable(check.ID + ": " + check.Title), Time: seconds(check.DurationMS)}
		result := &junitResult{Message: s.message(check), Text: s.explanation(check)}
		switch {
		case check.Status == Pass:
		case check.ID == completed:
			test.Error = result
			out.Errors++
		case s.Blocks(check):
			test.Failure, result.Type = result, check.Status
			out.Failures++
		default:
			test.Skipped = result
			out.Skipped++
		}
		out.Cases = append(out.Cases, test)
	}
	return out
}
