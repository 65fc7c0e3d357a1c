package store

import (
	"errors"
	"fmt"
)

const (
	maxBatch    = 256
	keptTouched = 4
)

// Tx is a transaction. After a statement has failed it runs no other, and Write returns the error.
type Tx struct {
	db  *database
	err error
	// touched holds some of the blocks whose sieves have been dropped.
	touched []int64
}

func (tx *Tx) exec(query string, args ...any) (id int64) {
	if tx.err == nil {
		id, tx.err = tx.db.exec(query, args...)
	}
	return id
}

// Write makes a change, all of it or none, and returns once it is on disk. It may call change twice.
func (s *Store) Write(change func(*Tx)) error {
	job := job{change, make(chan error, 1)}
	select {
	case s.writer.jobs <- job:
		if err := <-job.done; err != nil {
			return fmt.Errorf("cannot write to the store: %w", err)
		}
		return nil
	case <-s.writer.stop:
		return errors.New("the store is closed")
	}
}

type job struct {
	change func(*Tx)
	done   chan error
}

// writer commits all the changes that are waiting in one transaction, so that they share one sync.
type writer struct {
	db            *database
	jobs          chan job
	stop, stopped chan struct{}
	// touched is that of the last transaction.
	touched []int64
}

func startWriter(db *database) *writer {
	w := &writer{db: db, jobs: make(chan job), stop: make(chan struct{}), stopped: make(chan struct{})}
	go func() {
		defer close(w.stopped)
		for {
			select {
			case first := <-w.jobs:
				w.commit(w.gather(first))
			case <-w.stop:
				return
			}
		}
	}()
	return w
}

func (w *writer) gather(batch ...job) []job {
	for len(batch) < maxBatch {
		select {
		case next := <-w.jobs:
			batch = append(batch, next)
		default:
			return batch
		}
	}
	return batch
}

func (w *writer) commit(batch []job) {
	tx := &Tx{db: w.db, touched: w.touched[max(0, len(w.touched)-keptTouched):]}
	tx.exec("BEGIN IMMEDIATE")
	for _, job := range batch {
		job.change(tx)
	}
	tx.exec("COMMIT")
	if w.touched = tx.touched; tx.err != nil {
		w.touched = nil
		_, _ = w.db.exec("ROLLBACK") // After some errors, SQLite has rolled back already.
	}
	for i, job := range batch {
		if tx.err != nil && len(batch) > 1 {
			// One bad change must not fail the others.
			w.commit(batch[i : i+1])
		} else {
			job.done <- tx.err
		}
	}
}

func (w *writer) close() error {
	close(w.stop)
	<-w.stopped
	return w.db.Close()
}
