package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/tarsi-graphs/tarsi/formats/record"
	"github.com/tarsi-graphs/tarsi/pipeline/results"
	"github.com/tarsi-graphs/tarsi/pipeline/verify"
)

const (
	verifyBatch   = 64
	maxComplaints = 20 // named of each kind
)

type verifyOptions struct {
	strict, partial bool
	effort          float64
	workers         int
}

func newVerifyCommand() *cobra.Command {
	var o verifyOptions
	cmd := &cobra.Command{
		Use:   "verify RESULTS...",
		Short: "Check results with code that shares nothing with the stages",
		Long: `Check results with code that shares nothing with the stages.

Bad lists must have the right sizes and no coloring. A monomial must be below the sizes,
with a non-zero coefficient. Other choosable verdicts are derived again, within --effort.
No index may be missing or repeated. The exit code is 1 if anything is wrong.

` + resultsHelp,
		Example: `  tarsi verify nine
  tarsi verify --strict --effort 10 job
  tarsi pick nine --verdict choosable --format jsonl | tarsi verify --partial -`,
		Args: needsResults,
		RunE: o.run,
	}
	flags := cmd.Flags()
	flags.BoolVar(&o.strict, "strict", false, "also fail if a verdict is too hard to check, or the run is unfinished")
	flags.BoolVar(&o.partial, "partial", false, "allow missing indices, as in one shard or a selection")
	flags.Float64Var(&o.effort, "effort", 1, "allow `N` times the default number of steps per record")
	flags.IntVarP(&o.workers, "jobs", "j", 0, "use `N` workers (default: all cores that this process may use)")
	return cmd
}

// findings are the records of one kind: how many, and the first few by index.
type findings struct {
	count int64
	first []finding
}

type finding struct {
	index int64
	err   error
}

func (f *findings) add(index int64, err error) {
	f.count++
	f.first = append(f.first, finding{index, err})
	slices.SortFunc(f.first, func(a, b finding) int { return cmp.Compare(a.index, b.index) })
	f.first = f.first[:min(len(f.first), maxComplaints)]
}

func (f *findings) print() {
	for _, x := range f.first {
		fmt.Fprintf(os.Stderr, "tarsi: record %d: %v\n", x.index, x.err)
	}
}

type verifyTally struct {
	sync.Mutex
	checked, noVerdict int64
	wrong, tooHard     findings
}

func (t *verifyTally) add(r *record.Record, err error) {
	t.Lock()
	defer t.Unlock()
	switch {
	case errors.Is(err, verify.ErrTooHard):
		t.tooHard.add(r.Index, err)
	case err != nil:
		t.wrong.add(r.Index, err)
	case r.Verdict == record.Unknown || r.Verdict == record.Invalid:
		t.noVerdict++
	default:
		t.checked++
	}
}

// check verifies the records on all cores.
func (o *verifyOptions) check(set *results.Set, tally *verifyTally, indices *verify.Indices) error {
	var workers errgroup.Group
	workers.SetLimit(cmp.Or(o.workers, runtime.GOMAXPROCS(0)))
	var batch []*record.Record
	flush := func() {
		records := batch
		batch = nil
		workers.Go(func() error {
			for _, r := range records {
				tally.add(r, verify.Record(r, o.effort))
			}
			return nil
		})
	}
	err := set.Each(func(r *record.Record) error {
		if err := indices.Add(r.Index); err != nil {
			tally.add(r, err)
		} else if batch = append(batch, r.Clone()); len(batch) == verifyBatch || r.Graph.N() > 16 {
			flush()
		}
		return nil
	})
	flush()
	return cmp.Or(workers.Wait(), err)
}

func (o *verifyOptions) run(_ *cobra.Command, paths []string) error {
	if !(o.effort > 0 && o.effort <= 1e9) || o.workers < 0 {
		return usageErrorf("--effort must be above 0 and at most 1e9, and -j cannot be negative")
	}
	set, err := results.Open(paths, os.Stdin)
	if err != nil {
		return err
	}
	defer set.Close()
	debug.SetGCPercent(400) // the checker's plain style makes much garbage and keeps little
	debug.SetMemoryLimit(1 << 30)
	var tally verifyTally
	var indices verify.Indices
	if err := o.check(set, &tally, &indices); err != nil {
		return err
	}
	tally.wrong.print()
	tally.tooHard.print()
	var gap error
	if set.Run != nil {
		warnIncomplete(set.Notes())
	}
	if !o.partial {
		if gap = indices.Missing(); gap == nil && len(set.Notes()) > 0 && set.Run != nil && (set.LacksShards() || o.strict) {
			gap = errors.New("the job is incomplete")
		}
	}
	fmt.Printf("%d records: %d checked, %d wrong, %d too hard to check, %d without a verdict\n",
		tally.checked+tally.wrong.count+tally.tooHard.count+tally.noVerdict, tally.checked, tally.wrong.count, tally.tooHard.count, tally.noVerdict)
	switch {
	case tally.wrong.count > 0:
		return errors.New("the results are wrong")
	case gap != nil:
		return fmt.Errorf("%w; --partial checks only the records that are there", gap)
	case o.strict && tally.tooHard.count > 0:
		return errors.New("some verdicts are unchecked; a higher --effort may check them")
	}
	return nil
}
