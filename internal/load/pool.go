package load

import (
	"context"
	"sync"
)

// pool starts a worker only when all the others are busy, and keeps it: a fresh goroutine for each
// webhook would spend its time growing a stack.
type pool struct {
	work    func(webhook)
	queue   chan webhook
	room    int
	workers sync.WaitGroup
}

// submit reports whether a worker took w before ctx ended.
func (p *pool) submit(ctx context.Context, w webhook) bool {
	select {
	case p.queue <- w:
		return true
	default:
	}
	if p.room > 0 {
		p.room--
		p.workers.Go(func() {
			for w := range p.queue {
				p.work(w)
			}
		})
	}
	select {
	case p.queue <- w:
		return true
	case <-ctx.Done():
		return false
	}
}

func (p *pool) wait() {
	close(p.queue)
	p.workers.Wait()
}
