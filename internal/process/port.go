package process

import (
	"context"
	"net"
	"time"
)

// Await reports whether a condition came true within the limit.
func Await(ctx context.Context, limit time.Duration, done func() bool) bool {
	return poll(ctx, limit, nil, done)
}

// IsOpen reports whether something listens at the address.
func IsOpen(ctx context.Context, address string) bool {
	conn, err := (&net.Dialer{Timeout: time.Second}).DialContext(ctx, "tcp", address)
	if err == nil {
		_ = conn.Close()
	}
	return err == nil
}

// poll reports whether done came true before the limit, the end of ctx, or the closing of hopeless.
func poll(ctx context.Context, limit time.Duration, hopeless <-chan struct{}, done func() bool) bool {
	end := time.After(limit)
	for pause := 2 * time.Millisecond; !done(); pause = min(2*pause, 25*time.Millisecond) {
		select {
		case <-time.After(pause):
		case <-end:
			return false
		case <-hopeless:
			return false
		case <-ctx.Done():
			return false
		}
	}
	return true
}

// AwaitPort reports whether something listens at the address within the limit.
func AwaitPort(ctx context.Context, address string, limit time.Duration) bool {
	return Await(ctx, limit, func() bool { return IsOpen(ctx, address) })
}
