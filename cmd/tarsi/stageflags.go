package main

import (
	"math"
	"runtime/debug"

	"github.com/dustin/go-humanize"
	"github.com/spf13/cobra"

	"github.com/tarsi-graphs/tarsi/formats/record"
	"github.com/tarsi-graphs/tarsi/stages"
)

// stageFlags are the flags that steer the stages, shared by run and explain.
type stageFlags struct {
	opts          stages.Options
	until, memory string
}

func (f *stageFlags) declare(cmd *cobra.Command) {
	f.opts = stages.DefaultOptions()
	f.until = f.opts.Until.String()
	choiceFlag(cmd, &f.until, "until", namesOf(record.Stages()[1:]), "stop after this stage")
	choiceFlag(cmd, &f.opts.Colorer, "colorer", stages.Colorers(), "who answers coloring questions")
	choiceFlag(cmd, &f.opts.Engine, "engine", stages.Engines(), "how the polynomial is computed")
	choiceFlag(cmd, &f.opts.Order, "order", stages.Orders(), "vertex order for the polynomial")
	flags := cmd.Flags()
	flags.IntVar(&f.opts.MaxAssignments, "max-assignments", f.opts.MaxAssignments,
		"color the list assignments one by one if there are fewer than `N`")
	flags.Float64Var(&f.opts.Effort, "effort", f.opts.Effort, "allow `N` times the default number of steps per graph")
	flags.StringVar(&f.memory, "memory", "2GiB", "cap the memory of the whole process at `SIZE`")
}

func (f *stageFlags) options() (stages.Options, error) {
	opts := f.opts
	memory, err := humanize.ParseBytes(f.memory)
	if err != nil || memory > math.MaxInt64 {
		return opts, usageErrorf("--memory %q is not a size such as 2GiB or 500MB", f.memory)
	}
	opts.Memory = int64(memory)
	if opts.Until, err = record.ParseStage(f.until); err == nil {
		err = opts.Validate()
	}
	if err != nil {
		return opts, usageErrorf("%w", err)
	}
	return opts, nil
}

// capMemory has the runtime collect garbage before the process reaches the cap. The stages see to
// it that what is live stays well below.
func capMemory(opts stages.Options) { debug.SetMemoryLimit(opts.Memory / 8 * 7) }
