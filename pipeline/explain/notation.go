package explain

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/tarsi-graphs/tarsi/formats/graph"
)

const tooLarge = "(an equation whose coefficients are too large to show)"

func numbersText(numbers []int) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(numbers), "[]"), " ", ",")
}

func edgesText(edges []graph.Edge) string {
	var words []string
	for _, e := range edges {
		words = append(words, fmt.Sprintf("%d-%d", e[0], e[1]))
	}
	return cmp.Or(strings.Join(words, ", "), "none")
}

func monomialText(exponents []int) string {
	var factors []string
	for v, exponent := range exponents {
		if exponent == 1 {
			factors = append(factors, fmt.Sprintf("x%d", v))
		} else if exponent > 1 {
			factors = append(factors, fmt.Sprintf("x%d^%d", v, exponent))
		}
	}
	return cmp.Or(strings.Join(factors, " "), "1")
}

func holds(vector []uint64, v int) bool { return vector[v/64]>>(v%64)&1 != 0 }

// vectorText shows a vector both as digits, vertex 0 first, and as a set.
func vectorText(vector []uint64, n int) string {
	digits := []byte(strings.Repeat("0", n))
	var members []int
	for v := range n {
		if holds(vector, v) {
			digits[v], members = '1', append(members, v)
		}
	}
	return fmt.Sprintf("%s  {%s}", digits, numbersText(members))
}

// equation collects terms so that both of its sides have positive coefficients.
type equation struct{ left, right []string }

func (q *equation) add(coefficient int64, format string, args ...any) {
	term := fmt.Sprintf(format, args...)
	if size := max(coefficient, -coefficient); size > 1 {
		term = fmt.Sprintf("%d %s", size, term)
	}
	if coefficient > 0 {
		q.left = append(q.left, term)
	} else if coefficient < 0 {
		q.right = append(q.right, term)
	}
}

func (q *equation) String() string {
	return cmp.Or(strings.Join(q.left, " + "), "0") + " = " + cmp.Or(strings.Join(q.right, " + "), "0")
}

func linearText(row []int64) string {
	if row == nil {
		return tooLarge
	}
	var q equation
	for v, coefficient := range row {
		q.add(coefficient, "c(%d)", v)
	}
	return q.String()
}

// quadraticText writes the constraint for one color, or for a pair.
func quadraticText(matrix [][]int64, forPair bool) string {
	if matrix == nil {
		return tooLarge
	}
	square, product := "c(%d)", "c(%d)c(%d)"
	if forPair {
		square, product = "c(%d)d(%[1]d)", "[%d,%d]"
	}
	var q equation
	for v := range matrix {
		q.add(matrix[v][v], square, v)
	}
	for u, row := range matrix {
		for v := u + 1; v < len(row); v++ {
			q.add(row[v], product, u, v)
		}
	}
	return q.String()
}
