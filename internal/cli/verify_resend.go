package cli

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/report/curl"
	"github.com/hookproof/hookproof/internal/text/redact"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

// attachCurl gives each failure that one request shows the command that sends that request again.
func attachCurl(result *report.Receiver, settings config.Receiver) {
	p, err := settings.Spec()
	if err != nil {
		return // The run has said so.
	}
	writer := curlWriter(settings, p)
	for i, check := range result.Checks {
		x := check.Evidence()
		if !check.Unmet() || check.BlockedBy != "" || x == nil || len(check.Timelines) > 0 {
			continue
		}
		text, err := resend(writer, p.Signature, check, x)
		if err != nil {
			text = fmt.Sprintf("There is no command, since %v.", err)
		}
		result.Checks[i].Attachments = slices.Concat(check.Attachments, []report.Attachment{{Label: "Resend", Text: text}})
	}
}

func resend(writer curl.Writer, recipe *specs.Signature, check report.Check, x *report.Exchange) (string, error) {
	req := x.Sent()
	if req == nil {
		return "", errors.New("the request is too long for one")
	}
	command, err := writer.Write(req)
	if err != nil {
		return "", err
	}
	if shown, _ := x.Transcript(); strings.Contains(shown, redact.Mask) && len(command.Needs) == 0 {
		return "", errors.New("the request holds a secret that the run made up")
	}
	return expiry(recipe, req, time.Now()) + caveats(check, req, command) + "\n" + command.Line, nil
}

var notInName = regexp.MustCompile(`\W`)

// curlWriter names a variable for each setting that holds a secret.
func curlWriter(settings config.Receiver, p *specs.Provider) curl.Writer {
	w := curl.Writer{Secrets: settings.Redactor(p), CACert: settings.CACert}
	add := func(name, value string) {
		if w.Secrets.String(value) != value {
			w.Variables = append(w.Variables, curl.Variable{Name: notInName.ReplaceAllString(name, "_"), Value: value})
		}
	}
	add(settings.SecretVariable("secret"), settings.Secret)
	add(settings.SecretVariable("live-secret"), settings.LiveSecret)
	add(config.Variable("url"), settings.URL)
	for _, option := range settings.Options {
		name, value, _ := strings.Cut(option, "=")
		add(config.Variable("option-"+name), value)
	}
	header, _ := config.ParseHeaders(settings.Headers) // The run has parsed them.
	for _, field := range header {
		add(config.Variable("header-"+field.Name), field.Value)
	}
	return w
}

// expiry says until when a receiver takes the request's signature.
func expiry(recipe *specs.Signature, req *wire.Request, now time.Time) string {
	if !recipe.SignsTimestamp() {
		return "Nothing in this request goes stale."
	}
	stamp, _ := signing.Read(recipe, req)
	signed, ok := signing.ParseTime(recipe, stamp.Timestamp)
	switch {
	case !ok:
		return "This request has no time of signing, so nothing in it goes stale."
	case recipe.Tolerance == nil:
		return fmt.Sprintf("The signature is dated %s, and goes stale if your receiver limits its age.", signed.Local().Format(time.TimeOnly))
	case now.Sub(signed) > recipe.Tolerance.Value:
		return "The signature is stale already."
	default:
		return fmt.Sprintf("The signature goes stale at %s, %s after it was made.", signed.Add(recipe.Tolerance.Value).Local().Format(time.TimeOnly), recipe.Tolerance.Value)
	}
}

func caveats(check report.Check, req *wire.Request, command curl.Command) (text string) {
	copies := 0
	for _, x := range check.Exchanges {
		if other := x.Sent(); other != nil && bytes.Equal(other.Body, req.Body) {
			copies++
		}
	}
	if copies > 1 {
		text += fmt.Sprintf(" The check sent this body %d times.", copies)
	}
	if len(command.Needs) > 0 {
		text += " Export " + strings.Join(command.Needs, " and ") + " first."
	}
	return text
}
