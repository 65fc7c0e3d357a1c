package infer

import (
	"bytes"
	"crypto/hmac"
	"encoding/base64"
	"fmt"
	"hash"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/text/pattern"
	"github.com/hookproof/hookproof/specs"
)

// The search is bounded by its work and not by the clock, so that it ends alike on every machine.
const (
	maxWork     = 200 << 20 // bytes hashed
	workPerTry  = 512
	maxRarity   = 6
	maxExtras   = 4
	secondShare = 50 // A second signature gets one part in this many.
)

// findRecipe returns the recipe of a sample's signature. If there is none, it says what it tried, and
// returns a stand-in at the likeliest place, or nil. Under a stand-in no receiver passes by checking nothing.
func findRecipe(s *sample, secret string) (recipe *specs.Signature, unsolved string) {
	hunt := &search{sample: s, secret: secret, work: maxWork}
	token := findToken(s, secret)
	if secret != "" && (token == nil || s.isSigned()) {
		recipe = hunt.among(s.marks)
	}
	if recipe != nil {
		others := slices.DeleteFunc(slices.Clone(s.marks), func(m mark) bool { return !m.isNamed || m.at == recipe.At() })
		if hunt.work = maxWork / secondShare; recipe.Field == "" {
			if second := hunt.among(others); second != nil && second.Field == "" {
				recipe.Also = []specs.Signature{*second}
			}
		}
		return recipe, ""
	}
	if token != nil {
		return token, ""
	}
	return standIn(s), hunt.account()
}

// findToken looks for the secret itself, as a static token or as Basic authentication.
func findToken(s *sample, secret string) *specs.Signature {
	for encoding, token := range map[string]string{"plain": secret, "base64": base64.StdEncoding.EncodeToString([]byte(secret))} {
		for _, v := range s.values() {
			if secret != "" && (v.text == token || strings.HasSuffix(v.text, " "+token)) {
				recipe := mark{value: v, token: token, encoding: encoding}.recipe()
				recipe.Algorithm, recipe.Text = specs.Token, nil
				return recipe
			}
		}
	}
	return nil
}

func standIn(s *sample) *specs.Signature {
	if s.isSigned() {
		recipe := s.marks[0].recipe()
		// What else the value holds may be a credential.
		if len(recipe.Format.String()) > len("timestamp={timestamp},signature={signature}") {
			recipe.Format = pattern.Of("signature")
		}
		return recipe
	}
	for _, v := range s.values() {
		if v.at.Header != "" && !inTransit().MatchString(v.at.Header) && (signatureName().MatchString(v.name) || strings.HasSuffix(v.name, "token")) {
			return mark{value: value{at: v.at, text: "?"}, token: "?", encoding: "hex", digest: make([]byte, 32)}.recipe()
		}
	}
	return nil
}

// search tries recipes on one sample, the most usual first.
type search struct {
	sample *sample
	secret string
	// work is what may still be hashed.
	work, tries int
}

// space is the recipes that could have made one mark.
type space struct {
	mark
	contents, extras []part
}

// digester is a keyed hash, or a plain one with the secret on one side of the text.
type digester struct {
	part
	hash.Hash
	isPlain, secretFirst bool
}

func (h *search) among(marks []mark) *specs.Signature {
	var spaces []space
	for _, m := range marks {
		spaces = append(spaces, space{m, contents(h.sample, m), extras(h.sample, m)})
	}
	for rarity := 0; rarity <= maxRarity; rarity++ {
		for _, sp := range spaces {
			left := rarity
			if !sp.isNamed && marks[0].isNamed {
				left -= 3
			}
			if recipe := h.within(sp, left); recipe != nil {
				return recipe
			}
		}
	}
	return nil
}

// within tries the recipes whose parts' rarities add up to this one.
func (h *search) within(sp space, rarity int) *specs.Signature {
	sum := make([]byte, 0, 64)
	for _, d := range h.digesters(sp.mark) {
		for parts, separator := range sp.texts(rarity - d.rarity) {
			if h.tries++; h.work < 0 {
				return nil
			}
			if d.isPlain {
				parts = d.around(parts)
			}
			h.work -= workPerTry + d.digest(parts, separator)*len(sp.digest)/32
			if !bytes.Equal(d.Sum(sum), sp.digest) {
				continue
			}
			if recipe := sp.assemble(d, parts, separator); h.sample.adopt(recipe, h.secret) {
				return recipe
			}
		}
	}
	return nil
}

