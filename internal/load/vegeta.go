package load

import (
	"bufio"
	"crypto/rand"
	"io"
	"strings"
	"sync"
	"time"

	vegeta "github.com/tsenart/vegeta/v12/lib"
)

// stamp is a webhook's place in the run.
type stamp struct {
	seq  uint64
	sent time.Time
}

// sequence gives out stamps whose numbers and times rise together, as vegeta plot demands.
type sequence struct {
	mu    sync.Mutex
	count uint64
}

func (s *sequence) next() stamp {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.count++
	return stamp{s.count - 1, time.Now()}
}

// resultFile writes vegeta's results. The nil resultFile writes nothing.
type resultFile struct {
	out         *bufio.Writer
	encode      vegeta.Encoder
	attack, url string
}

func newResultFile(to io.Writer, result *Result) *resultFile {
	if to == nil {
		return nil
	}
	out := bufio.NewWriter(to)
	// vegeta tells results apart by attack and sequence number, so each run needs a name of its own.
	return &resultFile{out, vegeta.NewJSONEncoder(out), result.Provider + "-" + strings.ToLower(rand.Text()[:10]), result.URL}
}

func (f *resultFile) write(result vegeta.Result) {
	if f != nil {
		result.Attack, result.URL = f.attack, f.url
		_ = f.encode(&result) // The buffer keeps its error for flush.
	}
}

func (f *resultFile) flush() error {
	if f == nil {
		return nil
	}
	return f.out.Flush()
}
