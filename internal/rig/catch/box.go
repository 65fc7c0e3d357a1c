// Package catch stands in for the servers that a receiver tells about an order: its mail server,
// and a chat or game server. It keeps what arrives, relays nothing, and counts it by order.
package catch

import (
	"context"
	"fmt"
	"net"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/hookproof/hookproof/internal/effect"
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

// Box is one catcher: a listener, and what it has caught. It is safe for concurrent use.
type Box struct {
	noun    string
	serve   func(*Box, net.Listener) (stop func())
	address net.Addr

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

func newBox(noun string, serve func(*Box, net.Listener) (stop func())) *Box {
	return &Box{noun: noun, serve: serve, byToken: map[string][]int{}, references: map[string][]string{}, keys: map[string]bool{}}
}

// Serve catches what arrives at a listener until stop is called. What it caught can still be read then.
func (b *Box) Serve(listener net.Listener) (stop func()) {
	b.address = listener.Addr()
	return b.serve(b, listener)
}

// Address returns where the catcher listens, or nil before Serve.
func (b *Box) Address() net.Addr { return b.address }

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

// Observe returns how many messages name the order, by the name of their kind. Kinds are counted apart,
// so that a notice of a failed payment does not pass for a receipt.
func (b *Box) Observe(_ context.Context, order effect.Subject) (effect.State, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.size > maxKept {
		return nil, fmt.Errorf("the receiver's %ss fill more than %d MiB, so they are not all counted: make the run shorter", b.noun, maxKept>>20)
	}
	counts, state := map[*kind]int{}, effect.State{}
	for _, m := range b.about(order) {
		counts[m.kind]++
		state[m.kind.name] = strconv.Itoa(counts[m.kind])
	}
	return state, nil
}

// Quote returns the message that the order got most often, under a title that says how often that was.
func (b *Box) Quote(order effect.Subject) (title, text string) {
	b.mu.Lock()
	defer b.mu.Unlock()
	counts, most := map[*kind]int{}, 0
	for _, m := range b.about(order) {
		if counts[m.kind]++; counts[m.kind] > most {
			text, most = m.text, counts[m.kind]
		}
	}
	if most > 1 {
		return fmt.Sprintf("The %s that was sent %d times", b.noun, most), text
	}
	return "The " + b.noun + " that was sent", text
}

// about returns the order's messages, oldest first, each with its kind.
func (b *Box) about(order effect.Subject) []*message {
	reference := strings.ToLower(order.Reference)
	if token := rarest(reference); len(reference) >= shortestID && !slices.Contains(b.references[token], reference) {
		b.references[token] = append(b.references[token], reference)
	}
	names := slices.Concat([]string{order.Reference}, order.IDs, order.Buyer)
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
