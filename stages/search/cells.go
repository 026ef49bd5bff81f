package search

// Symmetry. Twins that have had the same colors so far form a cell, and can be permuted at will.
// Of each orbit of classes only one is kept: the one that takes the first vertices of every cell.
//
// A partition into cells is one word, follows: the vertices that share a cell with the twin
// before them.

import "github.com/tarsi-graphs/tarsi/stages/internal/vset"

type twins struct {
	before [64]uint64 // the previous twin of each vertex
	later  [64]uint64
}

// findCells returns the partition before any color is placed.
func (t *twins) findCells(adj []uint64, sizes []int) (follows uint64) {
	findTwins(adj, vset.All(len(adj)), sizes, t.later[:])
	for v, later := range t.later[:len(adj)] {
		if later != 0 {
			t.before[vset.First(later)] = vset.Of(v)
			follows |= later & -later
		}
	}
	return follows
}

// cut is a cell that a class has split in two.
type cut struct{ front, back uint64 }

// split returns the partition after a class is placed, and appends the cells that it cuts.
func (t *twins) split(follows, class uint64, cuts []cut) (uint64, []cut) {
	for rest := follows &^ class; rest != 0; rest &= rest - 1 {
		v := vset.First(rest)
		if t.before[v]&class == 0 {
			continue
		}
		c := cut{t.before[v], vset.Of(v)}
		for c.front&-c.front&follows != 0 {
			c.front |= t.before[vset.First(c.front)]
		}
		for next := t.later[v]; next&-next&follows != 0; next &= next - 1 {
			c.back |= next & -next
		}
		cuts = append(cuts, c)
		follows &^= vset.Of(v)
	}
	return follows, cuts
}

// appendOrbits appends one class for each orbit into which the cuts break the orbit of class.
func appendOrbits(dst []uint64, class uint64, cuts []cut) []uint64 {
	if len(cuts) == 0 {
		return append(dst, class)
	}
	for {
		dst = appendOrbits(dst, class, cuts[1:])
		front, room := class&cuts[0].front, cuts[0].back&^class
		if front == 0 || room == 0 {
			return dst
		}
		class ^= vset.Of(vset.Last(front)) | room&-room
	}
}
