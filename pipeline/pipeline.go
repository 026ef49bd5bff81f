// Package pipeline streams records through the stages on all cores, and writes them in input order.
//
//	reader → parse → alon-tarsi → … → search → encode → writer
//	                                             ↓        ↑
//	                                          hard graphs, one by one
//
// Batches travel on bounded channels. A batch takes one of the crew's workers along from parse to
// encode, which bounds the cores in use and keeps the batch in one core's cache. A graph that needs
// more than a moment is taken out of its batch and gets a worker to itself, so it holds up neither
// other graphs nor the checkpoint of those before it.
package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"time"

	"go.uber.org/zap"

	"github.com/tarsi-graphs/tarsi/formats"
	"github.com/tarsi-graphs/tarsi/formats/record"
	"github.com/tarsi-graphs/tarsi/pipeline/internal/rundir"
	"github.com/tarsi-graphs/tarsi/pipeline/internal/shard"
	"github.com/tarsi-graphs/tarsi/stages"
)

// Config describes a run.
type Config struct {
	Inputs    []string  // file names; "-", or none at all, is Stdin
	Stdin     io.Reader // nil means os.Stdin
	Generator string    // a shell command whose output is the input; RES/MOD in it stands for Shard
	Read      formats.Options
	Stages    stages.Options
	Shard     string // RES/MOD, or empty for all records
	Strict    bool   // fail at the first invalid record
	Workers   int    // 0 means the cores that this process may use

	Folder   string    // the run folder to start or resume; if empty, records go to Output
	Output   io.Writer // nil means os.Stdout
	Messages io.Writer // warnings and progress, as a bar on a terminal; nil means none
	Version  string    // of the program, for run.json
}

// Summary counts the records of a run, those of earlier attempts included.
type Summary struct {
	Records         int64
	Verdicts        map[record.Verdict]int64
	Resumed         int64 // records that earlier attempts had finished
	AlreadyFinished bool  // the folder held the whole run, and was left as it was
}

// Validate returns an error that names the first wrong setting.
func (c *Config) Validate() error {
	_, err := c.options()
	return err
}

// options returns the settings that can change a record.
func (c *Config) options() (rundir.Options, error) {
	read, readErr := c.Read.Normalized()
	part, shardErr := shard.Parse(c.Shard)
	err := cmp.Or(readErr, shardErr, c.Stages.Validate())
	if c.Generator != "" && len(c.Inputs) > 0 {
		err = errors.New("--generator is the input, so no input file can be named")
	}
	if c.Workers < 0 {
		err = fmt.Errorf("the number of workers cannot be %d", c.Workers)
	}
	if err != nil {
		return rundir.Options{}, err
	}
	return rundir.Options{
		Sizes: read.Sizes, External: read.External, InputFormat: read.Form,
		Until: c.Stages.Until.String(), MaxAssignments: c.Stages.MaxAssignments, Effort: c.Stages.Effort,
		Memory: c.Stages.Memory, Colorer: c.Stages.Colorer, Engine: c.Stages.Engine, Order: c.Stages.Order,
		Generator: c.Generator, Shard: part.String(),
	}, nil
}

// bytesPerWorker is what a worker's batch, scratch space and compressor may need.
const bytesPerWorker = 8 << 20

// run is one attempt at a job.
type run struct {
	Config
	state   *rundir.State
	folder  *rundir.Folder // nil when records go to Output
	source  *source
	console *console
	log     *zap.Logger
}

// Run classifies the input. When ctx is canceled, it saves what is finished and returns the
// context's cause. The summary is valid with an error too.
func Run(ctx context.Context, config Config) (Summary, error) {
	opts, err := config.options()
	if err != nil {
		return Summary{}, err
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	r := &run{Config: config}
	r.Workers = cmp.Or(r.Workers, runtime.GOMAXPROCS(0))
	if r.Output == nil {
		r.Output = os.Stdout
	}
	if r.source, err = newSource(ctx, &r.Config); err != nil {
		return Summary{}, err
	}
	r.state = rundir.NewState(r.Version, opts, r.source.names)
	if r.Folder != "" {
		if r.folder, err = rundir.Open(ctx, r.Folder, r.state); err != nil {
			return Summary{}, cmp.Or(context.Cause(ctx), err)
		}
		defer r.folder.Close()
		r.state = r.folder.State
	}
	r.console = newConsole(r.Messages)
	defer r.console.close()
	r.log = r.console.logger()

	summary := Summary{Resumed: r.state.Checkpoint.Records, AlreadyFinished: r.state.Complete}
	if err = r.catchUp(ctx); err == nil && !r.state.Complete {
		err = r.proceed(ctx)
	}
	summary.Records, summary.Verdicts = r.state.Checkpoint.Records, r.state.Checkpoint.Verdicts()
	return summary, err
}

// catchUp passes over the records of earlier attempts, and checks that they are the same.
func (r *run) catchUp(ctx context.Context) error {
	c := r.state.Checkpoint
	if c.Read == 0 && !r.state.Complete {
		return nil
	}
	r.log.Info("checking that the input is the same", zap.Int64("records", c.Read))
	r.source.rename(r.state.Inputs)
	done := make(chan error, 1)
	go func() { done <- r.source.skip(c.Read, c.InputHash, r.state.Complete) }()
	select {
	case err := <-done:
		if errors.Is(err, errOtherInput) {
			if r.state.Failure != "" {
				err = fmt.Errorf("%w; the run last failed with %q, and may have read damaged data", err, r.state.Failure)
			}
			err = fmt.Errorf("%s holds a run of %w: give it the same input, or give -o a new folder", r.Folder, err)
		}
		return cmp.Or(context.Cause(ctx), err)
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}

// proceed classifies the rest of the input.
func (r *run) proceed(ctx context.Context) error {
	if r.folder != nil {
		logFile, err := r.folder.Start()
		if err != nil {
			return err
		}
		defer logFile.Close()
		r.log = withLogFile(r.log, logFile)
	}
	if most := int(r.Stages.Memory / 4 / bytesPerWorker); r.Workers > most {
		r.log.Warn(fmt.Sprintf("--memory has room for %d of the %d workers", most, r.Workers))
		r.Workers = most
	}
	r.log.Debug("started", zap.String("version", r.Version), zap.Int("workers", r.Workers),
		zap.Strings("inputs", r.Inputs), zap.Int64("records", r.state.Checkpoint.Records))
	r.source.log = r.log
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	f, err := startFlow(ctx, r)
	if err != nil {
		return err
	}
	started := time.Now()
	err = newWriter(r, f).write(ctx)
	r.log.Debug("ended", zap.Bool("complete", r.state.Complete), zap.Int64("records", r.state.Checkpoint.Records),
		zap.Duration("took", time.Since(started)), zap.Error(err))
	return err
}
