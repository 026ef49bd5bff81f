package stages

import (
	"bytes"
	"context"
	"os/exec"
	"testing"

	"github.com/tarsi-graphs/tarsi/formats/graph"
	"github.com/tarsi-graphs/tarsi/formats/record"
	"github.com/tarsi-graphs/tarsi/pipeline/verify"
	"github.com/tarsi-graphs/tarsi/stages/internal/naive"
)

type failer interface{ Fatalf(string, ...any) }

var sharedWorker = func() *Worker {
	crew, _ := NewCrew(context.Background(), DefaultOptions(), 1)
	return crew.Take()
}()

func newJob(g *graph.Graph, sizes []int) *Job {
	job := new(Job)
	job.Reset()
	job.Graph, job.Sizes = *g, sizes
	return job
}

// decide returns the verdict of all stages, having checked that the search alone gives the same
// and that any bad lists are bad.
func decide(t failer, g *graph.Graph, sizes []int) (choosable bool) {
	whole, alone := newJob(g, sizes), newJob(g, sizes)
	if sharedWorker.Finish(whole) != nil || whole.Verdict == record.Unknown {
		t.Fatalf("%v %v is undecided: %s", g, sizes, whole.Error)
	}
	if whole.Outcome != record.EmptyList {
		if err := sharedWorker.scratch.searchExactly(alone, naive.Ample()); err != nil || alone.Verdict != whole.Verdict {
			t.Fatalf("%v %v: the stages say %v, and the search %v, %v", g, sizes, whole.Outcome, alone.Outcome, err)
		}
	}
	for _, job := range []*Job{whole, alone} {
		if job.Verdict == record.NotChoosable {
			if err := verify.Record(&job.Record, 1); err != nil {
				t.Fatalf("%v %v %v: %v", g, sizes, job.Lists, err)
			}
		}
	}
	return whole.Verdict == record.Choosable
}

func classify(t *testing.T, r *record.Record, change func(*Options)) *record.Record {
	t.Helper()
	opts := DefaultOptions()
	change(&opts)
	result, err := Classify(t.Context(), &r.Graph, r.Sizes, opts)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func until(stage record.Stage) func(*Options) { return func(o *Options) { o.Until = stage } }

// geng returns what nauty's generator writes, and skips the test if it is not installed.
func geng(t *testing.T, args ...string) (graphs []*graph.Graph) {
	t.Helper()
	path, err := exec.LookPath("nauty-geng")
	if err != nil {
		if path, err = exec.LookPath("geng"); err != nil {
			t.Skip("nauty is not installed")
		}
	}
	out, err := exec.Command(path, append([]string{"-q"}, args...)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	for line := range bytes.FieldsSeq(out) {
		g := new(graph.Graph)
		if err := g.SetGraph6(line); err != nil {
			t.Fatal(err)
		}
		graphs = append(graphs, g)
	}
	return graphs
}
