// Package shell runs the commands that a user gives. Values reach them only through the environment.
package shell

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"time"
)

const maxOutput = 64 << 10

// Patience is the least time that a user's command should get: a framework's console starts slowly.
const Patience = 30 * time.Second

// Command is a line for the system's shell.
type Command struct {
	Line    string
	Dir     string
	Timeout time.Duration
	// Starter marks a command whose job is to start something, which is then left running.
	Starter bool
}

// Run returns the command's output. Nothing that the command started outlives it, unless it is a Starter.
// An error quotes the command's own complaint, so the caller must mask secrets in it.
func (c Command) Run(ctx context.Context, env ...string) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, c.Timeout)
	defer cancel()
	var stdout, stderr limited
	cmd := Line(ctx, c.Line)
	cmd.Dir, cmd.Env = c.Dir, append(os.Environ(), env...)
	var err error
	if c.Starter {
		err = runStarter(cmd, &stderr)
	} else {
		err = runWhole(cmd, &stdout, &stderr)
	}
	switch {
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return nil, fmt.Errorf("it did not end within %s", c.Timeout)
	case err != nil && !errors.Is(err, exec.ErrWaitDelay):
		return nil, errors.New(strings.TrimSuffix(err.Error()+": "+strings.TrimSpace(stderr.buffer.String()), ": "))
	case stdout.overflow:
		return nil, fmt.Errorf("it printed more than %d KiB", maxOutput>>10)
	}
	return stdout.buffer.Bytes(), nil
}

func runWhole(cmd *exec.Cmd, stdout, stderr io.Writer) error {
	cmd.Stdout, cmd.Stderr = stdout, stderr
	// A child in the background may hold the pipes open. Any less could lose output on a busy machine.
	cmd.WaitDelay = 3 * time.Second
	err := cmd.Run()
	if cmd.Process != nil {
		_ = cmd.Cancel() // Usually there is nothing left to stop.
	}
	return err
}

// runStarter collects complaints in a file, because a pipe would break under what stays running.
func runStarter(cmd *exec.Cmd, stderr io.Writer) error {
	file, err := os.CreateTemp("", "hookproof-")
	if err != nil {
		return err
	}
	defer os.Remove(file.Name())
	defer file.Close()
	cmd.Stderr = file
	err = cmd.Run()
	_, _ = io.Copy(stderr, io.NewSectionReader(file, 0, maxOutput)) // The exit status is the news.
	return err
}

// limited keeps the start of what is written to it.
type limited struct {
	buffer   bytes.Buffer
	overflow bool
}

func (l *limited) Write(p []byte) (int, error) {
	room := maxOutput - l.buffer.Len()
	l.overflow = l.overflow || len(p) > room
	l.buffer.Write(p[:min(room, len(p))])
	return len(p), nil
}
