package session

import (
	"slices"

	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/traffic"
)

// Keep adds other trials' deliveries to those that this one's report shows.
func (t *Trial) Keep(deliveries ...*Delivery) {
	for _, d := range deliveries {
		t.keep(d.record)
	}
}

func (t *Trial) keep(r *traffic.Record) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if r != nil && !slices.Contains(t.log, r) {
		t.log = append(t.log, r)
	}
}

func (t *Trial) kept() []*traffic.Record {
	t.mu.Lock()
	defer t.mu.Unlock()
	return slices.Clone(t.log)
}

// Exchanges returns what the trial sent. The finding, which may be nil, marks its evidence.
func (t *Trial) Exchanges(f *finding.Finding) []report.Exchange {
	exchanges := []report.Exchange{}
	for _, r := range t.withEvidence(f) {
		exchanges = append(exchanges, report.NewExchanges(r.Label, r.X, t.secrets)...)
		exchanges[len(exchanges)-1].Evidence = f != nil && r.X == f.Evidence
	}
	return exchanges
}

// withEvidence returns the trial's requests, and the finding's evidence if another trial sent that.
func (t *Trial) withEvidence(f *finding.Finding) []*traffic.Record {
	records := t.kept()
	t.Session.mu.Lock()
	defer t.Session.mu.Unlock()
	if f != nil && t.records[f.Evidence] != nil && !slices.Contains(records, t.records[f.Evidence]) {
		records = append(records, t.records[f.Evidence])
	}
	return records
}
