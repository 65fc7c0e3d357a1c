// Package traffic sends a run's requests. It paces them, waits out rate limits, tells a receiver
// that is gone from one that dropped a connection, and holds the one judge of "acknowledged".
package traffic
