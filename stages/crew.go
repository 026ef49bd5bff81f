package stages

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/tarsi-graphs/tarsi/formats/record"
	"github.com/tarsi-graphs/tarsi/stages/budget"
	"github.com/tarsi-graphs/tarsi/stages/constraints"
	"github.com/tarsi-graphs/tarsi/stages/deletable"
	"github.com/tarsi-graphs/tarsi/stages/internal/meter"
)

// The memory cap is shared out so that no limit depends on the number of workers: any graph may
// take half of it, but only one at a time may take more than its worker's part of an eighth.
const (
	graphShare = 2
	crewShare  = 8
)

// Try gives up on a graph past these: about a millisecond, and what a batch can carry along.
const (
	trySteps   = 1 << 18
	tryBytes   = 1 << 20
	tryVectors = 1 << 11
)

var errHard = errors.New("too hard to try")

// Crew is a fixed number of workers that share the memory cap and lend each other idle cores.
type Crew struct {
	ctx       context.Context
	opts      Options
	idle      chan *Worker
	large     chan struct{} // held by the one worker that is above its allowance
	allowance int64
	times     [len(table)]atomic.Int64
}

// Worker is the scratch space of all stages and the right to use one core.
type Worker struct {
	crew    *Crew
	scratch *scratch
	budget  meter.Meter
	steps   [len(table)]int64
	trying  bool
	isLarge bool  // it holds crew.large
	peak    int64 // bytes, for the graph at hand
}

// NewCrew returns a crew of the given size. Canceling ctx ends its work within moments.
func NewCrew(ctx context.Context, opts Options, workers int) (*Crew, error) {
	if workers < 1 {
		return nil, fmt.Errorf("a crew needs a worker, and has %d", workers)
	}
	if err := opts.Validate(); err != nil {
		return nil, err
	}
	c := &Crew{
		ctx: ctx, opts: opts, idle: make(chan *Worker, workers), large: make(chan struct{}, 1),
		allowance: max(opts.Memory/crewShare/int64(workers), tryBytes),
	}
	for range workers {
		w := &Worker{crew: c, scratch: newScratch(opts)}
		for stage := range table {
			w.steps[stage] = int64(table[stage].steps * opts.Effort)
		}
		c.idle <- w
	}
	return c, nil
}

// Take waits for an idle worker.
func (c *Crew) Take() *Worker { return <-c.idle }

// Return gives a worker back.
func (c *Crew) Return(w *Worker) { c.idle <- w }

// Time returns how long the workers, added up, have been in a stage.
func (c *Crew) Time(stage record.Stage) time.Duration { return time.Duration(c.times[stage].Load()) }

func (c *Crew) clock(stage record.Stage, since time.Time) {
	c.times[stage].Add(int64(time.Since(since)))
}

// Try applies one stage to admitted jobs that have been through the earlier ones, from StageRead
// on. A job that would take more than a moment is set aside instead; see Job.IsHard.
func (w *Worker) Try(stage record.Stage, jobs []Job) {
	defer w.crew.clock(stage, time.Now())
	w.trying = true
	for i := range jobs {
		job := &jobs[i]
		if w.needs(stage, job) && (w.run(stage, job) != nil || len(job.vectors.Bits) > tryVectors) {
			*job = Job{hard: true}
		}
	}
}

// Finish applies all stages to a new job. It fails only if the crew's context is canceled.
func (w *Worker) Finish(job *Job) (err error) {
	w.trying, w.peak = false, 0
	job.hard, job.broken = false, false
	for stage := record.StageRead; stage <= w.crew.opts.Until && err == nil; stage++ {
		if since := time.Now(); w.needs(stage, job) {
			err = w.run(stage, job)
			w.crew.clock(stage, since)
		}
	}
	if w.peak > tryBytes {
		w.scratch, job.system, job.vectors = newScratch(w.crew.opts), constraints.System{}, deletable.Vectors{}
	}
	if w.isLarge {
		w.isLarge = false
		runtime.GC() // the next large graph starts with an empty heap
		<-w.crew.large
	}
	return err
}

func (w *Worker) needs(stage record.Stage, job *Job) bool {
	isOpen := job.Outcome == record.Pending || stage == record.StageSearch && job.Verdict == record.Unknown
	return isOpen && !job.hard && !job.broken && stage <= w.crew.opts.Until
}

// run applies a stage. A limit or a panic goes into the record; any other error is returned.
func (w *Worker) run(stage record.Stage, job *Job) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			job.ClearFindings()
			job.Stage, job.broken, w.scratch = stage, true, newScratch(w.crew.opts)
			job.Error = fmt.Sprintf("internal error in stage %v, please report this graph: %v", stage, cause)
			job.Conclude(record.LimitReached)
		}
	}()
	job.Stage = stage
	w.budget.Reset((*host)(w), w.steps[stage], w.crew.opts.Memory/graphShare)
	if err := table[stage].run(w.scratch, job, (*budget.Budget)(&w.budget)); err != nil {
		return job.reachLimit(err)
	}
	if job.Outcome == record.Pending && stage == w.crew.opts.Until {
		job.Conclude(record.Stopped)
	}
	return nil
}

// host is a worker in its role as the surroundings of its budget.
type host Worker

// Poll with no bytes may come from the goroutine of a fork, and changes nothing.
func (h *host) Poll(steps, bytes int64) error {
	if h.trying && (steps > trySteps || bytes > tryBytes) {
		return errHard
	}
	if bytes > 0 {
		h.peak = max(h.peak, bytes)
	}
	if bytes > h.crew.allowance && !h.isLarge {
		select {
		case h.crew.large <- struct{}{}:
			h.isLarge = true
		case <-h.crew.ctx.Done():
		}
	}
	return h.crew.ctx.Err()
}

func (h *host) Borrow() (func(), int64) {
	if h.trying {
		return nil, 0
	}
	select {
	case idle := <-h.crew.idle:
		return func() { h.crew.idle <- idle }, h.crew.allowance
	default:
		return nil, 0
	}
}
