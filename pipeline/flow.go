package pipeline

import (
	"context"
	"fmt"
	"slices"
	"sync/atomic"
	"time"

	"github.com/klauspost/compress/zstd"

	"github.com/tarsi-graphs/tarsi/formats"
	"github.com/tarsi-graphs/tarsi/formats/record"
	"github.com/tarsi-graphs/tarsi/stages"
)

// maxWarnings is how many invalid records a run names on the terminal.
const maxWarnings = 10

// flow is the goroutines between the input and the writer. They all end with the context.
type flow struct {
	ctx        context.Context
	crew       *stages.Crew
	parser     *formats.Parser
	compressor *zstd.Encoder // nil for plain output
	names      []string
	strict     bool

	free    chan *batch // all batches not on their way, which bounds the work in flight
	benches chan *bench
	pieces  chan *piece
	spare   chan *piece
	room    chan struct{} // full while the writer holds too much back

	readerTime, parseTime, encodeTime stopwatch
}

// stopwatch adds up time from many goroutines.
type stopwatch struct{ atomic.Int64 }

func (s *stopwatch) since(start time.Time) { s.Add(int64(time.Since(start))) }
func (s *stopwatch) seconds() float64      { return time.Duration(s.Load()).Seconds() }

func startFlow(ctx context.Context, r *run) (f *flow, err error) {
	batches := 2*r.Workers + 2
	f = &flow{
		ctx: ctx, names: r.source.names, strict: r.Strict,
		free: make(chan *batch, batches), benches: make(chan *bench, r.Workers),
		pieces: make(chan *piece, 8*batches), spare: make(chan *piece, 2*batches), room: make(chan struct{}, 1),
	}
	if f.crew, err = stages.NewCrew(ctx, r.Stages, r.Workers); err != nil {
		return nil, err
	}
	if f.parser, err = formats.NewParser(r.Read); err != nil {
		return nil, err
	}
	if r.folder != nil {
		f.compressor, err = zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedFastest),
			zstd.WithEncoderConcurrency(r.Workers), zstd.WithWindowSize(1<<17), zstd.WithZeroFrames(true))
		if err != nil {
			return nil, err
		}
	}
	for range batches {
		f.free <- new(batch)
	}
	for range r.Workers {
		f.benches <- new(bench)
	}

	read := make(chan *batch, batches)
	go f.read(r.source, read)
	next := f.stage(r.Workers, read, f.parse)
	for stage := record.StageAlonTarsi; stage <= r.Stages.Until; stage++ {
		next = f.stage(r.Workers, next, func(b *batch) { b.worker.Try(stage, b.jobs) })
	}
	go f.dispatchHard(f.stage(r.Workers, next, f.encode))
	return f, nil
}

func receive[T any](ctx context.Context, from <-chan T) (x T, ok bool) {
	select {
	case x = <-from:
		return x, true
	case <-ctx.Done():
		return x, false
	}
}

// stage applies work to the batches from in, several at a time. Its output has room for all
// batches, so a batch never waits with a worker in hand.
func (f *flow) stage(workers int, in <-chan *batch, work func(*batch)) <-chan *batch {
	out := make(chan *batch, cap(f.free))
	for range workers {
		go func() {
			for b, ok := receive(f.ctx, in); ok; b, ok = receive(f.ctx, in) {
				work(b)
				out <- b
			}
		}()
	}
	return out
}

func (f *flow) read(s *source, out chan<- *batch) {
	for b, ok := receive(f.ctx, f.free); ok; b, ok = receive(f.ctx, f.free) {
		select {
		case f.room <- struct{}{}:
			<-f.room
		case <-f.ctx.Done():
			return
		}
		start := time.Now()
		err := b.fill(s)
		f.readerTime.since(start)
		if out <- b; err != nil {
			f.emit(&piece{from: s.position, end: err})
			return
		}
	}
}

func (f *flow) parse(b *batch) {
	b.worker, b.bench = f.crew.Take(), <-f.benches
	start := time.Now()
	b.jobs = slices.Grow(b.jobs[:0], len(b.entries))[:len(b.entries)]
	for i := range b.entries {
		f.load(&b.jobs[i], &b.entries[i])
		b.jobs[i].Admit()
	}
	b.worker.Try(record.StageRead, b.jobs)
	f.parseTime.since(start)
}

// load parses an entry into a job, which becomes an invalid record if that fails.
func (f *flow) load(job *stages.Job, e *entry) {
	err := e.fault
	if err == nil {
		err = f.parser.Parse(e.text, &job.Record)
	}
	if err != nil {
		job.Reset()
		job.Conclude(record.InvalidInput)
		job.Error = fmt.Sprintf("%s: line %d: %v", f.names[e.input], e.line, err)
	}
	job.Index = e.before.index
}

// encode emits the stretches between the hard graphs of a batch, and releases its worker.
func (f *flow) encode(b *batch) {
	from, first := b.from, 0
	for i := range b.jobs {
		if b.jobs[i].IsHard() {
			f.emitJobs(b.bench, b.jobs[first:i], b.entries[first:i], from, b.entries[i].before, 0)
			b.hard, from, first = append(b.hard, i), b.entries[i].after, i+1
		}
	}
	f.emitJobs(b.bench, b.jobs[first:], b.entries[first:], from, b.to, b.share)
	f.benches <- b.bench
	f.crew.Return(b.worker)
}

// dispatchHard gives each hard graph a worker, in input order as far as batches arrive in it.
func (f *flow) dispatchHard(in <-chan *batch) {
	for b, ok := receive(f.ctx, in); ok; b, ok = receive(f.ctx, in) {
		for _, i := range b.hard {
			e, worker := b.entries[i], f.crew.Take()
			e.text = slices.Clone(e.text)
			go func() {
				defer f.crew.Return(worker)
				jobs := make([]stages.Job, 1)
				f.load(&jobs[0], &e)
				if f.ctx.Err() == nil && worker.Finish(&jobs[0]) == nil {
					f.emitJobs(new(bench), jobs, []entry{e}, e.before, e.after, 0)
				}
			}()
		}
		f.free <- b
	}
}

// emitJobs sends the writer the piece for finished jobs, which span the given positions.
func (f *flow) emitJobs(on *bench, jobs []stages.Job, entries []entry, from, to position, share float64) {
	if from == to {
		return
	}
	for i := 0; f.strict && i < len(jobs); i++ {
		if jobs[i].Verdict == record.Invalid {
			f.emitJobs(on, jobs[:i], entries, from, entries[i].before, 0)
			f.emit(&piece{from: entries[i].before, end: fmt.Errorf("%s (stopped by --strict)", jobs[i].Error)})
			return
		}
	}
	start := time.Now()
	var p *piece
	select {
	case p = <-f.spare:
	default:
		p = new(piece)
	}
	*p = piece{from: from, to: to, share: share, data: p.data[:0]}
	on.json = on.json[:0]
	for i := range jobs {
		job := &jobs[i]
		on.json = job.AppendJSON(on.json)
		p.outcomes[job.Outcome]++
		if (job.Verdict == record.Invalid || job.IsBroken()) && len(p.warnings) <= maxWarnings {
			p.warnings = append(p.warnings, fmt.Sprintf("record %d: %s", job.Index, job.Error))
		}
	}
	if f.compressor == nil {
		p.data = append(p.data, on.json...)
	} else if len(jobs) > 0 {
		p.data = f.compressor.EncodeAll(on.json, p.data)
	}
	f.encodeTime.since(start)
	f.emit(p)
}

func (f *flow) emit(p *piece) {
	select {
	case f.pieces <- p:
	case <-f.ctx.Done():
	}
}
