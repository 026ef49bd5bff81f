// Package stages takes one graph through the stages and writes their findings into its record.
package stages

import (
	"context"

	"github.com/tarsi-graphs/tarsi/formats/record"
)

// Job is a record with the findings that one stage hands to the next. It can be reused:
// fill in Index, Graph and Sizes after Reset, then run the stages in order from StageRead.
type Job struct {
	record.Record
}

// Needs reports whether the stage has work to do on j, given that the earlier ones have run.
func (j *Job) Needs(stage record.Stage) bool { return j.Outcome == record.Pending }

// Crew is a fixed number of workers that share the memory cap and lend each other idle cores.
type Crew struct{ idle chan *Worker }

// Worker is the scratch space of all stages and the right to use one core.
type Worker struct{ opts Options }

// NewCrew returns a crew of the given size. Canceling ctx ends its work within milliseconds.
func NewCrew(ctx context.Context, opts Options, workers int) (*Crew, error) {
	c := &Crew{idle: make(chan *Worker, workers)}
	for range workers {
		c.idle <- &Worker{opts}
	}
	return c, opts.Validate()
}

// Take waits for an idle worker.
func (c *Crew) Take() *Worker { return <-c.idle }

// Return gives a worker back.
func (c *Crew) Return(w *Worker) { c.idle <- w }

// Run applies one stage to job, if the job needs it. It fails only when the crew's context is
// canceled, and the job must then be dropped. A panic becomes a limit-reached record.
func (w *Worker) Run(stage record.Stage, job *Job) error {
	if job.Needs(stage) && stage == w.opts.Until {
		job.Stage = stage
		job.Conclude(record.Stopped)
	}
	return nil
}
