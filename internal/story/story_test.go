package story

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestWhatTheBuyerHoldsFollowsFromTheMeanings(t *testing.T) {
	for _, c := range []struct {
		meanings []Meaning
		want     Holding
	}{
		{[]Meaning{Pending, Authorised}, Reserved},
		{[]Meaning{Authorised, Voided}, Nothing},
		{[]Meaning{Declined, Paid, Declined, "", Settled}, Goods},
		{[]Meaning{Paid, RefundedInPart}, Part},
		{[]Meaning{Paid, RefundedInPart, Refunded}, Revoked},
		{[]Meaning{Paid, Disputed}, Contested},
		{[]Meaning{Paid, Disputed, DisputeWon}, Goods},
		{[]Meaning{Paid, Disputed, DisputeLost}, Revoked},
		{[]Meaning{Started, Paid, Declined, Changed, Renewed}, InForce},
		{[]Meaning{Started, Ended}, Over},
	} {
		s := &Story{}
		for _, means := range c.meanings {
			s.Steps = append(s.Steps, Step{Means: means})
		}
		assert.Equal(t, c.want, s.Ends(), "%v", c.meanings)
	}
}

func TestEveryKindHasAnEnd(t *testing.T) {
	for _, kind := range Kinds() {
		assert.NotEmpty(t, kind.Ends(), kind)
	}
}
