package infer

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/lazy"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/specs"
)

// clue says how much a name speaks for a role. Its pattern is for "PARENT.KEY" in a payload, and for ":NAME" in a header.
type clue struct {
	weight int
	name   *regexp.Regexp
}

func clues(weighted map[int]string) (all []clue) {
	for weight, name := range weighted {
		all = append(all, clue{weight, regexp.MustCompile(`^(?:` + name + `)$`)})
	}
	return all
}

// aside matches what has a role's name and is about something else: a count, or the id of a party.
var aside = lazy.Regexp(`(?:count|quantity)$|(?:^|\.)(?:` + person + `|account|merchant|team|store|shop|\w*app)\.?id$`)

// role is one of the values that matter, and how to know it.
type role struct {
	clues []clue
	fits  *regexp.Regexp
}

const deal = `order|transaction|payment|purchase|invoice|charge|checkout|sale|subscription`

// roles holds what is guessed.
type roles struct{ typ, id, reference, date, amount, currency, text role }

func newRoles() roles {
	id := regexp.MustCompile(`^[\w.:/=+-]{1,200}$`)
	return roles{
		typ: role{clues(map[int]string{
			9: `\w*\.(?:event|notification|webhook|alert)(?:type|name|code|kind)|\.(?:type|event|topic|objectkind)`,
			8: `:\w*(?:event|topic|eventtype|eventname|eventkey|subscriptiontype)`,
			4: `\.(?:action|kind|\w*status)|(?:meta|event|header)\.(?:type|name)|\w*\.event`,
		}), regexp.MustCompile(`^[A-Za-z][\w.:/ -]{0,100}$`)},
		id: role{clues(map[int]string{
			9: `\w*\.(?:event|notification|webhookevent|delivery|alert)(?:id|uuid)`,
			8: `:\w*(?:delivery|deliveryid|messageid|webhookid|idempotency\w*)`,
			7: `:\w*(?:eventid|eventuuid)|:[a-z]{1,8}id`,
			6: `\.(?:id|uuid|guid)`,
		}), id},
		reference: role{clues(map[int]string{
			12: `\w*\.(?:` + deal + `|psp)(?:id|uuid|key|token|reference)|(?:` + deal + `|data|object|resource|subject|entity)\.(?:id|key)`,
			10: `\.id`,
			8:  `\w*\.(?:reference|ref|messagesid|callsid|\w*(?:` + deal + `)(?:id|ref|number|no))`,
			5:  `\w*\.(?:id|\w*reference)`,
			3:  `\w*\.\w*(?:id|key|number)`,
		}), id},
		date: role{clues(map[int]string{
			9: `\w*\.(?:created|createdat|createtime|occurredat|event(?:date|time|ts|timestamp)|timestamp|date|time)`,
			5: `\w*\.\w*(?:at|date|time|timestamp)`,
		}), regexp.MustCompile(`^(?:\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(?:\.\d{1,9})?(?:Z|[+-]\d\d:\d\d)?|[12]\d{9}(?:\d{3}|\.\d+)?)$`)},
		amount: role{clues(map[int]string{
			9: `\w*\.(?:amount|total|amounttotal|totalamount|totalprice|grandtotal|grossamount)|\w*(?:amount|total)\.value`,
			5: `\w*\.\w*(?:amount|total|price|gross)\w*`,
		}), regexp.MustCompile(`^\d+(?:\.\d+)?$`)},
		currency: role{clues(map[int]string{9: `\w*\.currency(?:code)?`}), regexp.MustCompile(`^[A-Za-z]{3}$`)},
		text:     role{clues(map[int]string{9: `\w*\.(?:notes?|description|comment|message|text|body|title)`, 5: `\w*\.\w*name`}), regexp.MustCompile(`^\pL.* `)},
	}
}

