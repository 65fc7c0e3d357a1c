package rig

import (
	"context"
	"errors"
	"fmt"

	"github.com/hookproof/hookproof/internal/process"
)

// CanRestart reports whether Restart and Kill can work.
func (r *Rig) CanRestart() bool { return r.process != nil || r.hooks.Restart != nil }

// Restart asks the receiver to end, as a deployment does, and returns when it answers again.
func (r *Rig) Restart(ctx context.Context) error { return r.cycle(ctx, (*process.Process).Restart) }

// Kill is a Restart without warning, as in a crash. With --restart-cmd, it is as abrupt as that command.
func (r *Rig) Kill(ctx context.Context) error { return r.cycle(ctx, (*process.Process).Kill) }

// Revive starts a receiver again that has ended, as a supervisor does. It leaves any other alone.
func (r *Rig) Revive(ctx context.Context) error {
	if !r.CanRestart() || process.IsOpen(ctx, r.address) {
		return nil
	}
	r.note("The receiver ended during an outage, and was started again. In production, a supervisor has to do that.")
	return r.Kill(ctx)
}

func (r *Rig) cycle(ctx context.Context, own func(*process.Process, context.Context) error) error {
	switch {
	case r.process != nil:
		if err := own(r.process, ctx); err != nil {
			return err
		}
	case r.hooks.Restart == nil:
		return errors.New("nothing restarts the receiver: add --run or --restart-cmd")
	default:
		if err := r.hooks.Restart(ctx); err != nil {
			return fmt.Errorf("--restart-cmd failed (%w)", err)
		}
	}
	if !process.Await(ctx, r.wait(), func() bool { return process.IsOpen(ctx, r.address) && (r.Answers == nil || r.Answers(ctx)) }) {
		return fmt.Errorf("the receiver did not answer within %s of its restart", r.wait())
	}
	return nil
}
