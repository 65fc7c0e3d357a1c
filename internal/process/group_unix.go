//go:build unix

package process

import (
	"io"
	"os/exec"
	"strconv"
	"syscall"
)

// group is a process group, and a watchdog that kills it if hookproof is itself killed.
type group struct {
	id       int
	watchdog *exec.Cmd
	// lifeline is the watchdog's input. The system closes it however hookproof ends.
	lifeline io.Closer
}

func newGroup(leader int) (*group, error) {
	watchdog := exec.Command("sh", "-c", `read -r _; kill -s KILL -- "-$0"`, strconv.Itoa(leader))
	// In hookproof's own group, Ctrl-C would end it too.
	watchdog.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	lifeline, err := watchdog.StdinPipe()
	if err != nil {
		return nil, err
	}
	return &group{leader, watchdog, lifeline}, watchdog.Start()
}

// terminate asks the group to end, and reports whether there was one to ask.
func (g *group) terminate() bool { return syscall.Kill(-g.id, syscall.SIGTERM) == nil }

func (g *group) kill() {
	_ = syscall.Kill(-g.id, syscall.SIGKILL) // It may have ended.
	_, _, _ = g.watchdog.Process.Kill(), g.lifeline.Close(), g.watchdog.Wait()
}
