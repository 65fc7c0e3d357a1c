package wire

import (
	"errors"
	"fmt"
	"net/netip"
	"net/url"
	"regexp"
	"strconv"
	"strings"
)

// ParseTarget checks a URL before anything is dialled. Unless allowRemote is set, its host must be
// loopback, a private address, a single-label name or one under .localhost. Errors never quote the URL's credentials.
func ParseTarget(raw string, allowRemote bool) (*url.URL, error) {
	if strings.HasPrefix(raw, "/") {
		return nil, errors.New("the URL is a path alone: put the receiver's host and port before it, as in http://localhost:8080/webhooks")
	}
	target, err := url.Parse(raw)
	if err != nil || (target.Scheme != "http" && target.Scheme != "https") || target.Hostname() == "" || strings.Contains(raw, " ") {
		return nil, errors.New("the URL is malformed: write it like http://localhost:8080/webhooks")
	}
	if port := target.Port(); port != "" {
		if n, err := strconv.ParseUint(port, 10, 16); err != nil || n == 0 {
			return nil, fmt.Errorf("the URL's port %s is out of range: use 1 to 65535", port)
		}
	}
	if !allowRemote && !isLocal(target.Hostname()) {
		return nil, fmt.Errorf("%s is a remote host, and hookproof's events are fake paid orders: "+
			"pass --allow-remote if it is yours and may receive them", target.Hostname())
	}
	return target, nil
}

// Resolvers read 134744072 and 0x8080808 as addresses, so those are no host names.
var (
	singleLabel = regexp.MustCompile(`^[A-Za-z0-9_-]+$`)
	numericHost = regexp.MustCompile(`(?i)^(\d+|0x[0-9a-f]*)$`)
)

func isLocal(host string) bool {
	if addr, err := netip.ParseAddr(host); err == nil {
		addr = addr.Unmap()
		return addr.IsLoopback() || addr.IsPrivate() || addr.IsUnspecified()
	}
	return isUnderLocalhost(host) || singleLabel.MatchString(host) && !numericHost.MatchString(host)
}

// isUnderLocalhost reports whether RFC 6761 makes this name loopback.
func isUnderLocalhost(host string) bool {
	return strings.HasSuffix("."+strings.TrimSuffix(strings.ToLower(host), "."), ".localhost")
}

var (
	portFirst = regexp.MustCompile(`^:?(\d{2,5}(?:[/?]|$))`)
	hasScheme = regexp.MustCompile(`^(?:[^/?]*:/|(?i:https?)(?::|//)|/|$)`)
	tlsPort   = regexp.MustCompile(`^[^/?]*:443(?:[/?]|$)`)
)

// CompleteURL adds what people leave out of a URL: its scheme, and localhost before a port alone.
func CompleteURL(typed string) string {
	typed = portFirst.ReplaceAllString(strings.TrimSpace(typed), "localhost:$1")
	switch {
	case hasScheme.MatchString(typed):
		return typed
	case tlsPort.MatchString(typed):
		return "https://" + typed
	default:
		return "http://" + typed
	}
}
