package shell

import (
	"context"
	"os/exec"
	"syscall"
)

// command hands cmd.exe the line as typed, because it does not read Go's quoting of arguments.
func command(ctx context.Context, line string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, "cmd")
	cmd.SysProcAttr = &syscall.SysProcAttr{CmdLine: `cmd /S /C "` + line + `"`}
	return cmd
}
