//go:build unix

package bench_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

const secret = "bench-secret"

// install builds a command, as a release does or plainly, and returns its path.
func install(b *testing.B, pkg, name string, asRelease bool) string {
	dir := b.TempDir()
	cmd := exec.CommandContext(b.Context(), "go", "install", pkg)
	cmd.Dir, cmd.Env = "../..", append(os.Environ(), "GOBIN="+dir)
	if asRelease {
		cmd.Args, cmd.Env = slices.Insert(cmd.Args, 2, "-trimpath", "-ldflags=-s -w"), append(cmd.Env, "CGO_ENABLED=0")
	}
	output, err := cmd.CombinedOutput()
	require.NoError(b, err, "%s", output)
	return filepath.Join(dir, name)
}

func installHookproof(b *testing.B) string { return install(b, "./cmd/hookproof", "hookproof", true) }

// process is what one whole run of a command took.
type process struct {
	took    time.Duration
	peakMiB float64
	stdout  []byte
}

// run stops the benchmark unless the command succeeds: a failure could be fast for the wrong reason.
func run(b *testing.B, args ...string) process {
	b.Helper()
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(b.Context(), args[0], args[1:]...)
	cmd.Env = append(os.Environ(), "HOOKPROOF_SECRET="+secret)
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	start := time.Now()
	err := cmd.Run()
	took := time.Since(start)
	require.NoError(b, err, "%s\n%s%s", cmd, &stdout, &stderr)

	peak := float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1024
	if runtime.GOOS == "darwin" {
		peak /= 1024 // It counts bytes, where others count KiB.
	}
	return process{took, peak, stdout.Bytes()}
}

// pairs holds measurements of hookproof and of its baseline, taken in turns so that both meet the same machine.
type pairs struct{ own, baseline []float64 }

func (p *pairs) add(own, baseline float64) {
	p.own, p.baseline = append(p.own, own), append(p.baseline, baseline)
}

func (p *pairs) addTimes(own, baseline process) {
	p.add(1000*own.took.Seconds(), 1000*baseline.took.Seconds())
}

// report gives both medians, and returns the first as a multiple of the second.
func (p *pairs) report(b *testing.B, unit string) float64 {
	median := func(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }
	b.ReportMetric(0, "ns/op") // One iteration holds both sides.
	b.ReportMetric(median(p.own), unit)
	b.ReportMetric(median(p.baseline), "baseline-"+unit)
	return median(p.own) / median(p.baseline)
}
