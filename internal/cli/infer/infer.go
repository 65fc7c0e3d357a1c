// Package infer writes a provider's spec from captured webhooks. It searches for the recipe that
// reproduces their signature, guesses where the values that matter sit, and replaces personal ones.
package infer

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hookproof/hookproof/internal/capture"
	"github.com/hookproof/hookproof/internal/text/redact"
	"github.com/hookproof/hookproof/specs"
)

// maxSamples bounds the work. More captures would add little to a schema.
const maxSamples = 50

// Result is a spec, and how it came about.
type Result struct {
	// Spec is the file, and Provider what it loads as.
	Spec     []byte
	Provider *specs.Provider
	// Unsolved says what was tried, if no recipe reproduces the signature.
	Unsolved string
	// Replaced lists the paths whose values were personal.
	Replaced []string
	// Notes name the captures that were left out, or that the recipe does not fit.
	Notes []string
}

// Settings are what the user knows besides the captures.
type Settings struct {
	Name, Title string
	Secret      string
	// SignedURL is the URL that the provider was given, where the captures do not show it.
	SignedURL string
}

// Spec writes a spec that loads, also when no recipe fits.
func Spec(settings Settings, requests []*capture.Request) (*Result, error) {
	result := new(Result)
	samples, err := result.read(requests, settings.SignedURL)
	if err != nil {
		return nil, err
	}
	d := &draft{Settings: settings}
	d.Signature, result.Unsolved = findRecipe(samples[0], settings.Secret)
	for _, s := range samples {
		if result.Unsolved == "" && !s.adopt(d.Signature, settings.Secret) {
			result.Notes = append(result.Notes, fmt.Sprintf("The recipe does not fit %s. %s", s.name, cmp.Or(s.lost, "It may have another secret.")))
		}
	}
	d.Solved = result.Unsolved == ""
	result.Replaced = d.describe(samples)
	if result.Spec, err = d.write(); err != nil {
		return nil, err
	}
	if result.Provider, err = specs.Parse(settings.Name+".yaml", result.Spec, nil); err != nil {
		return nil, fmt.Errorf("no spec can be made of %s (%s): write one from the template, which init writes without --from",
			samples[0].name, redact.New(settings.Secret).String(err.Error()))
	}
	return result, nil
}

// read returns the requests that are webhooks of the same kind as the first.
func (r *Result) read(requests []*capture.Request, signedURL string) (samples []*sample, err error) {
	if len(requests) > maxSamples {
		r.Notes = append(r.Notes, fmt.Sprintf("Only the first %d of the %d requests were read.", maxSamples, len(requests)))
	}
	for _, request := range requests[:min(len(requests), maxSamples)] {
		s, failure := newSample(request, signedURL)
		if failure != nil {
			err, r.Notes = cmp.Or(err, failure), append(r.Notes, fmt.Sprintf("Left out: %v.", failure))
			continue
		}
		samples = append(samples, s)
	}
	if len(samples) == 0 {
		return nil, err
	}
	// A browser's export holds other traffic too, and a capture that has lost bytes is a poor one to search.
	slices.SortStableFunc(samples, func(a, b *sample) int { return cmp.Compare(b.promise(), a.promise()) })
	first := samples[0]
	return slices.DeleteFunc(samples, func(s *sample) bool {
		unlike := s.req.Method != first.req.Method || s.format != first.format || s.isSigned() != first.isSigned()
		if unlike {
			r.Notes = append(r.Notes, fmt.Sprintf("Left out: %s is not sent or signed as %s is.", s.name, first.name))
		}
		return unlike
	}), nil
}
