package cli

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/suggest"
	"github.com/hookproof/hookproof/internal/terminal"
)

const pretty = "pretty"

// output is one report of a run. Without a file it goes to standard output.
type output struct {
	format, file string
	// wanted holds the places in the run of the receivers that asked for it.
	wanted  []int
	results []*report.Receiver
}

// outputs writes a run's reports: the terminal's as each receiver ends, and the others after the last.
type outputs struct {
	stdout io.Writer
	list   []*output
}

// newOutputs checks every --format before the run, so that none of its results is lost after it.
func newOutputs(stdout io.Writer, receivers []config.Receiver) (*outputs, error) {
	o := &outputs{stdout: stdout}
	for i, receiver := range receivers {
		for _, text := range receiver.Formats {
			if err := o.want(i, text); err != nil {
				return nil, fmt.Errorf("--format: %w", err)
			}
		}
	}
	if o.to("") == nil {
		o.list = append(o.list, &output{format: pretty})
	}
	// What is on standard output speaks for the exit code, and so for every receiver.
	for i := range receivers {
		o.to("").wanted = append(o.to("").wanted, i)
	}
	return o, nil
}

func (o *outputs) to(file string) *output {
	if i := slices.IndexFunc(o.list, func(out *output) bool { return out.file == file }); i >= 0 {
		return o.list[i]
	}
	return nil
}

func (o *outputs) want(receiver int, text string) error {
	format, file, _ := strings.Cut(text, ":")
	format = strings.ToLower(strings.TrimSpace(format))
	if known := append([]string{pretty}, report.Formats()...); !slices.Contains(known, format) {
		return suggest.Unknown("format", format, known)
	}
	if file == "-" {
		file = ""
	} else if file != "" {
		file = filepath.Clean(file)
	}
	out := o.to(file)
	switch {
	case out == nil:
		out = &output{format: format, file: file}
		o.list = append(o.list, out)
	case out.format != format:
		return fmt.Errorf("%s and %s would both go to %s: give each its own file, as in %s:FILE", out.format, format, cmp.Or(file, "standard output"), format)
	}
	if out.wanted = append(out.wanted, receiver); file == "" {
		return nil
	}
	return checkWritable(file)
}

func checkWritable(file string) error {
	err := os.MkdirAll(filepath.Dir(file), 0o755)
	if err == nil {
		var f *os.File
		if f, err = os.OpenFile(file, os.O_WRONLY|os.O_CREATE, 0o644); err == nil {
			return f.Close()
		}
	}
	return fmt.Errorf("cannot write %s (%w): name a file in a folder that you can write to", file, errors.Unwrap(err))
}

// isLive reports whether the output is the one that people watch.
func (out *output) isLive() bool { return out.format == pretty && out.file == "" }

// people returns a printer for standard output, which writes nothing if a program reads that.
func (o *outputs) people() *terminal.Printer {
	if o.to("").isLive() {
		return terminal.New(o.stdout)
	}
	return terminal.New(io.Discard)
}

func (o *outputs) add(receiver int, result *report.Receiver) {
	for _, out := range o.list {
		if !slices.Contains(out.wanted, receiver) {
			continue
		}
		// An error has been shown already.
		if out.results = append(out.results, result); out.isLive() && result.Error == "" {
			o.people().Receiver(result)
		}
	}
}

func (o *outputs) finish() error {
	var errs []error
	for _, out := range o.list {
		errs = append(errs, o.write(out))
	}
	return errors.Join(errs...)
}

func (o *outputs) write(out *output) error {
	run := report.New(out.results...)
	var content bytes.Buffer
	switch {
	case out.isLive():
		return nil
	case out.format == pretty:
		terminal.New(&content).Report(run)
	default:
		if err := run.Write(&content, out.format); err != nil {
			return err
		}
	}
	if out.file == "" {
		_, err := content.WriteTo(o.stdout)
		return err
	}
	if err := os.WriteFile(out.file, content.Bytes(), 0o644); err != nil {
		return fmt.Errorf("cannot write the %s report: %w", out.format, err)
	}
	return nil
}