func (h *search) digesters(m mark) (all []digester) {
	newHash := pattern.Hash(hashOf(len(m.digest)))
	for _, key := range keys(h.secret) {
		all = append(all, digester{part: key, Hash: hmac.New(newHash, []byte(key.text))})
	}
	secret := part{pattern: pattern.Of("secret"), text: h.secret, rarity: 1}
	return append(all, digester{secret, newHash(), true, false}, digester{secret, newHash(), true, true})
}

func (d digester) around(parts []part) []part {
	if d.secretFirst {
		return slices.Concat([]part{d.part}, parts)
	}
	return slices.Concat(parts, []part{d.part})
}

// digest hashes the parts anew, and returns how many bytes they have.
func (d digester) digest(parts []part, separator string) (size int) {
	d.Reset()
	for i, p := range parts {
		if i > 0 {
			_, _ = io.WriteString(d.Hash, separator)
		}
		n, _ := io.WriteString(d.Hash, p.text)
		size += n
	}
	return size
}

// texts yields each list of parts, with its separator, that has this rarity. The list is reused.
func (sp space) texts(rarity int) iter.Seq2[[]part, string] {
	return func(yield func([]part, string) bool) {
		for i, separator := range []string{".", "", ":", "|", "\n", ",", ";", "&", "-", "_", " ", "+"} {
			for _, content := range sp.contents {
				// The first three are usual.
				if !sp.arrange(content, rarity-content.rarity-min(i/3, 1), func(parts []part) bool { return yield(parts, separator) }) {
					return
				}
			}
		}
	}
}

// arrange yields the content with each choice of extras that has this rarity, and reports whether to go on.
// Each extra adds one to its own rarity, and so does a content that is not last.
func (sp space) arrange(content part, rarity int, yield func([]part) bool) bool {
	list := make([]part, 0, maxExtras+1)
	return choose(sp.extras, nil, rarity, func(chosen []part) bool {
		if content.pattern == nil {
			return len(chosen) == 0 || yield(chosen)
		}
		return yield(append(append(list, chosen...), content))
	}) && (content.pattern == nil || choose(sp.extras, nil, rarity-1, func(chosen []part) bool {
		for at := range chosen {
			if !yield(slices.Insert(append(list, chosen...), at, content)) {
				return false
			}
		}
		return true
	}))
}

// choose yields each way to go on from chosen with distinct extras that have this rarity together.
func choose(extras, chosen []part, rarity int, yield func([]part) bool) bool {
	if rarity == 0 {
		return yield(chosen)
	}
	if rarity < 0 || len(chosen) == maxExtras {
		return true
	}
	for _, p := range extras {
		isTaken := func(other part) bool { return other.text == p.text && other.pattern[0].Arg == p.pattern[0].Arg }
		if p.rarity < rarity && !slices.ContainsFunc(chosen, isTaken) && !choose(extras, append(chosen, p), rarity-1-p.rarity, yield) {
			return false
		}
	}
	return true
}

func (sp space) assemble(d digester, parts []part, separator string) *specs.Signature {
	recipe := sp.recipe()
	if recipe.Key, recipe.Text = d.pattern, nil; d.isPlain {
		recipe.Algorithm = hashOf(len(sp.digest))
	}
	for i, p := range parts {
		if i > 0 && separator != "" {
			recipe.Text = append(recipe.Text, pattern.Part{Text: separator})
		}
		if recipe.Text = append(recipe.Text, p.pattern...); p.needs != nil {
			p.needs(recipe)
		}
	}
	return recipe
}

// account says what a search that failed has tried.
func (h *search) account() string {
	s := h.sample
	switch {
	case h.secret == "":
		return "No recipe was tried, since there is no --secret."
	case !s.isSigned():
		return fmt.Sprintf("Every header, parameter and field of %s was tried, and none holds the secret, or a usual HMAC or hash made with it. "+
			"The secret may be another, or the provider may sign with a private key, or not at all.", s.name)
	}
	var places []string
	for _, m := range s.marks {
		if m.isNamed && !slices.Contains(places, m.at.String()) {
			places = append(places, m.at.String())
		}
	}
	why := "Check that the secret is this endpoint's. If the provider signs the URL, give the registered one with --signed-url."
	if s.lost != "" {
		why = s.lost + " So this says nothing about the secret."
	}
	return fmt.Sprintf("hookproof tried %d recipes on %s: HMACs and plain hashes of the body, of its hash and of its values, joined with the time, "+
		"the URL, other headers and fields, under the secret as it is, decoded and hashed. %s", h.tries, strings.Join(places, " and "), why)
}
