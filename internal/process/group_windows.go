package process

import (
	"errors"
	"unsafe"

	"golang.org/x/sys/windows"
)

// Will does nothing on Windows, where no shell can wait for hookproof's end.
func Will(string, string, []string) (revoke func(), err error) { return func() {}, nil }

// group is a job object. Windows ends its processes when the handle closes, however hookproof ends.
type group struct{ job windows.Handle }

func newGroup(leader int) (*group, error) {
	process, err := windows.OpenProcess(windows.PROCESS_SET_QUOTA|windows.PROCESS_TERMINATE, false, uint32(leader))
	if err != nil {
		return nil, err
	}
	defer windows.CloseHandle(process) //nolint:errcheck // It was only borrowed.
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return nil, err
	}
	var limits windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	limits.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
	_, err = windows.SetInformationJobObject(job, windows.JobObjectExtendedLimitInformation, uintptr(unsafe.Pointer(&limits)), uint32(unsafe.Sizeof(limits)))
	if err == nil {
		err = windows.AssignProcessToJobObject(job, process)
	}
	if err != nil {
		return nil, errors.Join(err, windows.CloseHandle(job))
	}
	return &group{job}, nil
}

// terminate reports that Windows has no way to ask a console program to end.
func (*group) terminate() bool { return false }

func (g *group) kill() { _ = windows.CloseHandle(g.job) }
