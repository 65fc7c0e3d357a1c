package cli

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/hookproof/hookproof/internal/cli/terminal"
	"github.com/hookproof/hookproof/internal/text/suggest"
)

const pretty = "pretty"

// destination is one value of --format. Without a file it is standard output.
type destination struct{ format, file string }

// destinations reads the values of --format, and adds the terminal's if none has standard output.
// It tries each file, so that no result is lost after the work is done.
func destinations(texts, known []string) ([]destination, error) {
	var all []destination
	for _, text := range texts {
		d := parseDestination(text)
		i := slices.IndexFunc(all, func(other destination) bool { return other.file == d.file })
		var err error
		switch {
		case !slices.Contains(known, d.format):
			err = suggest.Unknown("format", d.format, known)
		case i >= 0 && all[i] != d:
			err = fmt.Errorf("%s and %s would both go to %s: give each its own file, as in %[2]s:FILE", all[i].format, d.format, cmp.Or(d.file, "standard output"))
		case i < 0:
			all, err = append(all, d), checkWritable(d.file)
		}
		if err != nil {
			return nil, fmt.Errorf("--format: %w", err)
		}
	}
	if !slices.ContainsFunc(all, func(d destination) bool { return d.file == "" }) {
		all = append(all, destination{format: pretty})
	}
	return all, nil
}

func parseDestination(text string) destination {
	format, file, _ := strings.Cut(text, ":")
	if file == "-" {
		file = ""
	} else if file != "" {
		file = filepath.Clean(file)
	}
	return destination{strings.ToLower(strings.TrimSpace(format)), file}
}

func checkWritable(file string) error {
	if file == "" {
		return nil
	}
	err := os.MkdirAll(filepath.Dir(file), 0o755)
	if err == nil {
		var f *os.File
		if f, err = os.OpenFile(file, os.O_WRONLY|os.O_CREATE, 0o644); err == nil {
			return f.Close()
		}
	}
	return fmt.Errorf("cannot write %s (%w): name a file in a folder that you can write to", file, errors.Unwrap(err))
}

func (d destination) write(stdout io.Writer, write func(io.Writer) error) error {
	if d.file == "" {
		if err := write(stdout); !errors.Is(err, syscall.EPIPE) {
			return err
		}
		return nil // The reader has had enough.
	}
	var content bytes.Buffer
	if err := cmp.Or(write(&content), os.WriteFile(d.file, content.Bytes(), 0o644)); err != nil {
		return fmt.Errorf("cannot write the %s report: %w", d.format, err)
	}
	return nil
}

// plainFormats is --format for a command whose only formats are pretty and json.
type plainFormats struct {
	texts []string
	all   []destination
}

func (f *plainFormats) add(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&f.texts, "format", nil, "the output, as `NAME[:FILE]`: pretty or json (repeatable)")
}

// check comes before the command's work, and write after it.
func (f *plainFormats) check() (err error) {
	f.all, err = destinations(f.texts, []string{pretty, "json"})
	return err
}

func (f *plainFormats) write(stdout io.Writer, value any, show func(*terminal.Printer)) error {
	var errs []error
	for _, d := range f.all {
		errs = append(errs, d.write(stdout, func(w io.Writer) error {
			if d.format == pretty {
				show(terminal.New(w))
				return nil
			}
			encoder := json.NewEncoder(w)
			encoder.SetIndent("", "  ")
			return encoder.Encode(value)
		}))
	}
	return errors.Join(errs...)
}
