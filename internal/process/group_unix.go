//go:build unix

package process

import (
	"os"
	"os/exec"
	"strconv"
	"syscall"
)

// Will has a line run by the shell if hookproof ends, in whatever way, before it calls revoke.
func Will(line, dir string, env []string) (revoke func(), err error) {
	watchdog := exec.Command("sh", "-c", `read -r _; eval "$1"`, "sh", line)
	watchdog.Dir, watchdog.Env = dir, append(os.Environ(), env...)
	// In hookproof's own group, Ctrl-C would end it too.
	watchdog.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	// The system closes this pipe however hookproof ends.
	lifeline, err := watchdog.StdinPipe()
	if err != nil {
		return nil, err
	}
	return func() { _, _, _ = watchdog.Process.Kill(), lifeline.Close(), watchdog.Wait() }, watchdog.Start()
}

// group is a process group, which is killed if hookproof is.
type group struct {
	id     int
	revoke func()
}

func newGroup(leader int) (*group, error) {
	revoke, err := Will("kill -s KILL -- -"+strconv.Itoa(leader), "", nil)
	return &group{leader, revoke}, err
}

// terminate asks the group to end, and reports whether there was one to ask.
func (g *group) terminate() bool { return syscall.Kill(-g.id, syscall.SIGTERM) == nil }

func (g *group) kill() {
	_ = syscall.Kill(-g.id, syscall.SIGKILL) // It may have ended.
	g.revoke()
}
