package coloring

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/tarsi-graphs/tarsi/formats/graph"
	"github.com/tarsi-graphs/tarsi/stages/budget"
	"github.com/tarsi-graphs/tarsi/stages/internal/naive"
)

func TestBacktrackerAgreesWithGophersatAndBruteForce(t *testing.T) {
	answers := map[bool]int{}
	naive.Check(t, 600, func(t *rapid.T) {
		g := naive.Graph(t, 0, 10, 30)
		lists := make([][]int, g.N())
		for v := range lists {
			lists[v] = rapid.SliceOfN(rapid.IntRange(-1, 2), rapid.SampledFrom([]int{2, 2, 3, 0}).Draw(t, "least"), 4).Draw(t, "list")
		}
		want := naive.Colorable(g, lists)
		answers[want]++
		for _, alwaysSAT := range []bool{false, true} {
			colors, found, err := (&Solver{AlwaysSAT: alwaysSAT}).Color(g, lists, naive.Ample())
			if found != want || err != nil {
				t.Fatalf("%v %v with AlwaysSAT %v: found %v, error %v", g, lists, alwaysSAT, found, err)
			}
			for v, color := range colors {
				for u := range g.Neighbors(v) {
					if colors[u] == color || !slices.Contains(lists[v], color) {
						t.Fatalf("%v is no coloring of %v from %v", colors, g, lists)
					}
				}
			}
		}
	})
	if answers[true] < 20 || answers[false] < 20 {
		t.Errorf("the cases are too alike: %v", answers)
	}
}

func TestGophersatStopsWhenTheBudgetEnds(t *testing.T) {
	// Fourteen pigeons in thirteen holes would keep any SAT solver busy for hours.
	g, lists := graph.New(14), make([][]int, 14)
	for v := range lists {
		for u := range v {
			g.AddEdge(u, v)
		}
		for color := range 13 {
			lists[v] = append(lists[v], color)
		}
	}
	solver := Solver{AlwaysSAT: true}
	if _, _, err := solver.Color(g, lists, budget.New(context.Background(), 1e6, 1<<30)); !errors.Is(err, budget.ErrEffort) {
		t.Errorf("got %v", err)
	}
	if _, found, err := solver.Color(graph.New(1), [][]int{{7}}, naive.Ample()); !found || err != nil {
		t.Errorf("the next solve gave %v, %v", found, err)
	}
}

func TestWriteDIMACS(t *testing.T) {
	var out strings.Builder
	err := WriteDIMACS(&out, graph.New(2, graph.Edge{0, 1}), [][]int{{5}, {5, 9}})
	if want := "c variable 3: vertex 1 has color 9\np cnf 3 3\n1 0\n2 3 0\n-1 -2 0\n"; err != nil || !strings.HasSuffix(out.String(), want) {
		t.Errorf("got %q, %v", out.String(), err)
	}
}
