package simulators_test

import (
	"cmp"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"

	"github.com/cucumber/godog"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/account"
	"github.com/hookproof/hookproof/simulators"
)

// telling is the part of a contract that plays one story in a fresh account.
type telling struct {
	sim     *simulators.Simulator
	account *account.Account
	order   *account.Order
	steps   [][]*simulators.Event
}

func (s *telling) register(sc *godog.ScenarioContext) {
	sc.Step(`^the story "(.+)" is played$`, s.play)
	sc.Step(`^its events are (.+)$`, s.eventsAre)
	sc.Step(`^the order ends (.+)$`, func(want string) error { return same(want, string(s.order.Story().Ends())) })
	sc.Step(`^the story is (documented|assumed)$`, func(want string) error { return same(want == "documented", s.order.Story().IsDocumented()) })
	sc.Step(`^the last "(.+?)" has (\S+) "(.*)"$`, s.lastHas)
	sc.Step(`^the API answers (\S+) with (\S+) "(.*)"$`, s.apiAnswers)
}

func (s *telling) play(name string) error {
	story, err := s.sim.Provider.Story(name)
	if err != nil {
		return err
	}
	s.account, s.steps = account.New(s.sim), nil
	if s.order, err = s.account.Open(account.Start{Story: story, Main: s.sim.Provider.Main()}); err != nil {
		return err
	}
	for range story.Steps {
		events, err := s.order.Next()
		if err != nil {
			return err
		}
		if len(events) > 0 {
			s.steps = append(s.steps, events)
		}
	}
	return nil
}

// eventsAre takes steps parted by commas. A plus joins the events of one step, which come in any order.
func (s *telling) eventsAre(want string) error {
	steps := make([]string, len(s.steps))
	for i, events := range s.steps {
		var types []string
		for _, e := range events {
			types = append(types, e.Type)
		}
		steps[i] = strings.Join(types, " + ")
	}
	return same(want, strings.Join(steps, ", "))
}

func (s *telling) lastHas(eventType, path, want string) error {
	for _, e := range slices.Backward(slices.Concat(s.steps...)) {
		if e.Type == eventType {
			return holds(e.Payload, path, want)
		}
	}
	return errors.New("the story has no such event")
}

// apiAnswers gets a route in which {ref} and {subscription} stand for the order's.
func (s *telling) apiAnswers(route, path, want string) error {
	r := httptest.NewRequest(http.MethodGet, strings.NewReplacer("{ref}", s.order.Reference(), "{subscription}", s.order.Subscription()).Replace(route), nil)
	switch place, name, _ := strings.Cut(cmp.Or(s.sim.Provider.API.Auth.In...), ":"); place {
	case "bearer":
		r.Header.Set("Authorization", "Bearer "+s.sim.Secret)
	case "basic":
		r.SetBasicAuth(s.sim.Secret, s.sim.Secret)
	case "header":
		r.Header.Set(name, s.sim.Secret)
	case "query":
		r.URL.RawQuery += "&" + name + "=" + s.sim.Secret
	}
	w := httptest.NewRecorder()
	s.account.ServeHTTP(w, r)
	return errors.Join(same(http.StatusOK, w.Code), holds(w.Body.Bytes(), path, want))
}

func holds(json []byte, path, want string) error {
	value := gjson.GetBytes(json, path)
	if !value.Exists() {
		return fmt.Errorf("there is no %s in %s", path, json)
	}
	return same(want, value.String())
}
