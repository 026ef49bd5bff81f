package explain

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/tarsi-graphs/tarsi/formats/record"
	"github.com/tarsi-graphs/tarsi/stages/assignments"
	"github.com/tarsi-graphs/tarsi/stages/budget"
	"github.com/tarsi-graphs/tarsi/stages/coloring"
	"github.com/tarsi-graphs/tarsi/stages/deletable"
)

// WriteAll lists the bad assignments up to renaming colors. It looks at no more than bound
// assignments, and says so if there are more.
func (e *Explanation) WriteAll(w io.Writer, bound int) error {
	e.heading("All bad assignments, up to renaming colors")
	switch {
	case e.Verdict == record.Choosable:
		e.say("There is none.")
	case e.Outcome == record.EmptyList:
		e.say("Every assignment is bad, as a list is empty.")
	default:
		if err := e.tellAll(bound, e.budget()); err != nil {
			e.say("The list is not complete: %v; raise --effort or --memory.", err)
		}
	}
	return e.flush(w)
}

func (e *Explanation) tellAll(bound int, b *budget.Budget) error {
	var vectors deletable.Vectors
	var lister assignments.Solver
	if err := e.solver.Linear(&e.system, &e.Graph, e.Sizes, b); err != nil {
		return err
	}
	if err := deletable.Feasible(&vectors, &e.Graph, &e.system, b); err != nil {
		return err
	}
	if total, err := lister.Count(&vectors, e.Sizes, bound+1, e.budget()); err == nil && total <= bound {
		e.say("Assignments that meet the linear constraints: %d", total)
	}
	if e.quadratic == nil {
		e.quadratic, _ = e.solver.Quadratic(&e.Graph, e.Sizes, e.budget()) // without them there is more to color
	}
	if e.quadratic != nil {
		vectors.Bits = slices.DeleteFunc(vectors.Bits, func(vector uint64) bool { return !e.quadratic.Admits(vector) })
	}

	colorer := coloring.Solver{AlwaysSAT: e.opts.Colorer == "sat"}
	var bad []string
	var limit error
	seen, admitted := 0, 0
	err := lister.Each(&vectors, e.Sizes, b, func(colors *deletable.Vectors) bool {
		if seen++; seen <= bound && e.admitsPairs(colors.Bits) {
			admitted++
			var colorable bool
			if colorable, limit = colorer.Colorable(&e.Graph, colors, b); !colorable && limit == nil {
				bad = append(bad, e.listsText(colors))
			}
		}
		return seen <= bound && limit == nil
	})
	if err = cmp.Or(err, limit); err == nil && seen <= bound && e.quadratic != nil {
		e.say("Assignments that meet the quadratic constraints too: %d", admitted)
	}
	e.say("Bad assignments: %d", len(bad))
	slices.Sort(bad)
	for _, lists := range bad {
		e.say("  %s", lists)
	}
	if seen > bound {
		e.say("The list is not complete: there are more than %d assignments to look at; raise --bound.", bound)
	}
	return err
}

func (e *Explanation) admitsPairs(colors []uint64) bool {
	for i := 0; i < len(colors) && e.quadratic != nil; i++ {
		if slices.ContainsFunc(colors[:i], func(other uint64) bool { return !e.quadratic.AdmitsPair(colors[i], other) }) {
			return false
		}
	}
	return true
}

// listsText writes lists as `tarsi color` reads them, with the colors named as they first occur.
func (e *Explanation) listsText(colors *deletable.Vectors) string {
	names := map[int]int{}
	lists := make([]string, e.Graph.N())
	for v := range lists {
		var list []int
		for c := range colors.Len() {
			if holds(colors.At(c), v) {
				if _, named := names[c]; !named {
					names[c] = len(names)
				}
				list = append(list, names[c])
			}
		}
		slices.Sort(list)
		lists[v] = fmt.Sprintf("[%s]", numbersText(list))
	}
	return "[" + strings.Join(lists, ",") + "]"
}
