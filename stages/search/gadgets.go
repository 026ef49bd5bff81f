package search

// A cheap first look for bad lists. Some sets of vertices can be made to use up certain colors,
// which their neighbors then lose:
//   - a clique of t vertices of size t uses all of t shared colors;
//   - a connected set of vertices of size 2 with equal lists uses one color on each side.
//
// Spending such gadgets greedily often leaves some vertex with no color. If it does not, nothing is
// proved.

import (
	"math"

	"github.com/tarsi-graphs/tarsi/stages/internal/vset"
)

// gadgetsFail reports whether it found bad lists for the core, and then adds them to the colors.
func (s *Solver) gadgetsFail(core uint64) bool {
	sizes, before := s.spare[:len(s.adj)], len(s.colors.Bits)
	copy(sizes, s.sizes[:])
	for emptied := false; core != 0; {
		g := bestGadget(s.adj, core, sizes)
		if g.victims == 0 {
			break
		}
		for range g.colors {
			var class uint64
			for rest := g.members | g.victims; rest != 0; rest &= rest - 1 {
				v := vset.First(rest)
				class |= vset.Bit(sizes[v] > 0) << v
				sizes[v]--
				emptied = emptied || sizes[v] == 0 && g.victims&vset.Of(v) != 0
			}
			s.colors.Bits = append(s.colors.Bits, class)
		}
		if !emptied {
			core, emptied = reduce(s.adj, core&^g.members, sizes, &s.colors.Bits)
		}
		if emptied {
			return true
		}
	}
	s.colors.Bits = s.colors.Bits[:before]
	return false
}

type gadget struct {
	members, victims uint64
	colors           int
}

// bestGadget returns the one that costs the rest of the graph the most slack.
func bestGadget(adj []uint64, core uint64, sizes []int) (best gadget) {
	var withSize [65]uint64
	for rest := core; rest != 0; rest &= rest - 1 {
		withSize[sizes[vset.First(rest)]] |= rest & -rest
	}
	bestGain := math.MinInt
	for rest := core; rest != 0; rest &= rest - 1 {
		v := vset.First(rest)
		g := cliqueAt(adj, core, v, sizes[v], withSize[sizes[v]])
		if g.victims == 0 && sizes[v] == 2 {
			g = twoSidedAt(adj, core, v, withSize[2])
		}
		if g.victims == 0 {
			continue
		}
		gain := g.colors * vset.Len(g.victims)
		for members := g.members; members != 0; members &= members - 1 {
			gain -= vset.Len(adj[vset.First(members)] & core &^ g.members)
		}
		if gain > bestGain {
			best, bestGain = g, gain
		}
	}
	return best
}

// cliqueAt grows a clique from v among the vertices of its size.
func cliqueAt(adj []uint64, core uint64, v, size int, alike uint64) gadget {
	g := gadget{vset.Of(v), adj[v] & core, size}
	for range size - 1 {
		next := g.victims & alike
		for next != 0 && adj[vset.First(next)]&g.victims == 0 {
			next &= next - 1
		}
		if next == 0 {
			return gadget{}
		}
		g.members, g.victims = g.members|next&-next, g.victims&adj[vset.First(next)]
	}
	return g
}

// twoSidedAt grows layers from v among the vertices of size 2, until some vertex sees both sides.
func twoSidedAt(adj []uint64, core uint64, v int, alike uint64) gadget {
	g := gadget{colors: 2}
	var seen [2]uint64 // the neighbors of each side
	for side, layer := 0, vset.Of(v); layer != 0 && g.victims == 0; side ^= 1 {
		seen[side] |= vset.Around(adj, layer)
		g.members |= layer
		g.victims, layer = seen[0]&seen[1]&core&^g.members, seen[side]&alike&^g.members
	}
	return g
}
