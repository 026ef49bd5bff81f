package draw

// Places for the vertices. Stress majorization gives a start in which distances are about right.
// For a small graph, annealing (after Davidson and Harel) then removes crossings and keeps
// vertices off the edges. All randomness is seeded, so a graph is always drawn the same way.

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"

	"github.com/tarsi-graphs/tarsi/formats/graph"
)

// point is x + iy, in units of about one edge.
type point = complex128

const (
	annealedEdges = 80
	crossingCost  = 40
	clearance     = 0.55 // wanted between a vertex and an edge
)

type layout struct {
	edges []graph.Edge
	at    []point
	rng   *rand.Rand
}

func place(g *graph.Graph) []point {
	l := layout{edges: g.Edges(), at: make([]point, g.N()), rng: rand.New(rand.NewPCG(1, 2))}
	hops := hopDistances(g)
	if len(l.edges) > annealedEdges || g.N() > annealedEdges {
		l.relax(hops)
		return upright(l.at)
	}
	var best []point
	least, crossings := math.Inf(1), 0
	for try := 0; try < 4 || crossings > 0 && try < 4+600/(len(l.edges)+10); try++ {
		l.relax(hops)
		l.anneal([]float64{0.3, 3, 10, 25}[try%4])
		energy := 0.0
		for v := range l.at {
			energy += l.energy(v)
		}
		if energy < least {
			best, least, crossings = slices.Clone(l.at), energy, countCrossings(l.at, l.edges)
		}
	}
	return upright(best)
}

// hopDistances puts vertices of different components a little further apart than any others.
func hopDistances(g *graph.Graph) [][]float64 {
	hops, longest := make([][]float64, g.N()), 0.0
	for start := range hops {
		hops[start] = make([]float64, g.N())
		for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
			for u := range g.Neighbors(queue[0]) {
				if u != start && hops[start][u] == 0 {
					hops[start][u], queue = hops[start][queue[0]]+1, append(queue, u)
					longest = max(longest, hops[start][u])
				}
			}
		}
	}
	for _, row := range hops {
		for u := range row {
			if row[u] == 0 {
				row[u] = longest + 1
			}
		}
	}
	return hops
}

func (l *layout) jitter(size float64) point {
	return complex(size*l.rng.NormFloat64(), size*l.rng.NormFloat64())
}

// relax starts from random places, and moves each vertex to where the others would have it.
func (l *layout) relax(hops [][]float64) {
	for v := range l.at {
		l.at[v] = l.jitter(1)
	}
	for range 100 {
		for v := range l.at {
			sum, weights := l.at[v]*1e-6, 1e-6
			for u, other := range l.at {
				if away := l.at[v] - other; u != v {
					weight := 1 / (hops[v][u] * hops[v][u])
					sum += scale(other+scale(away, hops[v][u]/(length(away)+1e-9)), weight)
					weights += weight
				}
			}
			l.at[v] = scale(sum, 1/weights)
		}
	}
}

func (l *layout) anneal(heat float64) {
	const rounds = 300
	for round := range rounds {
		cooling := math.Pow(0.002, float64(round)/rounds)
		for v, from := range l.at {
			before := l.energy(v)
			if l.at[v] += l.jitter(0.03 + 0.8*math.Sqrt(cooling)*l.rng.Float64()); l.rng.IntN(5) == 0 {
				// A jump next to another vertex can cross many edges at once.
				l.at[v] = l.at[l.rng.IntN(len(l.at))] + l.jitter(0.7)
			}
			if l.energy(v)-before > heat*cooling*l.rng.ExpFloat64() {
				l.at[v] = from
			}
		}
	}
}

// energy is the part of the drawing's cost that depends on where v is.
func (l *layout) energy(v int) float64 {
	p := l.at[v]
	energy := 0.05 * dot(p, p)
	for u, q := range l.at {
		if u != v {
			energy += 1 / (dot(p-q, p-q) + 1e-6)
		}
	}
	for _, e := range l.edges {
		a, b := l.at[e[0]], l.at[e[1]]
		if e[0] != v && e[1] != v {
			energy += crowding(p, a, b)
			continue
		}
		energy += 0.5 * dot(a-b, a-b)
		for u, q := range l.at {
			if u != e[0] && u != e[1] {
				energy += crowding(q, a, b)
			}
		}
		for _, f := range l.edges {
			if cross(l.at, e, f) {
				energy += crossingCost
			}
		}
	}
	return energy
}

func crowding(p, a, b point) float64 {
	gap := p - nearest(p, a, b)
	if dot(gap, gap) > clearance*clearance {
		return 0
	}
	short := 1 - length(gap)/clearance
	return 30 * short * short
}

// upright turns the drawing so that it fits the smallest square, and is rather wide than tall.
func upright(at []point) []point {
	best, least := at, math.Inf(1)
	for degrees := 0.0; degrees < 180; degrees++ {
		turned := make([]point, len(at))
		for v, p := range at {
			turned[v] = p * cmplx.Rect(1, degrees*math.Pi/180)
		}
		low, high := bounds(turned)
		if cost := real(high-low) + 1.2*imag(high-low); cost < least {
			best, least = turned, cost
		}
	}
	return best
}
