package draw

import (
	"encoding/xml"
	"math"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/tarsi-graphs/tarsi/bench/families"
	"github.com/tarsi-graphs/tarsi/formats/graph"
)

func TestPlanarGraphsAreDrawnWithoutCrossingsOrOverlaps(t *testing.T) {
	records := append(families.Examples(), families.Multipartite([]int{2, 2, 2}, 3), families.Multipartite([]int{2, 5}, 2), families.Cliques(3, 4, false))
	for r := range families.Candidates(rand.New(rand.NewPCG(1, 0))) {
		if records = append(records, r); len(records) == 60 {
			break
		}
	}
	for _, r := range records {
		for _, size := range r.Sizes {
			r.Lists = append(r.Lists, make([]int, size))
		}
		p := New(r)
		var centers []point
		for v, b := range p.boxes {
			centers = append(centers, b.center)
			for _, other := range p.boxes[:v] {
				if gap, need := b.center-other.center, b.half+other.half; math.Abs(real(gap)) < real(need) && math.Abs(imag(gap)) < imag(need) {
					t.Errorf("%v: two boxes overlap", &r.Graph)
				}
			}
		}
		if crossings := countCrossings(centers, p.edges); crossings > 0 {
			t.Errorf("%v has %d crossings", &r.Graph, crossings)
		}
	}
}

func TestPicturesShowListsAndDeletableEdges(t *testing.T) {
	r := families.Examples()[1]
	r.Deletable, r.Lists = []graph.Edge{{2, 3}}, [][]int{{0, 1, 2, 3}, {0, 1}, {0, 1}, {2, 3}, {2, 3}}
	svg, tikz := New(r).SVG(), New(r).TikZ()
	if err := xml.Unmarshal([]byte(svg), new(any)); err != nil || strings.Count(svg, "dasharray") != 1 || !strings.Contains(svg, "{0,1,2,3}") {
		t.Errorf("%v in %s", err, svg)
	}
	if !regexp.MustCompile(`viewBox="0 0 \d+ \d+"`).MatchString(svg) {
		t.Error("the picture cannot be scaled:", svg)
	}
	if !strings.Contains(tikz, `\draw[deletable] (v2) -- (v3);`) || !strings.Contains(tikz, `\{0,1,2,3\}`) {
		t.Error(tikz)
	}
}
