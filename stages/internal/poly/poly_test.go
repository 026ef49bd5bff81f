package poly

import (
	"context"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"

	"github.com/tarsi-graphs/tarsi/formats/graph"
	"github.com/tarsi-graphs/tarsi/stages/internal/field"
	"github.com/tarsi-graphs/tarsi/stages/internal/linear"
	"github.com/tarsi-graphs/tarsi/stages/internal/meter"
	"github.com/tarsi-graphs/tarsi/stages/internal/naive"
)

func ample() *meter.Meter { return (*meter.Meter)(naive.Ample()) }

func everyMethod() (all []*Expander) {
	for _, engine := range []string{"auto", "terms", "frontier"} {
		for _, order := range []string{"auto", "input", "vsep", "md", "md+proc", "over", "list", "list+deg", "mdr"} {
			all = append(all, &Expander{Method: Method{engine, order}})
		}
	}
	return all
}

// naiveRows builds one row per base below the sizes, as the paper's theorems state them.
func naiveRows(coefficients map[naive.Exponents]int64, sizes []int, quadratic bool) [][]uint64 {
	n, rows := len(sizes), map[naive.Exponents][]uint64{}
	columns := map[bool]int{false: n, true: linear.Pair(0, n)}[quadratic]
	put := func(base naive.Exponents, column int, coefficient int64) {
		if base.Below(sizes) {
			if rows[base] == nil {
				rows[base] = make([]uint64, columns)
			}
			rows[base][column] = field.FromInt(coefficient)
		}
	}
	for f, coefficient := range coefficients {
		for u := range n {
			base := f
			if base[u]--; !quadratic {
				put(base, u, coefficient)
			}
			for v := 0; v <= u && quadratic; v++ {
				lower := base
				lower[v]--
				put(lower, linear.Pair(u, v), coefficient)
			}
		}
	}
	var basis linear.Basis
	basis.Reset(columns)
	for _, row := range rows {
		basis.Add(row)
	}
	return basis.Reduced()
}

func TestEveryMethodAgreesWithTheSumOverOrientations(t *testing.T) {
	methods, ranks := everyMethod(), map[int]int{}
	naive.Check(t, 400, func(t *rapid.T) {
		g := naive.Graph(t, 1, 8, 13)
		sizes, coefficients := naive.Sizes(t, g), naive.Coefficients(g)
		applies := false
		for f := range coefficients {
			applies = applies || f.Below(sizes)
		}
		rows, quadratic := naiveRows(coefficients, sizes, false), naiveRows(coefficients, sizes, true)
		isCore := len(coreProblem(g, sizes, 0).names) == g.N()
		for _, e := range methods {
			var f naive.Exponents
			if e.Monomial(g, sizes, ample(), f[:g.N()]) != applies || applies && (!f.Below(sizes) || coefficients[f] == 0) {
				t.Fatalf("%v on %v %v: the method applies: %v; got monomial %v", e.Method, g, sizes, applies, f)
			}
			if applies {
				continue
			}
			var basis linear.Basis
			if e.Linear(g, sizes, ample(), &basis); !reflect.DeepEqual(basis.Reduced(), rows) {
				t.Fatalf("%v on %v %v: linear rows %v, want %v", e.Method, g, sizes, basis.Reduced(), rows)
			}
			ranks[basis.Rank()]++
			if e.Quadratic(g, sizes, ample(), &basis, math.MaxInt); isCore && !reflect.DeepEqual(basis.Reduced(), quadratic) {
				t.Fatalf("%v on %v %v: quadratic rows differ", e.Method, g, sizes)
			}
		}
	})
	if len(ranks) < 4 {
		t.Errorf("the cases are too alike: ranks %v", ranks)
	}
}

func TestMethodsAgreeOnLargerGraphs(t *testing.T) {
	methods := everyMethod()
	naive.Check(t, 25, func(t *rapid.T) {
		g := naive.Graph(t, 12, 17, 30)
		checkAgreement(t, methods, g, naive.Sizes(t, g))
	})
}

func checkAgreement(t interface{ Fatalf(string, ...any) }, methods []*Expander, g *graph.Graph, sizes []int) (applies bool, rank int) {
	var want [][]uint64
	for i, e := range methods {
		var basis linear.Basis
		b := ample()
		found := e.Monomial(g, sizes, b, make([]int, g.N()))
		if !found {
			e.Linear(g, sizes, b, &basis)
		}
		if b.Err() != nil {
			t.Fatalf("%v on %v: %v", e.Method, g, b.Err())
		}
		if i == 0 {
			applies, want = found, basis.Reduced()
		} else if found != applies || !reflect.DeepEqual(basis.Reduced(), want) {
			t.Fatalf("%v and %v disagree on %v %v", e.Method, methods[0].Method, g, sizes)
		}
	}
	return applies, len(want)
}

