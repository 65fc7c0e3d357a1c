package specs

// Handshake is the event with which the provider tests an endpoint. The event's own success rule
// says how to answer it.
type Handshake struct {
	Fact
	Event string `yaml:"event"`
	// Required means that nothing else is sent until the handshake has passed.
	Required bool `yaml:"required"`
	// Lapses means that it must pass again once an event has run out of retries.
	Lapses bool `yaml:"lapses"`
}
