//go:build unix

package process

import (
	"context"
	"fmt"
	"net"
	"os"
	"os/exec"
	"os/signal"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The test binary plays the receiver, and the hookproof that is killed.
func TestMain(m *testing.M) {
	switch address := os.Getenv("ADDRESS"); os.Getenv("ROLE") {
	case "receiver":
		asked := make(chan os.Signal, 1)
		signal.Notify(asked, syscall.SIGTERM)
		fmt.Println("starting")
		listener, err := net.Listen("tcp", address)
		if err != nil {
			panic(err)
		}
		defer listener.Close()
		<-asked
		fmt.Println("asked to end")
	case "owner":
		if err := receiverAt(address).Start(context.Background()); err != nil {
			panic(err)
		}
		time.Sleep(time.Hour)
	default:
		m.Run()
	}
}

// receiverAt returns a receiver that is a child of its shell, as one behind npm or `go run` is.
func receiverAt(address string) *Process {
	return &Process{Line: `"$SELF" & wait`, Env: []string{"SELF=" + os.Args[0], "ROLE=receiver", "ADDRESS=" + address}, Address: address, Wait: time.Minute}
}

func listen(t *testing.T) net.Listener {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	t.Cleanup(func() { listener.Close() })
	return listener
}

func freeAddress(t *testing.T) string {
	listener := listen(t)
	require.NoError(t, listener.Close())
	return listener.Addr().String()
}

func TestARestartAsksAndAKillDoesNot(t *testing.T) {
	p := receiverAt(freeAddress(t))
	defer p.Stop()

	require.NoError(t, p.Start(t.Context()))
	require.NoError(t, p.Restart(t.Context()))
	require.NoError(t, p.Kill(t.Context()))
	assert.True(t, IsOpen(t.Context(), p.Address))
	p.Stop()

	assert.False(t, IsOpen(t.Context(), p.Address))
	assert.Equal(t, []string{"starting", "asked to end", "starting", "starting", "asked to end"}, strings.Split(p.Log.Last(time.Time{}), "\n"))
}

func TestAReceiverThatDoesNotStartSaysWhy(t *testing.T) {
	for says, p := range map[string]*Process{
		`(?s)ended \(exit status 3\).*last lines:\nno module named flask$`: {Line: "printf 'no module named flask' >&2; exit 3", Wait: time.Minute},
		`did not listen at .* within 50ms`:                                 {Line: "sleep 600", Wait: 50 * time.Millisecond},
		`cannot start its command.*no such file`:                           {Line: "true", Dir: "/no/such/folder"},
		`something already listens`:                                        {Line: "true", Address: listen(t).Addr().String()},
	} {
		if p.Address == "" {
			p.Address = freeAddress(t)
		}

		err := p.Start(t.Context())

		require.Error(t, err, says)
		assert.Regexp(t, says, err.Error())
		assert.Nil(t, p.current)
	}
}

func TestAnInterruptedStartLeavesNothing(t *testing.T) {
	elsewhere := freeAddress(t)
	p := receiverAt(elsewhere)
	p.Address = freeAddress(t)
	ctx, interrupt := context.WithCancel(t.Context())
	go func() {
		defer interrupt()
		assert.True(t, AwaitPort(ctx, elsewhere, time.Minute))
	}()

	require.ErrorIs(t, p.Start(ctx), context.Canceled)

	assert.Eventually(t, func() bool { return !IsOpen(t.Context(), elsewhere) }, time.Minute, 5*time.Millisecond)
}

func TestTheReceiverDoesNotOutliveAKilledOwner(t *testing.T) {
	address := freeAddress(t)
	owner := exec.CommandContext(t.Context(), os.Args[0])
	owner.Env = append(os.Environ(), "ROLE=owner", "ADDRESS="+address)
	require.NoError(t, owner.Start())
	require.True(t, AwaitPort(t.Context(), address, time.Minute))

	require.NoError(t, owner.Process.Kill())
	require.Error(t, owner.Wait())

	assert.Eventually(t, func() bool { return !IsOpen(t.Context(), address) }, time.Minute, 5*time.Millisecond)
}
