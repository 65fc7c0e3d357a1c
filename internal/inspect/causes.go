package inspect

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tidwall/gjson"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"github.com/hookproof/hookproof/internal/capture"
	"github.com/hookproof/hookproof/internal/diagnosis"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/simulators/signing"
)

// searchBytes bounds the bodies in which causes are looked for, for each is signed some sixty times.
const searchBytes = 512 << 10

// explain returns why no attempt verified, and the attempt that shows it best.
func explain(attempts []*attempt) (shown *attempt, cause string, found bool) {
	searched := attempts[:min(len(attempts), searchBytes/max(1, len(attempts[0].req.Body)))]
	for _, find := range []func(*attempt) string{(*attempt).changedBody, (*attempt).mistake} {
		for _, a := range searched {
			if a.flaw != "" {
				continue
			}
			if cause := find(a); cause != "" {
				return a, cause, true
			}
		}
	}
	return attempts[0], attempts[0].symptom(), false
}

// changedBody looks for what happened to a genuine body on its way into the file.
func (a *attempt) changedBody() string {
	for _, original := range a.originals() {
		if !bytes.Equal(original.body, a.req.Body) && a.fitsBody(original.body) {
			return fmt.Sprintf("The body was changed after it arrived: the signature fits it %s. "+
				"Capture the raw bytes, before anything parses or prints them.", original.note)
		}
	}
	return ""
}

// reading is a body that a capture may have come from, with words for the way back.
type reading struct {
	body []byte
	note string
}

// originals lists bodies that this one may have come from.
func (a *attempt) originals() []reading {
	body := bytes.TrimSpace(a.req.Body)
	var list []reading
	for _, r := range capture.LineEndVariants(a.req.Body) {
		list = append(list, reading{r.Body, "with other line ends, or with no newline at its end"})
	}
	list = append(list, reading{body, "without the white space around it"},
		reading{slices.Concat(body, []byte("\n")), "with a newline at its end, which was trimmed"},
		reading{slices.Concat(body, []byte("\r\n")), "with a CR LF newline at its end, which was trimmed"})
	if length, err := strconv.Atoi(a.req.Header.Get("Content-Length")); err == nil && 0 <= length && length < len(a.req.Body) {
		list = append(list, reading{a.req.Body[:length], "up to its Content-Length, without the text that follows"})
	}
	if decoded, err := charmap.Windows1252.NewDecoder().Bytes(body); err == nil {
		list = append(list, reading{decoded, "as UTF-8, and the file is in Windows-1252"})
	}
	if encoded, err := charmap.Windows1252.NewEncoder().Bytes(body); err == nil {
		list = append(list, reading{encoded, "as it was before its UTF-8 was read as Windows-1252"})
	}
	list = append(list, reading{norm.NFC.Bytes(body), "before its accents were split from their letters"})
	if quoted := gjson.ParseBytes(body); quoted.Type == gjson.String {
		list = append(list, reading{[]byte(quoted.Str), "without the quotes and escapes that a log put around it"})
	}
	return append(list, a.respellings()...)
}

// respellings undoes what a JSON viewer, a logger or a paste does to a body.
func (a *attempt) respellings() []reading {
	p := a.sim.Provider
	payload, err := a.payload()
	if err != nil || !p.Body.IsJSON() {
		return nil
	}
	const how = "as it was before it was reformatted"
	// These two keep escapes as they are.
	var compact, indented bytes.Buffer
	_, _ = json.Compact(&compact, payload), json.Indent(&indented, bytes.TrimSpace(payload), "", "  ")
	list := []reading{{append(compact.Bytes(), p.Body.Style.Suffix...), how}, {indented.Bytes(), how}}
	for _, style := range append(diagnosis.Styles(), p.Body.Style, jsontext.Style{EscapeHTML: true}) {
		style.Suffix, style.ShortNumbers = p.Body.Style.Suffix, false
		list = append(list, reading{style.Encode(payload), how})
	}
	if decimals := p.Fields.Decimals; decimals > 0 {
		for _, path := range p.Fields.Amount {
			payload = jsontext.Replace(payload, path, strconv.FormatFloat(gjson.GetBytes(payload, path).Float(), 'f', decimals, 64))
		}
		list = append(list, reading{a.sim.Encode(payload), fmt.Sprintf("with %d decimals in the amount, which lost its zeros when it was reformatted", decimals)})
	}
	return list
}

