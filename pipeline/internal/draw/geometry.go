package draw

import (
	"math"

	"github.com/tarsi-graphs/tarsi/formats/graph"
)

func dot(a, b point) float64         { return real(a)*real(b) + imag(a)*imag(b) }
func length(a point) float64         { return math.Sqrt(dot(a, a)) }
func scale(a point, f float64) point { return complex(real(a)*f, imag(a)*f) }

// turn is positive if p lies to the left of the line from a to b.
func turn(a, b, p point) float64 { return real(b-a)*imag(p-a) - imag(b-a)*real(p-a) }

// nearest returns the point of the segment from a to b that is closest to p.
func nearest(p, a, b point) point {
	along := dot(p-a, b-a) / (dot(b-a, b-a) + 1e-12)
	switch {
	case along <= 0:
		return a
	case along >= 1:
		return b
	}
	return a + scale(b-a, along)
}

func cross(at []point, e, f graph.Edge) bool {
	if e[0] == f[0] || e[0] == f[1] || e[1] == f[0] || e[1] == f[1] {
		return false
	}
	a, b, c, d := at[e[0]], at[e[1]], at[f[0]], at[f[1]]
	return turn(a, b, c)*turn(a, b, d) < 0 && turn(c, d, a)*turn(c, d, b) < 0
}

func countCrossings(at []point, edges []graph.Edge) (count int) {
	for i, e := range edges {
		for _, f := range edges[:i] {
			if cross(at, e, f) {
				count++
			}
		}
	}
	return count
}

func bounds(points []point) (low, high point) {
	for i, p := range points {
		if i == 0 {
			low, high = p, p
		}
		low = complex(min(real(low), real(p)), min(imag(low), imag(p)))
		high = complex(max(real(high), real(p)), max(imag(high), imag(p)))
	}
	return low, high
}
