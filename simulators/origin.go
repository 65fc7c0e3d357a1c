package simulators

import (
	"fmt"
	"net/netip"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/specs"
)

// Origin says how a receiver learns the sender's address. The zero Origin leaves it alone.
type Origin struct {
	// Header is the header that the receiver trusts from its proxy, which the simulator then plays.
	Header string
	// Socket connects from the address itself.
	Socket bool
}

// ParseOrigin reads "header:NAME", "socket" or "".
func ParseOrigin(text string) (Origin, error) {
	kind, name, _ := strings.Cut(text, ":")
	switch name = strings.TrimSpace(name); {
	case text == "":
		return Origin{}, nil
	case strings.EqualFold(text, "socket"):
		return Origin{Socket: true}, nil
	case strings.EqualFold(kind, "header") && wire.Field{Name: name}.Valid():
		return Origin{Header: name}, nil
	default:
		return Origin{}, fmt.Errorf("unknown origin %q: use socket, or header:NAME such as header:X-Forwarded-For", text)
	}
}

// Apply makes req come from addr.
func (o Origin) Apply(req *wire.Request, addr netip.Addr) {
	if o.Socket {
		req.From = addr
	}
	if o.Header != "" {
		req.Header.Set(o.Header, Forwarded(o.Header, addr))
	}
}

// Forwarded writes a chain of addresses, the client's first, as the named header does.
func Forwarded(header string, chain ...netip.Addr) string {
	items := make([]string, len(chain))
	for i, addr := range chain {
		switch {
		case !strings.EqualFold(header, "Forwarded"):
			items[i] = addr.String()
		case addr.Is6():
			items[i] = `for="[` + addr.String() + `]"`
		default:
			items[i] = "for=" + addr.String()
		}
	}
	return strings.Join(items, ", ")
}

func (o Origin) check(p *specs.Provider) error {
	addresses := p.Addresses.Value
	if o != (Origin{}) && len(addresses) == 0 {
		return fmt.Errorf("--origin needs the addresses of %s, and its spec lists none: give them with --option addresses=A,B", p.Title)
	}
	foreign := slices.IndexFunc(addresses, func(a specs.Address) bool { return o.Socket && !wire.Owns(a.Sample()) })
	if foreign >= 0 {
		return fmt.Errorf("--origin socket connects from %s, which this host does not own: "+
			"run it with Docker Compose (docs/compose.md), or use --origin header:NAME", addresses[foreign].Sample())
	}
	return nil
}