// mistake looks for a wrong way of signing that gives the request's signature.
func (a *attempt) mistake() string {
	v := a.verifier
	at, _ := signing.ParseTime(v.Recipe, a.checked.Timestamp)
	mistakes := diagnosis.InSigning(a.sim)
	if _, err := a.payload(); err == nil {
		mistakes = append(mistakes, diagnosis.InSpelling(a.sim.Provider, a.req.Body)...)
	}
	for _, m := range mistakes {
		signer, req := m.Apply(signing.Signer{Recipe: v.Recipe, Secret: v.Secret, Time: at, URL: v.URL}, a.req)
		checked, _ := signing.Verifier{Recipe: signer.Recipe, Secret: signer.Secret, PublicKey: v.PublicKey, URL: signer.URL}.Verify(req)
		switch {
		case !checked.Valid:
		case signer.URL != v.URL:
			return fmt.Sprintf("The sender made %s. If that is the registered URL, pass --signed-url %s", m.What, signer.URL)
		default:
			return strings.TrimSpace(fmt.Sprintf("The sender made %s. %s", m.What, m.Instead))
		}
	}
	return ""
}

// symptom says what is known when no cause was found.
func (a *attempt) symptom() string {
	p, recipe := a.sim.Provider, a.verifier.Recipe
	length, _ := strconv.Atoi(a.req.Header.Get("Content-Length"))
	switch _, present := signing.Value(recipe, a.req); {
	case a.flaw != "":
		return a.flaw
	case !present:
		return fmt.Sprintf("The request has no signature, which %s puts in %s.%s", p.Title, recipe.Place(), a.otherProvider())
	case !a.checked.Stamped && recipe.JWT != nil:
		return fmt.Sprintf("%s puts a JWT in %s, which is three parts in Base64 with dots between them, and this is none.", p.Title, recipe.Place())
	case !a.checked.Stamped:
		return fmt.Sprintf("%s writes %s as %s, and this one is written otherwise.", p.Title, recipe.Place(), recipe.Format)
	case recipe.IsToken():
		return fmt.Sprintf("The token is not the one given. Either %s is not this endpoint's, or the request was forged.", a.keyFlag)
	case a.checked.Flaw != "":
		return "The JWT does not hold: " + a.checked.Flaw + "."
	case a.missingHeader() != "":
		return fmt.Sprintf("The request has no %s header, which %s signs.", a.missingHeader(), p.Title)
	case a.checked.BadParameter != "":
		return fmt.Sprintf("The URL's %s is not that of this body, so one of them was changed.", a.checked.BadParameter)
	case len(a.req.Body) == 0:
		return "The capture has no body. It belongs after the headers and an empty line."
	case length > len(a.req.Body):
		return "The body is shorter than its Content-Length, so the capture may be cut off. Capture the whole request."
	case len(a.req.Body) > searchBytes:
		return fmt.Sprintf("The signature does not match. Causes are not looked for in a body of more than %d KiB.", searchBytes>>10)
	case recipe.SignsURL():
		return fmt.Sprintf("None of the usual causes fits. The URL is not the registered one (pass that with --signed-url), "+
			"%s is not this endpoint's, or the request was changed or forged.", a.keyFlag)
	default:
		return fmt.Sprintf("None of the usual causes fits. Either %s is not this endpoint's, or the request was changed or forged.", a.keyFlag)
	}
}

func (a *attempt) missingHeader() string {
	recipe := a.verifier.Recipe
	for _, name := range append(recipe.Signed().Args("header"), recipe.Timestamp.Header, recipe.Nonce.Header) {
		if name != "" && !a.req.Header.Has(name) {
			return name
		}
	}
	return ""
}

// otherProvider names a built-in provider whose signature the request has.
func (a *attempt) otherProvider() string {
	found := recognise(builtIn(), a.req)
	if len(found) == 0 {
		return ""
	}
	return fmt.Sprintf(" It has %s, so try `hookproof inspect %s`.", found[0].Signature.Place(), found[0].Name)
}
