package story

// Meaning is what a step says about the money. A step without one changes nothing for the buyer.
type Meaning string

// The meanings.
const (
	Pending        Meaning = "pending"
	Authorised     Meaning = "authorised"
	Declined       Meaning = "declined"
	Voided         Meaning = "voided"
	Paid           Meaning = "paid"
	Settled        Meaning = "settled"
	RefundedInPart Meaning = "refunded-in-part"
	Refunded       Meaning = "refunded"
	Disputed       Meaning = "disputed"
	DisputeWon     Meaning = "dispute-won"
	DisputeLost    Meaning = "dispute-lost"
	Started        Meaning = "started"
	Renewed        Meaning = "renewed"
	Changed        Meaning = "changed"
	Ended          Meaning = "ended"
)

// Meanings lists every meaning.
func Meanings() []Meaning {
	return []Meaning{
		Pending, Authorised, Declined, Voided, Paid, Settled, RefundedInPart, Refunded,
		Disputed, DisputeWon, DisputeLost, Started, Renewed, Changed, Ended,
	}
}

// Holding is what the buyer is entitled to, in words that follow "the order is".
type Holding string

// The holdings. A shop may hand the goods over or hold them back while they are Reserved or Contested.
const (
	Nothing   Holding = "not paid"
	Reserved  Holding = "authorised"
	Goods     Holding = "paid once"
	Part      Holding = "refunded in part"
	Contested Holding = "in dispute"
	Revoked   Holding = "paid back"
	InForce   Holding = "in force"
	Over      Holding = "over"
)

// After returns what a buyer who held h holds after a step that means m.
func (h Holding) After(m Meaning) Holding {
	switch m {
	case Authorised:
		return Reserved
	case Declined, Voided:
		if h == Reserved {
			return Nothing
		}
	case Paid, Settled, DisputeWon:
		if h != InForce {
			return Goods
		}
	case RefundedInPart:
		return Part
	case Disputed:
		return Contested
	case Refunded, DisputeLost:
		return Revoked
	case Started, Renewed:
		return InForce
	case Ended:
		return Over
	case Pending, Changed:
	}
	return h
}

// Holds returns what the buyer holds once the first n steps have happened.
func (s *Story) Holds(n int) Holding {
	held := Nothing
	for _, step := range s.Steps[:n] {
		held = held.After(step.Means)
	}
	return held
}

// Ends returns what the buyer holds at the end.
func (s *Story) Ends() Holding { return s.Holds(len(s.Steps)) }

// Ends returns what the buyer must hold at the end of a story of this kind.
func (k Kind) Ends() []Holding {
	switch k {
	case KindPaid, KindDelayed, KindDeclinedThenPaid, KindDisputeWon:
		return []Holding{Goods}
	case KindDeclined, KindVoided, KindDelayedThenFailed:
		return []Holding{Nothing}
	case KindPending:
		return []Holding{Nothing, Reserved}
	case KindRefunded, KindDisputeLost:
		return []Holding{Revoked}
	case KindRefundedInPart:
		return []Holding{Part}
	case KindRefundedInParts:
		return []Holding{Part, Revoked}
	case KindSubscription:
		return []Holding{Over, InForce}
	case KindSubscriptionChange:
		return []Holding{InForce}
	}
	return nil
}
