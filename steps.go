package hookproof

import (
	"context"

	"github.com/cucumber/godog"

	"github.com/hookproof/hookproof/internal/runner"
	"github.com/hookproof/hookproof/steps"
)

// Steps are the suite's steps, bound to one receiver. `hookproof explain --steps` lists their words.
type Steps struct {
	binding *steps.Binding
	stop    func()
}

// NewSteps checks the receiver's settings, and starts it if they say how. It sends nothing until a scenario uses one of the steps.
func NewSteps(r Receiver) (*Steps, error) {
	settings, stopHandler, err := r.start()
	if err != nil {
		return nil, err
	}
	session, err := runner.NewSession(settings, r.hooks())
	if err != nil {
		stopHandler()
		return nil, err
	}
	stop := func() { session.Rig.Close(); stopHandler() }
	if err := session.Launch(context.Background()); err != nil {
		stop()
		return nil, err
	}
	return &Steps{steps.Bind(session), stop}, nil
}

// Register adds the steps to a godog suite, as or from its ScenarioInitializer. A step that can show
// nothing, such as one that needs a probe where there is none, fails: godog counts a skip as a pass.
func (s *Steps) Register(sc *godog.ScenarioContext) { s.binding.Register(sc) }

// Close stops the servers and the receiver that NewSteps started.
func (s *Steps) Close() { s.stop() }
