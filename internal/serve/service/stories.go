package service

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"slices"

	"github.com/hookproof/hookproof/internal/account"
	"github.com/hookproof/hookproof/internal/serve/store"
	"github.com/hookproof/hookproof/internal/story"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

// Playing asks for steps of an order's story.
type Playing struct {
	// Story is for an order that has none yet. It defaults to the first that fits.
	Story string `json:"story"`
	// Steps is 0 for all that are left.
	Steps int  `json:"steps"`
	Wait  bool `json:"wait"`
}

// Opening asks for a new order, and for steps of its story.
type Opening struct {
	Playing
	Provider string          `json:"provider"`
	Endpoint string          `json:"endpoint"`
	Mode     Mode            `json:"mode"`
	Set      json.RawMessage `json:"set"`
}

// Create opens an order, and starts its story. Once it returns, the whole story will be played.
func (s *Orders) Create(ctx context.Context, q Opening) (Order, error) {
	id, err := s.create(q)
	if err != nil {
		return Order{}, err
	}
	return s.follow(ctx, id, q.Wait)
}

func (s *Orders) create(q Opening) (int64, error) {
	s.endpoints.mu.RLock()
	defer s.endpoints.mu.RUnlock()
	p, candidates, err := s.endpoints.candidates(q.Provider, q.Endpoint)
	if err != nil {
		return 0, err
	}
	if len(candidates) == 0 {
		return 0, noSubscriber(p, q.Endpoint, "stories")
	}
	candidates = inMode(candidates, q.Mode)
	e := candidates[len(candidates)-1]
	start, err := q.start(e)
	if err != nil {
		return 0, invalid(err)
	}
	v := s.view(e.simulator)
	o, err := v.Open(start)
	if err != nil {
		return 0, invalid(err)
	}
	if q.Endpoint != "" {
		v.rows[o.ID()] = store.Order{Provider: p.Name, Endpoint: e.id, Created: store.Time{Time: s.clock.now()}}
	}
	return s.ask(v, o, q.Steps)
}

func (q Opening) start(e *endpoint) (start account.Start, err error) {
	p, mode := e.simulator.Provider, cmp.Or(q.Mode, e.settings.Mode)
	if start.Story, err = chooseStory(p, q.Story, func(*story.Story) bool { return true }); err != nil {
		return start, err
	}
	var types []*specs.Event
	for _, name := range start.Story.Types() {
		if typ, err := p.Event(name); err == nil {
			types = append(types, typ)
		}
	}
	set := simulators.AssignmentsOf(q.Set)
	for _, a := range set {
		if slices.ContainsFunc(types, func(typ *specs.Event) bool { return a.SetsID(typ) && !a.SetsReference(typ) }) {
			return start, errors.New("each event of a story has an id of its own: leave " + a.Path + ` out of "set"`)
		}
		if err := a.Check(p, append(types, p.Main())...); err != nil {
			return start, err
		}
	}
	start.Set, start.Live = slices.Concat(e.set, set), mode == Live
	return start, e.checkMode(mode)
}

func chooseStory(p *specs.Provider, name string, fits func(*story.Story) bool) (*story.Story, error) {
	if name != "" {
		return p.Story(name)
	}
	if i := slices.IndexFunc(p.Stories, fits); i >= 0 {
		return p.Stories[i], nil
	}
	return nil, errors.New(p.Title + " has no story for this order: send single events with POST /control/v1/events")
}

// Play goes on with an order's story, or gives one to a checkout that the shop started.
func (s *Orders) Play(ctx context.Context, id string, q Playing) (Order, error) {
	number, err := s.resume(id, q)
	if err != nil {
		return Order{}, err
	}
	return s.follow(ctx, number, q.Wait)
}

