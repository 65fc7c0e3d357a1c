// Package catch stands in for the servers that a receiver tells about an order: its mail server,
// and a chat or game server. It keeps what arrives, relays nothing, and counts it by order.
package catch

import (
	"errors"
	"fmt"
	"net"
	"slices"
	"strings"
	"sync"
)

const (
	// maxMessage bounds what is taken, maxText what is kept of that, and maxKept all that is kept.
	maxMessage, maxText, maxKept = 16 << 20, 256 << 10, 128 << 20
	// A shorter id, such as a row number, turns up in any text.
	shortestID = 4
)

// message is a mail or a call, decoded.
type message struct {
	// title is a mail's subject, or a call's method and path. gist is what tells one kind of message
	// from another, and text is the whole, as shown.
	title, gist, text string
	// key is an Idempotency-Key, whose repeats a real server would ignore.
	key string

	folded string // the text in lower case
	kind   *kind
}

// Order is what a message can name an order by.
type Order struct {
	Reference string
	// Others holds its other ids and its buyer, which further orders may share.
	Others []string
}

// Box is one catcher: a listener, and what it has caught. It is safe for concurrent use.
type Box struct {
	noun     string
	listener net.Listener
	stop     func() error

	mu       sync.Mutex
	messages []*message
	size     int
	// These are indexed by a token, so that a look costs the same after a million messages.
	byToken    map[string][]int
	references map[string][]string
	keys       map[string]bool
	kinds      []*kind
	broken     bool
	refused    int
}

// listen binds to loopback unless the address names a host.
func listen(noun, address string) (*Box, error) {
	if !strings.Contains(address, ":") {
		address = ":" + address
	}
	if strings.HasPrefix(address, ":") {
		address = "127.0.0.1" + address
	}
	listener, err := net.Listen("tcp", address)
	if err != nil {
		return nil, fmt.Errorf("cannot listen at %s (%w): give a free port, or an address such as 127.0.0.1:2525", address, errors.Unwrap(err))
	}
	b := newBox(noun)
	b.listener = listener
	return b, nil
}

func newBox(noun string) *Box {
	return &Box{noun: noun, byToken: map[string][]int{}, references: map[string][]string{}, keys: map[string]bool{}}
}

// Address returns the host and port that the catcher listens at.
func (b *Box) Address() string { return b.listener.Addr().String() }

// Close stops the catcher. What it caught can still be read.
func (b *Box) Close() {
	// The server knows of its listener only once its goroutine has run.
	_, _ = b.stop(), b.listener.Close()
}

// SetBroken makes the catcher refuse every message for the time being, or take them again.
func (b *Box) SetBroken(broken bool) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.broken = broken
}

// Totals returns how many messages the catcher has taken, and how many it refused while it was broken.
func (b *Box) Totals() (taken, refused int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return len(b.messages), b.refused
}

// take keeps a message, unless the catcher is broken.
func (b *Box) take(m message) (taken bool) {
	m.folded = strings.ToLower(m.text)
	tokens := slices.Compact(slices.Sorted(slices.Values(tokens(m.folded))))
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.broken {
		b.refused++
		return false
	}
	if b.keys[m.key] {
		return true
	}
	if b.size += 2*len(m.text) + len(m.key) + 64*len(tokens); b.size > maxKept {
		return true
	}
	if m.key != "" {
		b.keys[m.key] = true
	}
	for _, token := range tokens {
		b.byToken[token] = append(b.byToken[token], len(b.messages))
	}
	b.messages = append(b.messages, &m)
	return true
}

// Count returns how many messages name the order, by the name of their kind. Kinds are counted apart,
// so that a notice of a failed payment does not pass for a receipt.
func (b *Box) Count(order Order) (map[string]int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.size > maxKept {
		return nil, fmt.Errorf("the receiver's %ss fill more than %d MiB, so they are not all counted: make the run shorter", b.noun, maxKept>>20)
	}
	counts := map[string]int{}
	for _, m := range b.about(order) {
		counts[m.kind.name]++
	}
	return counts, nil
}

// Quote returns the message that the order got most often, as text, and how often that was.
func (b *Box) Quote(order Order) (text string, times int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	counts := map[*kind]int{}
	for _, m := range b.about(order) {
		if counts[m.kind]++; counts[m.kind] > times {
			text, times = m.text, counts[m.kind]
		}
	}
	return text, times
}

// about returns the order's messages, oldest first, each with its kind.
func (b *Box) about(order Order) []*message {
	reference := strings.ToLower(order.Reference)
	if token := rarest(reference); len(reference) >= shortestID && !slices.Contains(b.references[token], reference) {
		b.references[token] = append(b.references[token], reference)
	}
	names := append([]string{order.Reference}, order.Others...)
	var found []int
	for _, name := range names {
		name = strings.ToLower(name)
		for _, i := range b.byToken[rarest(name)] {
			if m := b.messages[i]; len(name) >= shortestID && m.names(name) && (m.names(reference) || !b.namesAReference(m)) {
				found = append(found, i)
			}
		}
	}
	slices.Sort(found)
	var messages []*message
	for _, i := range slices.Compact(found) {
		m := b.messages[i]
		if messages = append(messages, m); m.kind == nil {
			m.kind = b.kindOf(m, names)
		}
	}
	return messages
}

// namesAReference tells a message to a buyer about one order from those about the buyer's others.
func (b *Box) namesAReference(m *message) bool {
	return slices.ContainsFunc(tokens(m.folded), func(token string) bool { return slices.ContainsFunc(b.references[token], m.names) })
}
