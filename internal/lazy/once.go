package lazy

import "sync"

// Once holds a value that takes requests to find, and that several checks may want at a time.
// Unlike sync.Once it has them wait on a channel, so a virtual clock goes on meanwhile.
type Once[T any] struct {
	mu    sync.Mutex
	done  chan struct{}
	value T
}

// Do returns the value, which the first caller's find makes.
func (o *Once[T]) Do(find func() T) T {
	o.mu.Lock()
	isFirst := o.done == nil
	if isFirst {
		o.done = make(chan struct{})
	}
	o.mu.Unlock()
	if isFirst {
		func() {
			defer close(o.done)
			o.value = find()
		}()
	}
	<-o.done
	return o.value
}

// Values is sync.OnceValues on a Once.
func Values[T any](find func() (T, error)) func() (T, error) {
	var once Once[error]
	var value T
	return func() (T, error) {
		err := once.Do(func() (err error) {
			value, err = find()
			return err
		})
		return value, err
	}
}
