package shops

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/demo/shop"
	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/play"
	"github.com/hookproof/hookproof/internal/story"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
)

// Stage plays a made-up provider to a shop, with no socket and no clock. Its events' payloads are their news.
type Stage struct {
	*Shop
	// Queue, if set, has the shop work its events only at Settle. It picks a new one's place among n that wait.
	Queue func(n int) int
	// Main is the type on which the shop hands over.
	Main string
	// PerCustomer has the probe add up the shipments of all the buyer's orders.
	PerCustomer bool
	Restarts    bool
	Outages     []string

	orders  atomic.Int64
	present sync.Map
	working sync.Mutex
	waiting []shop.News
}

// NewStage returns a stage for a shop with these traits.
func NewStage(traits ...Trait) *Stage {
	s := &Stage{Shop: New(traits...), Main: "order.paid"}
	s.Fetch = func(order string) shop.News {
		news, _ := s.present.Load(order)
		return news.(shop.News)
	}
	return s
}

// Stories returns the made-up provider's, one of each kind. An event's type is its step's meaning.
func Stories() []*story.Story {
	var stories []*story.Story
	add := func(kind story.Kind, means ...story.Meaning) {
		told := &story.Story{Name: string(kind), Kind: kind, Documented: "made up"}
		for _, m := range means {
			told.Steps = append(told.Steps, story.Step{Means: m, Send: []string{"order." + string(m)}})
		}
		stories = append(stories, told)
	}
	add(story.KindPaid, story.Authorised, story.Paid, story.Settled)
	add(story.KindDeclined, story.Declined)
	add(story.KindPending, story.Pending)
	add(story.KindVoided, story.Authorised, story.Voided)
	add(story.KindDelayed, story.Pending, story.Paid, story.Settled)
	add(story.KindDelayedThenFailed, story.Pending, story.Declined)
	add(story.KindDeclinedThenPaid, story.Declined, story.Paid, story.Settled)
	add(story.KindRefunded, story.Paid, story.Refunded)
	add(story.KindRefundedInPart, story.Paid, story.RefundedInPart)
	add(story.KindRefundedInParts, story.Paid, story.RefundedInPart, story.RefundedInPart)
	add(story.KindDisputeWon, story.Paid, story.Disputed, story.DisputeWon)
	add(story.KindDisputeLost, story.Paid, story.Disputed, story.DisputeLost)
	add(story.KindSubscription, story.Started, story.Renewed, story.Renewed, story.Ended)
	return stories
}

const price = 24

type order struct {
	stage  *Stage
	script play.Script
	ref    string
	buyer  string
	step   int
	others []*order
}

// Open implements play.Stage.
func (s *Stage) Open(script play.Script, beside play.Order) (play.Order, error) {
	o := &order{stage: s, script: script, ref: fmt.Sprintf("order-%d.", s.orders.Add(1))}
	if o.buyer = "buyer of " + o.ref; beside != nil {
		first := beside.(*order)
		o.buyer, first.others = first.buyer, append(first.others, o)
	}
	if script.Twist == play.Early || script.Twist == play.Foreign {
		return o, nil
	}
	return o, o.Setup()
}

// Send implements play.Stage.
func (s *Stage) Send(parcels ...*play.Parcel) error {
	return errors.Join(play.SideBySide(parcels, func(_ int, p *play.Parcel) error {
		var news shop.News
		if err := json.Unmarshal(p.Event.Payload, &news); err != nil {
			return err
		}
		status := s.take(news)
		p.Exchange = &wire.Exchange{Request: &wire.Request{}, Response: &wire.Response{Status: status}}
		if p.Retried = status != http.StatusOK || p.Drop; p.Retried {
			p.Refusal = errors.New(p.Exchange.Outcome())
		}
		return nil
	})...)
}

func (s *Stage) take(news shop.News) int {
	if s.Queue == nil {
		return s.Receive(news)
	}
	s.working.Lock()
	defer s.working.Unlock()
	s.waiting = slices.Insert(s.waiting, s.Queue(len(s.waiting)), news)
	return http.StatusOK
}

// Settle implements play.Stage.
func (s *Stage) Settle() error {
	s.working.Lock()
	defer s.working.Unlock()
	for _, news := range s.waiting {
		s.Receive(news)
	}
	s.waiting = nil
	return nil
}

// Queued implements play.Stage.
func (s *Stage) Queued() bool { return s.Queue != nil }

// Retries implements play.Stage.
func (*Stage) Retries() int { return 3 }

// Restart implements play.Stage. A shop keeps nothing in memory but its notes.
func (s *Stage) Restart() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	clear(s.notes)
	return nil
}

// During implements play.Stage.
func (s *Stage) During(_ string, do func() error) error {
	s.SetBroken(true)
	defer s.SetBroken(false)
	return do()
}

func (o *order) Reference() string { return o.ref }
func (o *order) Close()            {}

func (o *order) Setup() error {
	o.stage.Make(o.ref, price)
	return nil
}

func (o *order) Next() ([]*simulators.Event, error) {
	step := o.script.Story.Steps[o.step]
	o.step++
	news := shop.News{
		ID: fmt.Sprint(o.ref, o.step), Order: o.ref, Type: step.Send[0], Says: saysOf(step.Means), Customer: o.buyer,
		Amount: price, Currency: "USD", Test: o.script.Twist == play.TestMode, Date: time.Unix(int64(o.step), 0),
	}
	if o.script.SameSecond {
		news.Date = time.Unix(1, 0)
	}
	if step.Means == story.RefundedInPart {
		news.Amount /= 4
	}
	if o.script.Twist == play.Underpaid {
		news.Amount /= 2
	}
	if o.script.Twist == play.OtherCurrency {
		news.Currency = "MXN"
	}
	o.stage.present.Store(o.ref, news)
	payload, err := json.Marshal(news)
	return []*simulators.Event{{Type: news.Type, ID: news.ID, Reference: o.ref, Payload: payload}}, err
}

func saysOf(means story.Meaning) shop.Says {
	return map[story.Meaning]shop.Says{
		story.Pending: shop.Pending, story.Authorised: shop.Authorised, story.Declined: shop.Declined, story.Voided: shop.Voided,
		story.Paid: shop.Paid, story.Settled: shop.Settled, story.RefundedInPart: shop.RefundedInPart, story.Refunded: shop.Refunded,
		story.Disputed: shop.Disputed, story.DisputeWon: shop.Won, story.DisputeLost: shop.Lost,
		story.Started: shop.Active, story.Renewed: shop.Renewed, story.Ended: shop.Ended,
	}[means]
}

func (o *order) Look() (effect.State, error) {
	shown := o.stage.Show(o.ref)
	if row, ok := shown.(shop.Row); ok && o.stage.PerCustomer {
		for _, other := range o.others {
			row.Shipped += o.stage.Show(other.ref).(shop.Row).Shipped
		}
		shown = row
	}
	text, err := json.Marshal(shown)
	state := effect.State{}
	gjson.ParseBytes(text).ForEach(func(name, value gjson.Result) bool {
		state[name.String()] = value.String()
		return true
	})
	return state, err
}

func (o *order) Await(wanted func(effect.State) bool) (effect.State, error) {
	state, err := o.Look()
	wanted(state)
	return state, err
}
