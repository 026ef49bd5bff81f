package search

import (
	"github.com/tarsi-graphs/tarsi/formats/graph"
	"github.com/tarsi-graphs/tarsi/stages/internal/vset"
)

// piece is a connected induced subgraph, renumbered in breadth-first order, with its long threads
// shortened.
type piece struct {
	graph  graph.Graph
	adj    []uint64
	sizes  []int
	stands [64]uint64 // the vertices of the whole graph that get the list of each vertex
}

func (p *piece) load(wholeAdj []uint64, set uint64, wholeSizes []int) {
	var adj, stands [64]uint64
	for rest := set; rest != 0; rest &= rest - 1 {
		v := vset.First(rest)
		adj[v], stands[v] = wholeAdj[v]&set, vset.Of(v)
	}
	set = shortenThreads(&adj, &stands, set, wholeSizes)

	var order, position [64]int
	order[0] = vset.First(set)
	n, seen := 1, set&-set
	for i := 0; i < n; i++ {
		for fresh := adj[order[i]] &^ seen; fresh != 0; fresh &= fresh - 1 {
			order[n], position[vset.First(fresh)] = vset.First(fresh), n
			n++
		}
		seen |= adj[order[i]]
	}
	p.graph.Reset(n)
	p.adj, p.sizes = p.graph.Masks(), p.sizes[:0]
	for i, v := range order[:n] {
		p.sizes, p.stands[i] = append(p.sizes, wholeSizes[v]), stands[v]
		for rest := adj[v] & vset.All(v); rest != 0; rest &= rest - 1 {
			p.graph.AddEdge(i, position[vset.First(rest)])
		}
	}
}

// shortenThreads replaces each path a-b-c-d of vertices of degree 2 and size 2 by the edge a-d.
//
// A thread of two or more such vertices can forbid any one pair of colors at the vertices that it
// joins. It forbids two pairs only if its lists are all equal, and then only its parity matters.
// So the shorter thread can do all that the longer one can, and gives it its lists: b and c copy a.
func shortenThreads(adj, stands *[64]uint64, set uint64, sizes []int) uint64 {
	var thread uint64
	for rest := set; rest != 0; rest &= rest - 1 {
		v := vset.First(rest)
		thread |= vset.Of(v) * vset.Bit(sizes[v] == 2 && vset.Len(adj[v]) == 2)
	}
	for check := thread; check != 0; check &= check - 1 {
		a := vset.First(check)
		for thread&vset.Of(a) != 0 {
			b, c, d, ok := threadFrom(adj, thread, a)
			if !ok {
				break
			}
			adj[a] ^= vset.Of(b) | vset.Of(d)
			adj[d] ^= vset.Of(c) | vset.Of(a)
			stands[a] |= stands[b] | stands[c]
			thread, set = thread&^vset.Of(b)&^vset.Of(c), set&^vset.Of(b)&^vset.Of(c)
		}
	}
	return set
}

// threadFrom finds an induced path a-b-c-d within thread.
func threadFrom(adj *[64]uint64, thread uint64, a int) (b, c, d int, ok bool) {
	for next := adj[a] & thread; next != 0; next &= next - 1 {
		b = vset.First(next)
		if third := adj[b] & thread &^ vset.Of(a); third != 0 {
			c = vset.First(third)
			if fourth := adj[c] & thread &^ adj[a] &^ vset.Of(a); fourth != 0 {
				return b, c, vset.First(fourth), true
			}
		}
	}
	return 0, 0, 0, false
}

// original returns the vertices of the whole graph that a set of the piece stands for.
func (p *piece) original(set uint64) uint64 { return vset.Around(p.stands[:], set) }
