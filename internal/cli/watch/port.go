package watch

import (
	"context"
	"fmt"
	"net"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/hookproof/hookproof/internal/process"
)

const lookEvery = 250 * time.Millisecond

// Port watches the address of a receiver that somebody else starts.
type Port struct {
	address string
	// seen names what listened there at the last look, or is empty if nothing did.
	seen string
}

// NewPort takes a first look at an address.
func NewPort(ctx context.Context, address string) *Port {
	p := &Port{address: address}
	p.seen = p.look(ctx)
	return p
}

// Restarted looks again, and reports whether the receiver has started since the last look.
func (p *Port) Restarted(ctx context.Context) bool {
	before := p.seen
	p.seen = p.look(ctx)
	return p.seen != "" && p.seen != before
}

// Next waits until one of the receivers starts, and reports whether that came before the end of ctx.
func Next(ctx context.Context, ports []*Port) bool {
	for pause(ctx, lookEvery) {
		if slices.ContainsFunc(ports, func(p *Port) bool { return p.Restarted(ctx) }) {
			return true
		}
	}
	return false
}

// look prefers Linux's table of sockets to a connection. That shows even the quickest restart, and
// leaves no line in the receiver's log.
func (p *Port) look(ctx context.Context) string {
	host, port, _ := net.SplitHostPort(p.address)
	if number, _ := strconv.Atoi(port); host == "localhost" || net.ParseIP(host).IsLoopback() {
		if sockets := listeners(number); sockets != "" {
			return sockets
		}
	}
	if process.AwaitPort(ctx, p.address, 0) {
		return "open"
	}
	return ""
}

// listeners returns the inodes of the sockets that listen on a port.
func listeners(port int) string {
	const local, state, inode, listening = 1, 3, 9, "0A"
	var inodes []string
	for _, table := range []string{"/proc/net/tcp", "/proc/net/tcp6"} {
		data, _ := os.ReadFile(table)
		for line := range strings.Lines(string(data)) {
			if row := strings.Fields(line); len(row) > inode && row[state] == listening && strings.HasSuffix(row[local], fmt.Sprintf(":%04X", port)) {
				inodes = append(inodes, row[inode])
			}
		}
	}
	slices.Sort(inodes)
	return strings.Join(inodes, " ")
}
