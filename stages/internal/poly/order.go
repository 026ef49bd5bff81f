package poly

import "slices"

// standing is what a greedy order knows of a vertex that it has not taken yet.
type standing struct {
	size    int
	left    int // neighbors not yet taken
	taken   int // neighbors taken
	widens  int // by how much taking it would grow the frontier
	inFront bool
}

// rules holds the paper's greedy orders (section 2.5): the smallest pair goes first.
var rules = map[string]func(standing) (first, second int){
	"input":    func(standing) (int, int) { return 0, 0 },
	"vsep":     func(s standing) (int, int) { return s.widens, s.left },
	"md":       func(s standing) (int, int) { return s.left, 0 },
	"md+proc":  func(s standing) (int, int) { return s.left, -s.taken },
	"over":     func(s standing) (int, int) { return s.left - s.taken, 0 },
	"list":     func(s standing) (int, int) { return s.size, s.left },
	"list+deg": func(s standing) (int, int) { return s.size + s.left, 0 },
}

// namedOrder returns one of the paper's orders, or that of the input.
func namedOrder(p *problem, name string) []int {
	if name == "mdr" {
		order := namedOrder(p, "md")
		slices.Reverse(order)
		return order
	}
	rule := rules[name]
	all := make([]standing, p.n())
	waiting := make([]int, p.n())
	for v, neighbors := range p.neighbors {
		all[v], waiting[v] = standing{size: p.capacity[v] + 1, left: len(neighbors), widens: len(neighbors)}, v
	}
	touch := func(v int) {
		if !all[v].inFront {
			all[v].inFront = true
			all[v].widens--
			for _, u := range p.neighbors[v] {
				all[u].widens--
			}
		}
	}
	var order []int
	for len(waiting) > 0 {
		best := 0
		bestFirst, bestSecond := rule(all[waiting[0]])
		for i, v := range waiting {
			if first, second := rule(all[v]); first < bestFirst || first == bestFirst && second < bestSecond {
				best, bestFirst, bestSecond = i, first, second
			}
		}
		v := waiting[best]
		order, waiting = append(order, v), slices.Delete(waiting, best, best+1)
		touch(v)
		for _, u := range p.neighbors[v] {
			all[u].left--
			all[u].taken++
			touch(u)
		}
	}
	return order
}
