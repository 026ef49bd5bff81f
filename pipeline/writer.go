package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"time"

	"github.com/tarsi-graphs/tarsi/formats/record"
	"github.com/tarsi-graphs/tarsi/pipeline/internal/rundir"
)

const (
	checkpointEvery = 2 * time.Second
	progressEvery   = 250 * time.Millisecond
	outputGrace     = time.Second // for a write to Output that is under way at an interrupt
	pieceBytes      = 256         // of a piece besides its data
)

// writer puts the pieces back in order, writes them, and keeps the checkpoint.
type writer struct {
	*run
	flow *flow

	waiting      map[int64]*piece // by the index at which they start
	waitingBytes int64
	holdsRoom    bool // the reader is held up, because too much waits for one slow graph

	share    float64
	warnings int
	started  time.Time
	earlier  map[string]float64 // the seconds of earlier attempts
	busy     stopwatch
	saved    int64 // the position of the latest checkpoint
}

func newWriter(r *run, f *flow) *writer {
	return &writer{
		run: r, flow: f, waiting: map[int64]*piece{}, started: time.Now(),
		earlier: maps.Clone(r.state.Seconds), saved: r.state.Checkpoint.Read,
	}
}

// write runs until the input ends, something fails or ctx is canceled, and then saves what is done.
func (w *writer) write(ctx context.Context) error {
	err := w.loop(ctx)
	if err == io.EOF {
		err = nil
		if w.folder != nil && w.state.Checkpoint.Bytes == 0 {
			err = w.folder.Append(w.flow.compressor.EncodeAll(nil, nil)) // zstdcat refuses an empty file
		}
		w.state.Complete = err == nil
	} else if cause := context.Cause(ctx); cause != nil {
		err = cause
	} else {
		w.state.Failure = err.Error()
	}
	if saveErr := w.save(); saveErr != nil && (err == nil || ctx.Err() != nil) {
		w.state.Complete = false
		return saveErr
	}
	return err
}

func (w *writer) loop(ctx context.Context) error {
	checkpoints, progress := time.NewTicker(checkpointEvery), time.NewTicker(progressEvery)
	defer checkpoints.Stop()
	defer progress.Stop()
	for {
		var err error
		select {
		case p := <-w.flow.pieces:
			err = w.accept(ctx, p)
		case <-checkpoints.C:
			if w.saved != w.state.Checkpoint.Read {
				err = w.save()
			}
		case <-progress.C:
			w.console.show(w.log, &w.state.Checkpoint, w.share)
		case <-ctx.Done():
			err = ctx.Err()
		}
		if err != nil {
			return err
		}
	}
}

// accept takes a piece, and writes all that are no longer waiting for an earlier one.
func (w *writer) accept(ctx context.Context, p *piece) error {
	defer w.busy.since(time.Now())
	w.waiting[p.from.index] = p
	w.waitingBytes += int64(cap(p.data) + pieceBytes)
	for p := w.waiting[w.state.Checkpoint.Read]; p != nil; p = w.waiting[w.state.Checkpoint.Read] {
		delete(w.waiting, p.from.index)
		w.waitingBytes -= int64(cap(p.data) + pieceBytes)
		if err := cmp.Or(p.end, ctx.Err()); err != nil {
			return err
		}
		if err := w.put(ctx, p.data); err != nil {
			return fmt.Errorf("cannot write the results: %w", err)
		}
		w.count(p)
		select {
		case w.flow.spare <- p:
		default:
		}
	}
	if isFull := w.waitingBytes > min(w.Stages.Memory/16, 64<<20); isFull != w.holdsRoom {
		if w.holdsRoom = isFull; isFull {
			w.flow.room <- struct{}{}
		} else {
			<-w.flow.room
		}
	}
	return nil
}

func (w *writer) put(ctx context.Context, data []byte) error {
	if len(data) == 0 {
		return nil
	}
	if w.folder != nil {
		return w.folder.Append(data)
	}
	// Output may be a pipe that nobody reads, and an interrupt must not wait for it.
	done := make(chan error, 1)
	go func() {
		_, err := w.Output.Write(data)
		done <- err
	}()
	if err, ok := receive(ctx, done); ok {
		return err
	}
	select {
	case err := <-done:
		return err
	case <-time.After(outputGrace):
		return ctx.Err()
	}
}

func (w *writer) count(p *piece) {
	c := &w.state.Checkpoint
	c.Read, c.InputHash, w.share = p.to.index, p.to.hash, max(w.share, p.share)
	for outcome, count := range p.outcomes {
		if count > 0 {
			c.Records += int64(count)
			c.Outcomes[record.Outcome(outcome).String()] += int64(count)
		}
	}
	for _, warning := range p.warnings {
		if w.warnings++; w.warnings <= maxWarnings {
			w.log.Warn(warning)
		} else if w.warnings == maxWarnings+1 {
			w.log.Warn("further such records are not named here; each has its cause in the results")
		}
	}
}

func (w *writer) save() error {
	if w.folder == nil {
		return nil
	}
	defer w.busy.since(time.Now())
	seconds := map[string]float64{
		rundir.WallTime: time.Since(w.started).Seconds(), rundir.WriteTime: w.flow.encodeTime.seconds(),
		rundir.ReaderTime: w.flow.readerTime.seconds(), rundir.WriterTime: w.busy.seconds(),
		record.StageRead.String(): w.flow.parseTime.seconds(),
	}
	for stage := record.StageAlonTarsi; stage <= w.Stages.Until; stage++ {
		seconds[stage.String()] = w.flow.crew.Time(stage).Seconds()
	}
	for name, s := range seconds {
		w.state.Seconds[name] = w.earlier[name] + s
	}
	w.saved = w.state.Checkpoint.Read
	if err := w.folder.Save(); err != nil {
		return fmt.Errorf("cannot save the checkpoint: %w", err)
	}
	return nil
}