// find returns the value that is most like the role, and is not taken. A deep one counts for less.
func (r role) find(s *sample, taken ...specs.Location) (best value) {
	most := 0
	weigh := func(v value, name string, depth int) {
		for _, c := range r.clues {
			if weight := 40*c.weight - 50*min(depth, 2) - depth; weight > most && c.name.MatchString(name) && !aside().MatchString(name) && r.fits.MatchString(v.text) && !slices.Contains(taken, v.at) {
				best, most = v, weight
			}
		}
	}
	for _, field := range s.req.Header {
		if !inTransit().MatchString(field.Name) && !strings.Contains(strings.ToLower(field.Name), "request-id") {
			weigh(value{at: specs.Location{Header: field.Name}, text: field.Value}, ":"+bare(field.Name), 0)
		}
	}
	for _, l := range s.leaves {
		weigh(value{at: specs.Location{Field: l.path}, text: l.text}, l.parent+"."+l.key, l.depth)
	}
	return best
}

// fields are the guesses for one sample.
type fields struct {
	Type, Date, Amount, Currency, Text value
	ID, Reference                      id
}

// id is a value that each event or order gets anew.
type id struct {
	value
	// At lists every path that holds it, and New is the pattern of another like it.
	At  []string
	New string
}

// Path returns where a payload holds the value, or "".
func (v value) Path() string { return v.at.Field }

func (r roles) guess(s *sample, recipe *specs.Signature) (f fields) {
	var taken []specs.Location
	if recipe != nil {
		taken = []specs.Location{recipe.At(), recipe.Timestamp.At(), recipe.Nonce.Location}
	}
	take := func(r role, also ...specs.Location) value {
		v := r.find(s, slices.Concat(taken, also)...)
		taken = append(taken, v.at)
		return v
	}
	f.Type = take(r.typ)
	// A payload that does not name an event is the object itself, and its id is that of the object.
	if isEnvelope := f.Type.at.Field != "" && !strings.HasSuffix(bare(f.Type.at.Field), "status"); isEnvelope {
		f.ID = newID(s, take(r.id))
	} else {
		f.ID = newID(s, take(r.id, specs.Location{Field: "id"}))
	}
	for _, path := range f.ID.At {
		taken = append(taken, specs.Location{Field: path})
	}
	reference := take(r.reference)
	if reference.at.Field == "" && f.ID.at.Field != "" {
		reference, f.ID = f.ID.value, id{}
	} else if reference.at.Field == "" {
		reference = take(role{clues(map[int]string{9: `\w*\..*`}), regexp.MustCompile(``)})
	}
	f.Reference = newID(s, cmp.Or(reference, value{at: specs.Location{Field: s.leaves[0].path}}))
	f.Date, f.Amount, f.Currency, f.Text = take(r.date), take(r.amount), take(r.currency), take(r.text)
	return f
}

var idPrefix = lazy.Regexp(`^(?:(?:[A-Za-z]{1,12}[_-]){1,2}|[A-Z]{2}(?:[0-9a-f]{32}$))`)

func newID(s *sample, v value) id {
	if v == (value{}) {
		return id{}
	}
	made := id{value: v}
	for _, l := range s.leaves {
		// A short value is elsewhere by chance.
		if l.path == v.at.Field || l.text == v.text && len(v.text) >= 6 {
			made.At = append(made.At, l.path)
		}
	}
	prefix := ""
	if !uuid().MatchString(v.text) {
		prefix = idPrefix().FindString(v.text)
	}
	if prefix == v.text && hexRun().MatchString(prefix) {
		prefix = prefix[:2]
	}
	made.New = prefix + randomLike(v.text[len(prefix):])
	return made
}

// randomLike returns the placeholder for a text of the same kind, long enough that no two are alike.
func randomLike(text string) string {
	kind := "alnum"
	switch {
	case uuid().MatchString(text):
		return "{uuid}"
	case jsontext.IsNumber(text) || index().MatchString(text):
		return fmt.Sprintf("{digits:%d}", min(max(len(text), 9), 18))
	case strings.Trim(text, "0123456789abcdef") == "":
		kind = "hex"
	case text == strings.ToLower(text):
		kind = "lower"
	case text == strings.ToUpper(text):
		kind = "upper"
	}
	return fmt.Sprintf("{%s:%d}", kind, min(max(len(text), 12), 200))
}
