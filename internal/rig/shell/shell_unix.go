//go:build unix

package shell

import (
	"context"
	"os/exec"
	"syscall"
)

// Line returns the command for a line. The shell gets a process group of its own, so that its
// children can be stopped with it.
func Line(ctx context.Context, line string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, "sh", "-c", line)
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	return cmd
}
