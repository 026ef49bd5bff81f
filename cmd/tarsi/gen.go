package main

import (
	"io"
	"iter"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/tarsi-graphs/tarsi/bench/families"
	"github.com/tarsi-graphs/tarsi/formats/graph"
	"github.com/tarsi-graphs/tarsi/formats/record"
)

type genOptions struct {
	count, copies, clique, rows, columns, n, k int
	parts                                      []int
	seed                                       uint64
	minusEdge, relabel                         bool
	output                                     string
}

// genFlags lists the flags of each family, besides those that all have.
var genFlags = map[string][]string{
	"candidates":       {"count"},
	"examples":         {},
	"cliques":          {"copies", "clique", "minus-edge"},
	"grid":             {"rows", "columns"},
	"cycle-triangles":  {"triangles"},
	"random-triangles": {"triangles", "count"},
	"multipartite":     {"parts", "list-size"},
}

func newGenCommand() *cobra.Command {
	var o genOptions
	names := slices.Sorted(maps.Keys(genFlags))
	cmd := &cobra.Command{
		Use:   "gen FAMILY",
		Short: "Write records: the paper's families, and candidates like its crit12",
		Long: `Write records of one family. The same flags always give the same records.

  candidates        --count pieces of plane triangulations, with sizes 5 less the
                    outside neighbors, on which the standard method fails
  examples          the paper's five worked examples
  cliques           --copies of K(--clique) glued in a path, with the degrees as sizes
  grid              --rows by --columns with diagonals; sizes 3 on the outer face, else 5
  cycle-triangles   a cycle with -n evenly spaced triangles; sizes 3
  random-triangles  --count cycles with -n random triangles; sizes 3
  multipartite      the complete multipartite graph with --parts; sizes -k`,
		Example: `  tarsi gen candidates --count 100000 --seed 1 | tarsi run -o demo
  tarsi gen cliques --copies 7 --clique 5 --relabel
  tarsi gen multipartite --parts 7,7 -k 3 | tarsi explain -`,
		ValidArgs: names,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return usageErrorf("name one FAMILY: %s", strings.Join(names, ", "))
			}
			if err := checkName(args[0], names); err != nil {
				return usageErrorf("there is no family %q: %w", args[0], err)
			}
			return nil
		},
		RunE: o.run,
	}
	flags := cmd.Flags()
	flags.IntVar(&o.count, "count", 0, "write `N` records (default 1000 candidates, or 1 of random-triangles)")
	flags.IntVar(&o.copies, "copies", 6, "glue `A` cliques")
	flags.IntVar(&o.clique, "clique", 5, "of `B` vertices each")
	flags.BoolVar(&o.minusEdge, "minus-edge", false, "remove an edge of the first clique")
	flags.IntVar(&o.rows, "rows", 11, "`N` rows")
	flags.IntVar(&o.columns, "columns", 11, "`N` columns")
	flags.IntVarP(&o.n, "triangles", "n", 15, "`N` triangles")
	flags.IntSliceVar(&o.parts, "parts", []int{3, 3}, "the numbers of vertices in the `PARTS`")
	flags.IntVarP(&o.k, "list-size", "k", 3, "every list has size `K`")
	flags.Uint64Var(&o.seed, "seed", 1, "`SEED` of all that is random")
	flags.BoolVar(&o.relabel, "relabel", false, "number the vertices at random")
	flags.StringVarP(&o.output, "output", "o", "", "write to `FILE`")
	return cmd
}

func (o *genOptions) validate(cmd *cobra.Command, family string) (err error) {
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if !slices.Contains(append([]string{"seed", "relabel", "output"}, genFlags[family]...), flag.Name) {
			err = usageErrorf("--%s does not apply to %s", flag.Name, family)
		}
	})
	within := func(what string, value, least, most int) {
		if err == nil && (value < least || value > most) {
			err = usageErrorf("%s must be between %d and %d, not %d", what, least, most, value)
		}
	}
	const most = graph.MaxVertices
	within("--count", o.count, 0, math.MaxInt)
	within("--copies", o.copies, 1, most)
	within("--clique", o.clique, 2, most)
	within("--rows", o.rows, 2, most)
	within("--columns", o.columns, 2, most)
	within("-n", o.n, 2, most/3)
	within("-k", o.k, 0, record.MaxSize)
	vertices := 0
	for _, part := range o.parts {
		within("each of --parts", part, 1, most)
		vertices += part
	}
	within("the number of vertices", map[string]int{
		"cliques": o.copies*(o.clique-1) + 1, "grid": o.rows*o.columns + 4, "multipartite": vertices,
	}[family], 0, most)
	return err
}

// records returns the family and how many records of it are the default.
func (o *genOptions) records(family string, rng *rand.Rand) (iter.Seq[*record.Record], int) {
	if family == "candidates" {
		return families.Candidates(rng), 1000
	}
	if family == "examples" {
		return slices.Values(families.Examples()), len(families.Examples())
	}
	build := map[string]func() *record.Record{
		"cliques":          func() *record.Record { return families.Cliques(o.copies, o.clique, o.minusEdge) },
		"grid":             func() *record.Record { return families.Grid(o.rows, o.columns) },
		"cycle-triangles":  func() *record.Record { return families.CycleTriangles(o.n) },
		"random-triangles": func() *record.Record { return families.RandomTriangles(o.n, rng) },
		"multipartite":     func() *record.Record { return families.Multipartite(o.parts, o.k) },
	}[family]
	return func(yield func(*record.Record) bool) {
		for more := true; more; {
			more = yield(build())
		}
	}, 1
}

func (o *genOptions) run(cmd *cobra.Command, args []string) error {
	if err := o.validate(cmd, args[0]); err != nil {
		return err
	}
	records, left := o.records(args[0], rand.New(rand.NewPCG(o.seed, 0)))
	if cmd.Flags().Changed("count") {
		left = o.count
	}
	labels := rand.New(rand.NewPCG(o.seed, 1))
	return writeTo(o.output, func(w io.Writer) error {
		for r := range records {
			if left--; left < 0 {
				break
			}
			if o.relabel {
				r = families.Relabel(r, labels)
			}
			if _, err := w.Write(r.AppendInput(nil)); err != nil {
				return err
			}
		}
		return nil
	})
}
