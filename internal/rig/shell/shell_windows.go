package shell

import (
	"context"
	"os/exec"
	"syscall"
)

// Line returns the command for a line. cmd.exe gets it as typed, because it does not read Go's quoting of arguments.
func Line(ctx context.Context, line string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, "cmd")
	cmd.SysProcAttr = &syscall.SysProcAttr{CmdLine: `cmd /S /C "` + line + `"`}
	return cmd
}