// squares returns a chain of 4-cycles with no slack, ending in a cycle of the given length.
// Each square doubles every coefficient.
func squares(count, last int) (*graph.Graph, []int) {
	g := graph.New(3*count + last)
	sizes := slices.Repeat([]int{2}, g.N())
	for v := range g.N() - 1 {
		if g.AddEdge(v, v+1); v%3 == 0 && v < 3*count {
			g.AddEdge(v, v+3)
			sizes[v+3]++
		}
	}
	g.AddEdge(3*count, g.N()-1)
	return g, sizes
}

func TestCoefficientsPast64Bits(t *testing.T) {
	// All coefficients are multiples of 2^70, so in wrapping arithmetic they would be zero.
	g, sizes := squares(70, 4)
	methods := []*Expander{{}, {Method: Method{"terms", "input"}}, {Method: Method{"frontier", "vsep"}}}
	if applies, _ := checkAgreement(t, methods, g, sizes); !applies {
		t.Error("no monomial with an even last cycle")
	}
	g, sizes = squares(70, 3)
	if applies, rank := checkAgreement(t, methods, g, sizes); applies || rank == 0 {
		t.Errorf("with an odd last cycle: applies %v, rank %d", applies, rank)
	}
}

func TestKeysOfManyWords(t *testing.T) {
	// With the hub of a wheel first, the whole rim is on the frontier.
	for _, rim := range []int{30, 60, 250, 1022} {
		g := graph.New(rim + 1)
		sizes, want := slices.Repeat([]int{3}, rim+1), slices.Repeat([]int{2}, rim+1)
		sizes[0], want[0] = 1, 0
		for v := 1; v <= rim; v++ {
			g.AddEdge(0, v)
			g.AddEdge(v, v%rim+1)
		}
		for _, engine := range []string{"terms", "frontier"} {
			e, got := Expander{Method: Method{engine, "input"}}, make([]int, g.N())
			if !e.Monomial(g, sizes, ample(), got) || !slices.Equal(got, want) {
				t.Errorf("%s on a rim of %d: got %v", engine, rim, got)
			}
		}
	}
}

// lender always has idle cores, and counts the loans.
type lender struct {
	idle  chan struct{}
	bytes int64
	loans atomic.Int64
}

func (*lender) Poll(_, _ int64) error { return nil }

func (l *lender) Borrow() (func(), int64) {
	select {
	case l.idle <- struct{}{}:
		l.loans.Add(1)
		return func() { <-l.idle }, l.bytes
	default:
		return nil, 0
	}
}

func TestIdleCoresChangeNeitherResultNorSteps(t *testing.T) {
	g, rng := graph.New(16), rand.New(rand.NewPCG(1, 1))
	for g.M() < 30 {
		if u, v := rng.IntN(16), rng.IntN(16); u != v {
			g.AddEdge(u, v)
		}
	}
	for v := 11; v < 16; v++ { // a clique that comes last makes every branch fail late
		for u := 11; u < v; u++ {
			g.AddEdge(u, v)
		}
	}
	sizes := slices.Repeat([]int{4}, 16)
	type result struct {
		found bool
		rows  [][]uint64
		steps int64
		err   error
	}
	for _, limit := range []int64{1 << 40, 1 << 20} {
		solve := func(b *meter.Meter) (r result) {
			e := Expander{Method: Method{"terms", "input"}}
			var basis linear.Basis
			r.found = e.Monomial(g, sizes, b, make([]int, 16))
			if e.Linear(g, sizes, b, &basis); b.Err() == nil {
				r.rows = basis.Reduced()
			}
			r.steps, r.err = b.Steps(), b.Err()
			return r
		}
		want := solve(meter.New(context.Background(), limit, 1<<30))
		for _, bytes := range []int64{1 << 30, 1 << 10} { // with little memory, borrowed work is done again
			host, b := &lender{idle: make(chan struct{}, 3), bytes: bytes}, new(meter.Meter)
			b.Reset(host, limit, 1<<30)
			if got := solve(b); !reflect.DeepEqual(got, want) || host.loans.Load() == 0 {
				t.Errorf("with %d loans: got %v, want %v", host.loans.Load(), got, want)
			}
		}
	}
}
