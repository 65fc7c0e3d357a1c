package store

import (
	"cmp"
	"encoding/json"

	"github.com/hookproof/hookproof/internal/report"
)

// runsKept is the number of runs that the store keeps for each endpoint.
const runsKept = 20

// Run is a conformance run. Its JSON is that of the control API.
type Run struct {
	ID       int64  `json:"id,string"`
	Endpoint int64  `json:"endpoint,string"`
	Provider string `json:"provider"`
	Started  Time   `json:"started"`
	Done     int    `json:"done"`
	Total    int    `json:"total"`
	// The rest is empty until the run has finished, and a list of runs has only the Verdict.
	Verdict    report.Verdict  `json:"verdict,omitzero"`
	Comparison *Comparison     `json:"comparison,omitzero" db:"-"`
	Report     json.RawMessage `json:"report,omitzero" db:"-"`
	// Page is the report in HTML.
	Page string `json:"-"`
}

// Comparison sets a run beside the one before it at the same endpoint.
type Comparison struct {
	Run     int64          `json:"run,string"`
	Verdict report.Verdict `json:"verdict"`
	Mended  []string       `json:"mended"`
	Broke   []string       `json:"broke"`
	// Unmet holds the other checks that fail or are inconclusive, and Unchecked those that did so
	// before and have no result this time.
	Unmet     []string `json:"unmet"`
	Unchecked []string `json:"unchecked"`
}

// AddRun records the start of a run, and sets its ID.
func (tx *Tx) AddRun(r *Run) {
	r.ID = tx.exec("INSERT INTO runs (endpoint, provider, started) VALUES (?, ?, ?)", r.Endpoint, r.Provider, r.Started)
}

// FinishRun records a run's result, and drops its endpoint's oldest run if there are too many.
func (tx *Tx) FinishRun(r Run) {
	tx.exec("UPDATE runs SET done = ?, total = ?, verdict = ?, comparison = ?, report = ?, page = ? WHERE id = ?",
		r.Done, r.Total, r.Verdict, tx.json(r.Comparison), string(r.Report), r.Page, r.ID)
	tx.exec("DELETE FROM runs WHERE id IN (SELECT id FROM runs WHERE endpoint = ? ORDER BY id DESC LIMIT -1 OFFSET +?)", r.Endpoint, runsKept)
}

// DropUnfinishedRuns removes the runs that were cut off.
func (tx *Tx) DropUnfinishedRuns() { tx.exec("DELETE FROM runs WHERE verdict = ''") }

// ClearRuns removes every run.
func (tx *Tx) ClearRuns() { tx.exec("DELETE FROM runs") }

// Runs returns the runs without their reports, newest first.
func (s *Store) Runs() ([]Run, error) {
	return all[Run](s.read, "SELECT id, endpoint, provider, started, done, total, verdict FROM runs ORDER BY id DESC")
}

// Run returns one run, whole.
func (s *Store) Run(id int64) (Run, error) { return s.run("id = ?", id) }

// LastRun returns the newest run at an endpoint that could be made.
func (s *Store) LastRun(endpoint int64) (Run, error) {
	return s.run("endpoint = ? AND verdict NOT IN ('', 'error') ORDER BY id DESC LIMIT 1", endpoint)
}

func (s *Store) run(condition string, arg int64) (Run, error) {
	row, err := one[struct {
		Run
		ComparisonJSON []byte `db:"comparison"`
		ReportJSON     []byte `db:"report"`
	}](s.read, "SELECT * FROM runs WHERE "+condition, arg)
	if row.Verdict != "" {
		row.Report, err = row.ReportJSON, cmp.Or(err, json.Unmarshal(row.ComparisonJSON, &row.Comparison))
	}
	return row.Run, err
}
