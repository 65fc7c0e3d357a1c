// Package process starts, stops and restarts a receiver, and keeps what it prints.
package process

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/hookproof/hookproof/internal/rig/shell"
)

// grace is how long a receiver may take to end by itself, and then to let go of its port.
const grace = 5 * time.Second

// Process is a receiver that hookproof owns. Set the fields before Start. It is safe for concurrent use.
type Process struct {
	// Line is a command for the system's shell, which runs in Dir with Env added to the environment.
	Line, Dir string
	Env       []string
	// Address is the host and port at which it must listen within Wait.
	Address string
	Wait    time.Duration
	// Log gets both of its outputs, across restarts.
	Log Log

	mu      sync.Mutex
	current *life
}

// life is one run of the command, with all that it starts.
type life struct {
	group *group
	// ended is closed when the shell has exited, and exit says how. Then gone is closed
	// when nothing holds its output open any more.
	ended, gone chan struct{}
	exit        string
	output      *os.File
}

// Start runs the command and waits for its port. After an error, nothing is left running.
func (p *Process) Start(ctx context.Context) error {
	p.mu.Lock()
	defer p.mu.Unlock()
	if IsOpen(ctx, p.Address) {
		return fmt.Errorf("something already listens at %s, and would get the webhooks: stop it, or leave out --run to test it", p.Address)
	}
	return p.start(ctx)
}

// Restart asks the receiver to end, as a deployment does, and starts it again.
func (p *Process) Restart(ctx context.Context) error { return p.cycle(ctx, grace) }

// Kill ends the receiver without warning, as a crash does, and starts it again.
func (p *Process) Kill(ctx context.Context) error { return p.cycle(ctx, 0) }

// Stop ends the receiver and all that it started. It does nothing to one that is not running.
func (p *Process) Stop() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.stop(grace)
}

func (p *Process) cycle(ctx context.Context, patience time.Duration) error {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.stop(patience)
	if !poll(ctx, grace, nil, func() bool { return !IsOpen(ctx, p.Address) }) {
		return fmt.Errorf("the receiver still listens at %s after its command was stopped: keep it in the foreground, or use --restart-cmd in place of --run", p.Address)
	}
	return p.start(ctx)
}

func (p *Process) start(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	began := time.Now()
	l, err := p.spawn()
	if err != nil {
		return fmt.Errorf("--run cannot start its command: %w", err)
	}
	p.current = l
	if poll(ctx, p.Wait, l.gone, func() bool { return IsOpen(ctx, p.Address) }) {
		return nil
	}
	switch {
	case ctx.Err() != nil:
		err = ctx.Err()
	case isClosed(l.gone):
		err = fmt.Errorf("the command of --run ended (%s) before anything listened at %s: it must start the receiver, and stay in the foreground", l.exit, p.Address)
	default:
		err = fmt.Errorf("the command of --run did not listen at %s within %s: correct the URL's port, or raise --wait", p.Address, p.Wait)
	}
	p.stop(0)
	if last := p.Log.Last(began); last != "" {
		return fmt.Errorf("%w. Its last lines:\n%s", err, last)
	}
	return err
}

func (p *Process) spawn() (*life, error) {
	// One pipe for both outputs keeps their lines in order.
	r, w, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer w.Close()
	cmd := shell.Line(context.Background(), p.Line)
	// Python holds back what it prints to a pipe, which would part a line from its request.
	cmd.Env = append(append(os.Environ(), "PYTHONUNBUFFERED=1"), p.Env...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = p.Dir, w, w
	if err := cmd.Start(); err != nil {
		return nil, errors.Join(err, r.Close())
	}
	l := &life{ended: make(chan struct{}), gone: make(chan struct{}), output: r}
	if l.group, err = newGroup(cmd.Process.Pid); err != nil {
		_, _ = cmd.Cancel(), cmd.Wait()
		return nil, errors.Join(err, r.Close())
	}
	go func() {
		_ = cmd.Wait() // Its state says the same.
		l.exit = cmd.ProcessState.String()
		close(l.ended)
	}()
	go func() {
		_, _ = io.Copy(&p.Log, r) // It ends when the pipe does.
		p.Log.endLine()
		<-l.ended
		close(l.gone)
	}()
	return l, nil
}

func (p *Process) stop(patience time.Duration) {
	l, ctx := p.current, context.Background()
	if p.current = nil; l == nil {
		return
	}
	if patience > 0 && l.group.terminate() {
		poll(ctx, patience, nil, func() bool { return isClosed(l.gone) && !IsOpen(ctx, p.Address) })
	}
	l.group.kill()
	// Only a child that has left the group can still hold the pipe.
	select {
	case <-l.gone:
	case <-time.After(time.Second):
	}
	_ = l.output.Close()
}

func isClosed(c <-chan struct{}) bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}
