package cli

import (
	"errors"
	"io"
	"slices"

	"github.com/hookproof/hookproof/internal/cli/terminal"
	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/report"
)

// outputs writes a run's reports: the terminal's as each receiver ends, and the others after the last.
type outputs struct {
	stdout  io.Writer
	all     []destination
	results map[destination][]*report.Receiver
	// people writes to standard output, or nowhere if a program reads that.
	people *terminal.Printer
}

func newOutputs(stdout io.Writer, receivers ...config.Receiver) (*outputs, error) {
	var texts []string
	for _, receiver := range receivers {
		texts = append(texts, receiver.Formats...)
	}
	all, err := destinations(texts, append([]string{pretty}, report.Formats()...))
	o := &outputs{stdout, all, map[destination][]*report.Receiver{}, terminal.New(io.Discard)}
	if slices.Contains(all, destination{format: pretty}) {
		o.people = terminal.New(stdout)
	}
	return o, err
}

// add puts a result in the files that its receiver asked for. What is on standard output speaks for
// the exit code, and so for every receiver.
func (o *outputs) add(receiver config.Receiver, result *report.Receiver) {
	for _, d := range o.all {
		if d.file == "" || slices.ContainsFunc(receiver.Formats, func(text string) bool { return parseDestination(text) == d }) {
			o.results[d] = append(o.results[d], result)
		}
	}
	if o.people.Verbose = receiver.Verbose; result.Error == "" { // An error has been shown already.
		o.people.Receiver(result)
	}
}

func (o *outputs) finish() error {
	var errs []error
	for _, d := range o.all {
		errs = append(errs, d.write(o.stdout, func(w io.Writer) error {
			run := report.New(o.results[d]...)
			if d.format != pretty {
				return run.Write(w, d.format)
			}
			if d.file != "" {
				printer := terminal.New(w)
				printer.Verbose = o.people.Verbose
				printer.Report(run)
			}
			return nil
		}))
	}
	return errors.Join(errs...)
}
