package coloring

// A backtracker for up to 64 vertices. It keeps, per color, the set of vertices that may still
// take it, so coloring a vertex changes one word, and a vertex with few colors left is found by
// adding those words up bit by bit.

import (
	"github.com/tarsi-graphs/tarsi/stages/internal/meter"
	"github.com/tarsi-graphs/tarsi/stages/internal/vset"
)

const backtrackSteps = 1 << 17

type backtracker struct {
	adj, open []uint64
	colors    []int
	steps     int
}

func (t *backtracker) run(adj, classes []uint64, colors []int, b *meter.Meter) (found, decided bool) {
	t.adj, t.open, t.colors, t.steps = adj, append(t.open[:0], classes...), colors, 0
	found = t.extend(vset.All(len(adj)))
	return found, b.Spend(t.steps) && (found || t.steps < backtrackSteps)
}

func (t *backtracker) extend(left uint64) bool {
	if left == 0 {
		return true
	}
	var one, two, three uint64 // the vertices with at least that many colors
	for _, open := range t.open {
		three, two, one = three|two&open, two|one&open, one|open
	}
	if t.steps += 2 + len(t.open)/4; left&^one != 0 || t.steps >= backtrackSteps {
		return false
	}
	scarce := left
	if left&^three != 0 {
		scarce = left &^ three
	}
	if left&^two != 0 {
		scarce = left &^ two
	}
	v := vset.First(scarce)
	var tried uint64
	for c, open := range t.open {
		// A color that is open to the same vertices as the one before is no new choice.
		if open&vset.Of(v) == 0 || open&left == tried {
			continue
		}
		t.open[c], t.colors[v], tried = open&^t.adj[v], c, open&left
		if t.extend(left &^ vset.Of(v)) {
			return true
		}
		t.open[c] = open
	}
	return false
}
