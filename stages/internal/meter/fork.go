package meter

import (
	"context"
	"errors"
	"sync/atomic"
)

// Fork is work done ahead of its turn on an idle core. Its steps are charged only when it is
// joined, so the count, and with it the result, is that of doing everything in turn.
type Fork struct {
	parent   *Meter
	budget   Meter
	done     chan struct{}
	finished bool // work returned, and did not panic
	canceled atomic.Bool
	up       Host
	spare    *atomic.Int32 // cores of goroutines that wait in Join, shared by a tree of forks
	bytes    int64
}

// Fork starts work on an idle core. It returns nil if there is none.
// Every fork must be joined or canceled.
func (b *Meter) Fork(work func(*Meter)) *Fork {
	giveBack, bytes := b.host.Borrow()
	if giveBack == nil {
		return nil
	}
	f := &Fork{parent: b, done: make(chan struct{}), up: b.host, spare: new(atomic.Int32), bytes: bytes}
	if up, nested := b.host.(*forkHost); nested {
		f.spare = up.spare
	}
	f.budget.Reset((*forkHost)(f), b.Left(), min(bytes, b.maxBytes-b.bytes))
	go func() {
		defer close(f.done)
		defer giveBack()
		defer func() { _ = recover() }() // the parent does the work again, and meets the panic itself
		work(&f.budget)
		f.finished = true
	}()
	return f
}

// Join waits for the work and charges its steps. If it reports false, the work could not be done
// on the borrowed core and the caller must do it.
func (f *Fork) Join() bool {
	f.spare.Add(1)
	<-f.done
	f.spare.Add(-1)
	switch err := f.budget.err; {
	case !f.finished:
		return false
	case err == nil:
		f.parent.Spend(int(f.budget.steps))
	case errors.Is(err, ErrEffort):
		f.parent.Spend(int(f.budget.steps) + 1)
	default:
		return false
	}
	return true
}

// Cancel ends the work, at no charge. It does nothing to a joined fork.
func (f *Fork) Cancel() {
	f.canceled.Store(true)
	<-f.done
}

// forkHost is a fork in its role as the host of its own budget.
type forkHost Fork

func (h *forkHost) Poll(_, _ int64) error {
	if h.canceled.Load() {
		return context.Canceled
	}
	return h.up.Poll(0, 0)
}

func (h *forkHost) Borrow() (func(), int64) {
	if spare := h.spare.Load(); spare > 0 && h.spare.CompareAndSwap(spare, spare-1) {
		return func() { h.spare.Add(1) }, h.bytes
	}
	return h.up.Borrow()
}
