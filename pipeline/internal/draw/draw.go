// Package draw pictures a record: each vertex as a box with its number, size and bad list, and
// deletable edges dashed.
package draw

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tarsi-graphs/tarsi/formats/graph"
	"github.com/tarsi-graphs/tarsi/formats/record"
)

// Measures in pixels.
const (
	letterWidth = 7.3
	lineHeight  = 15
	padding     = 6
	minUnit     = 58 // of the layout
	maxUnit     = 260
	maxColors   = 8 // shown of one list
)

type box struct {
	center, half point
	size         int
	list         string // empty if there are no lists
}

// Picture is a record laid out in pixels.
type Picture struct {
	boxes     []box
	edges     []graph.Edge
	deletable []graph.Edge
	extent    point
}

// New lays out a record with one size per vertex.
func New(r *record.Record) *Picture {
	p := &Picture{edges: r.Graph.Edges(), deletable: r.Deletable}
	at := place(&r.Graph)
	for v, size := range r.Sizes {
		b := box{size: size}
		letters, lines := len(fmt.Sprintf("v%d: %d", v, size)), 1.0
		if len(r.Lists) == len(r.Sizes) {
			b.list = listText(r.Lists[v])
			letters, lines = max(letters, len(b.list)), 2
		}
		b.half = complex(float64(letters)*letterWidth+padding+2, lines*lineHeight+padding) / 2
		p.boxes = append(p.boxes, b)
	}
	unit := p.unitFor(at)
	var corners []point
	for v := range p.boxes {
		b := &p.boxes[v]
		b.center = scale(at[v], unit)
		corners = append(corners, b.center-b.half, b.center+b.half)
	}
	low, high := bounds(corners)
	const margin = complex(padding, padding)
	for v := range p.boxes {
		p.boxes[v].center += margin - low
	}
	p.extent = high - low + 2*margin
	return p
}

func listText(list []int) string {
	text := strings.Trim(fmt.Sprint(list[:min(len(list), maxColors)]), "[]")
	if len(list) > maxColors {
		text += " ..."
	}
	return "{" + strings.ReplaceAll(text, " ", ",") + "}"
}

// unitFor returns the least scale, within bounds, at which no box touches another or an edge.
func (p *Picture) unitFor(at []point) float64 {
	unit := float64(minUnit)
	for v, b := range p.boxes {
		for u, other := range p.boxes[:v] {
			gap, need := at[v]-at[u], b.half+other.half+complex(4*padding, 4*padding)
			unit = max(unit, min(real(need)/math.Abs(real(gap)), imag(need)/math.Abs(imag(gap))))
		}
		for _, e := range p.edges {
			if e[0] != v && e[1] != v && len(p.edges) <= annealedEdges {
				gap := at[v] - nearest(at[v], at[e[0]], at[e[1]])
				reach := dot(b.half, complex(math.Abs(real(gap)), math.Abs(imag(gap)))) / (length(gap) + 1e-9)
				unit = max(unit, (reach+2)/length(gap))
			}
		}
	}
	return min(unit, maxUnit)
}

func (p *Picture) isDeletable(e graph.Edge) bool { return slices.Contains(p.deletable, e) }

// SVG returns the picture as one svg element.
func (p *Picture) SVG() string {
	var out strings.Builder
	fmt.Fprintf(&out, `<svg xmlns="http://www.w3.org/2000/svg" role="img" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f"`+
		` font-family="ui-monospace, Menlo, Consolas, monospace" font-size="12" text-anchor="middle">`+"\n", real(p.extent), imag(p.extent))
	for _, e := range p.edges {
		a, b, style := p.boxes[e[0]].center, p.boxes[e[1]].center, `stroke="#4b5563" stroke-width="1.5"`
		if p.isDeletable(e) {
			style = `stroke="#d1512d" stroke-width="2" stroke-dasharray="5 4"`
		}
		fmt.Fprintf(&out, `<line x1="%.1f" y1="%.1f" x2="%.1f" y2="%.1f" %s/>`+"\n", real(a), imag(a), real(b), imag(b), style)
	}
	for v, b := range p.boxes {
		corner := b.center - b.half
		fmt.Fprintf(&out, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" rx="8" fill="#f4f7fb" stroke="#34495e"/>`+"\n",
			real(corner), imag(corner), 2*real(b.half), 2*imag(b.half))
		fmt.Fprintf(&out, `<text x="%.1f" y="%.1f" fill="#5a6473">v%d: <tspan font-weight="bold" fill="#1d2430">%d</tspan></text>`+"\n",
			real(b.center), imag(corner)+lineHeight, v, b.size)
		if b.list != "" {
			fmt.Fprintf(&out, `<text x="%.1f" y="%.1f" fill="#a53a1b">%s</text>`+"\n", real(b.center), imag(corner)+2*lineHeight-1, b.list)
		}
	}
	return out.String() + "</svg>\n"
}

// TikZ returns the picture as one tikzpicture environment, which needs only the tikz package.
func (p *Picture) TikZ() string {
	var out strings.Builder
	out.WriteString("% Needs \\usepackage{tikz}. Each vertex shows its list size and any bad list.\n")
	out.WriteString("\\begin{tikzpicture}[x=0.7pt, y=-0.7pt, deletable/.style={dashed, red!70!black},\n")
	out.WriteString("  vertex/.style={draw, rounded corners, fill=white, align=center, inner sep=2pt, font=\\footnotesize}]\n")
	for v, b := range p.boxes {
		label := fmt.Sprintf(`$v_{%d}\colon %d$`, v, b.size)
		if b.list != "" {
			label += `\\$` + strings.NewReplacer("{", `\{`, "}", `\}`).Replace(b.list) + "$"
		}
		fmt.Fprintf(&out, "  \\node[vertex] (v%d) at (%.0f, %.0f) {%s};\n", v, real(b.center), imag(b.center), label)
	}
	for _, e := range p.edges {
		style := ""
		if p.isDeletable(e) {
			style = "[deletable]"
		}
		fmt.Fprintf(&out, "  \\draw%s (v%d) -- (v%d);\n", style, e[0], e[1])
	}
	return out.String() + "\\end{tikzpicture}\n"
}
