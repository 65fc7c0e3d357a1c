package store

import "time"

// EndpointState says whether an endpoint is sent its deliveries. Only an active one is.
type EndpointState string

// The states of an endpoint.
const (
	Active EndpointState = "active"
	// Unvalidated means that the provider waits for its handshake to pass.
	Unvalidated EndpointState = "unvalidated"
	// Suspended means that this process cannot use the endpoint's settings.
	Suspended EndpointState = "suspended"
)

// Endpoint is a registered receiver.
type Endpoint struct {
	ID int64
	// ConfigKey identifies the receiver in hookproof.yaml that the endpoint stands for, if any.
	ConfigKey string `db:"config_key"`
	// Settings is JSON, and holds the secrets.
	Settings string
	State    EndpointState
	// Problem says why the endpoint is not active, or why its last handshake failed.
	Problem string
}

// Endpoints returns every endpoint, oldest first.
func (s *Store) Endpoints() ([]Endpoint, error) {
	return all[Endpoint](s.read, "SELECT * FROM endpoints ORDER BY id")
}

// IsActive reports whether an endpoint is sent its deliveries.
func (s *Store) IsActive(id int64) (bool, error) {
	return one[bool](s.read, "SELECT EXISTS (SELECT 1 FROM endpoints WHERE id = ? AND state = 'active')", id)
}

// PutEndpoint replaces the endpoint, or adds it if it has no ID. It returns the ID.
func (tx *Tx) PutEndpoint(e Endpoint) int64 {
	return tx.exec("INSERT OR REPLACE INTO endpoints VALUES (nullif(?, 0), ?, ?, ?, ?)", e.ID, e.ConfigKey, e.Settings, e.State, e.Problem)
}

// SetEndpointState changes an endpoint's state.
func (tx *Tx) SetEndpointState(id int64, state EndpointState, problem string) {
	tx.exec("UPDATE endpoints SET state = ?, problem = ? WHERE id = ?", state, problem, id)
}

// Postpone moves what an endpoint that is not active has missed to now.
func (tx *Tx) Postpone(id int64, now time.Time) {
	tx.exec(`UPDATE deliveries SET due = ?2 WHERE endpoint = (SELECT id FROM endpoints WHERE id = ?1 AND state != 'active') AND due < ?2`,
		id, Time{now})
}

// DeleteEndpoint removes an endpoint and cancels its pending deliveries, which stay in the log.
func (tx *Tx) DeleteEndpoint(id int64) {
	tx.exec("DELETE FROM endpoints WHERE id = ?", id)
	tx.exec("UPDATE deliveries SET state = ?, due = NULL WHERE endpoint = ? AND due IS NOT NULL", Canceled, id)
}
