//go:build unix

package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/tarsi-graphs/tarsi/bench/families"
	"github.com/tarsi-graphs/tarsi/formats/record"
	"github.com/tarsi-graphs/tarsi/stages"
	"github.com/tarsi-graphs/tarsi/stages/alontarsi"
	"github.com/tarsi-graphs/tarsi/stages/budget"
)

// compareOrders prints the steps of the standard method under each order, relative to a random one.
// Where a monomial exists it uses the frontier engine, which cannot be lucky with its first branch.
func compareOrders(rng *rand.Rand) {
	var candidates, grids, triangles []*record.Record
	for r := range families.Candidates(rng) {
		if r.Graph.N() >= 9 {
			if candidates = append(candidates, r); len(candidates) == 2000 {
				break
			}
		}
	}
	for range 10 {
		grids = append(grids, families.Relabel(families.Grid(3, 4), rng))
		triangles = append(triangles, families.Relabel(families.RandomTriangles(7, rng), rng))
	}
	orders := slices.DeleteFunc(stages.Orders(), func(order string) bool { return order == "input" })
	printHeader(append([]string{"graphs"}, orders...)...)
	for _, c := range []struct {
		name, engine string
		records      []*record.Record
	}{
		{"candidates of 9 to 12 vertices", "terms", candidates},
		{"3×4 grid", "frontier", grids},
		{"cycle and 7 random triangles", "frontier", triangles},
	} {
		steps := func(order string) float64 {
			solver, b := alontarsi.Solver{Engine: c.engine, Order: order}, budget.New(context.Background(), 1<<60, 8<<30)
			for _, r := range c.records {
				if _, _, err := solver.Monomial(&r.Graph, r.Sizes, b); err != nil {
					panic(err)
				}
			}
			return float64(b.Steps())
		}
		row, base := []string{c.name}, steps("input")
		for _, order := range orders {
			row = append(row, fmt.Sprintf("%.3g%%", 100*steps(order)/base))
		}
		printRow(row...)
	}
}