func (s *Orders) resume(id string, q Playing) (int64, error) {
	s.endpoints.mu.RLock()
	defer s.endpoints.mu.RUnlock()
	s.changing.Lock()
	defer s.changing.Unlock()
	row, err := s.find(id)
	if err != nil {
		return 0, err
	}
	v, o, err := s.open(row)
	if err != nil {
		return 0, err
	}
	switch has := o.Story(); {
	case has == nil && !row.Waiting:
		return 0, Refuse(ErrConflict, "order %d is no checkout that waits to be paid: open a new one with POST /control/v1/orders", row.ID)
	case has == nil:
		chosen, err := chooseStory(v.sim.Provider, q.Story, o.Fits)
		if err == nil {
			err = o.Begin(chosen)
		}
		if err != nil {
			return 0, invalid(err)
		}
	case q.Story != "" && q.Story != has.Name:
		return 0, Refuse(ErrConflict, "order %d has the story %s already", row.ID, has.Name)
	case row.Until == len(has.Steps):
		return 0, Refuse(ErrConflict, "the story of order %d has no steps left", row.ID)
	}
	return s.ask(v, o, q.Steps)
}

// ask gives an order more steps to take. The very first is taken at once, so that its error reaches the caller.
func (s *Orders) ask(v *view, o *account.Order, steps int) (id int64, err error) {
	e, total := v.entry(o), len(o.Story().Steps)
	if len(s.audience(e.Order, o.Story().Types()...)) == 0 {
		return 0, noSubscriber(v.sim.Provider, "", "the events of "+o.Story().Name)
	}
	if o.Done() == 0 {
		if e, err = s.step(v, o); err != nil {
			return 0, err
		}
	}
	e.Until, e.Problem = min(total, e.Until+cmp.Or(steps, total)), ""
	defer s.asked.fire()
	return s.commit(v, e)
}

// audience returns the endpoints that take one of these types of an order's events.
func (s *Orders) audience(row store.Order, types ...string) []*endpoint {
	return slices.DeleteFunc(s.endpoints.of(row.Provider), func(e *endpoint) bool {
		return (row.Endpoint != 0 && row.Endpoint != e.id) || !slices.ContainsFunc(types, e.subscribes)
	})
}

// step makes the next step of a story happen.
func (s *Orders) step(v *view, o *account.Order) (*entry, error) {
	events, err := o.Next()
	if err != nil {
		return nil, invalid(err)
	}
	e, ownURL := v.entry(o), o.WebhookURL()
	for _, event := range events {
		audience := slices.DeleteFunc(s.audience(e.Order, event.Type), func(to *endpoint) bool {
			return to.simulator.Provider.Modes != nil && to.checkMode(modeOf(event.Live)) != nil
		})
		if audience, err = s.recipients(ownURL, audience); err != nil {
			return nil, err
		}
		for _, to := range audience {
			e.deliveries = append(e.deliveries, s.delivery(to, event, ownURL, s.clock.now()))
		}
	}
	return e, nil
}

func (s *Orders) commit(v *view, e *entry) (int64, error) {
	defer s.progress.fire()
	defer s.endpoints.wake(e.Provider)
	return v.save(e)
}

// narrate takes the further steps of every story. Each waits for the first attempts of the step
// before, because a receiver that fetches an object back must find it as its webhook left it.
func (s *Orders) narrate() {
	for s.ctx.Err() == nil {
		asked, progress := s.asked.next(), s.progress.next()
		playing, err := s.store.Playing()
		for _, order := range playing {
			if !order.Busy && s.ctx.Err() == nil {
				err = cmp.Or(err, s.advance(order.ID))
			}
		}
		if s.report(err); err != nil {
			sleep(s.ctx, longestWait)
			continue
		}
		if len(playing) == 0 {
			progress = nil
		}
		select {
		case <-asked:
		case <-progress:
		case <-s.ctx.Done():
		}
	}
}

// advance takes one step of a stored order, or records why it cannot.
func (s *Orders) advance(id int64) error {
	s.endpoints.mu.RLock()
	defer s.endpoints.mu.RUnlock()
	s.changing.Lock()
	defer s.changing.Unlock()
	row, err := s.store.Order(id)
	if errors.Is(err, store.ErrNotFound) {
		return nil // A reset was quicker.
	} else if err != nil {
		return err
	}
	v, o, problem := s.open(row)
	var e *entry
	if problem == nil {
		e, problem = s.step(v, o)
	}
	if problem == nil && e.Done == row.Done {
		problem = errors.New("the spec no longer has its next step")
	}
	if problem != nil {
		defer s.progress.fire()
		return s.store.Write(func(tx *store.Tx) { tx.StopOrder(id, s.Redact(problem.Error())) })
	}
	_, err = s.commit(v, e)
	return err
}
