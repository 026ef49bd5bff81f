package graph

import (
	"errors"
	"fmt"
	"math/bits"
)

// graph6 (B. McKay) writes six bits per byte, offset by 63: the number of vertices, then the
// upper triangle of the adjacency matrix, column by column.
const (
	sixBitOffset = 63
	longOrder    = '~' // starts a number of vertices above 62
)

// String returns g in graph6.
func (g *Graph) String() string { return string(g.AppendGraph6(nil)) }

// AppendGraph6 appends g in graph6 to dst.
func (g *Graph) AppendGraph6(dst []byte) []byte {
	if g.n > 62 {
		dst = append(dst, longOrder, byte(g.n>>12)+sixBitOffset, byte(g.n>>6&63)+sixBitOffset)
	}
	dst = append(dst, byte(g.n&63)+sixBitOffset)
	var queue uint64 // bits not yet written, the oldest lowest
	queued := 0
	for v := 1; v < g.n; v++ {
		for u := 0; u < v; u += 32 {
			take := min(v-u, 32)
			queue |= g.matrix[v*g.words+u>>6] >> (u & 63) & (1<<take - 1) << queued
			for queued += take; queued >= 6; queued -= 6 {
				dst = append(dst, bits.Reverse8(byte(queue))>>2+sixBitOffset)
				queue >>= 6
			}
		}
	}
	if queued > 0 {
		dst = append(dst, bits.Reverse8(byte(queue))>>2+sixBitOffset)
	}
	return dst
}

// SetGraph6 makes g the graph that text, all of it, encodes in graph6.
// After an error g holds no meaningful graph.
func (g *Graph) SetGraph6(text []byte) error {
	for i, b := range text {
		if b-sixBitOffset > 63 {
			return fmt.Errorf("byte 0x%02x at position %d cannot occur in graph6", b, i+1)
		}
	}
	n, body, err := SplitOrder(text)
	if err != nil {
		return err
	}
	pairs := n * (n - 1) / 2
	if want := (pairs + 5) / 6; len(body) != want {
		header := len(text) - len(body)
		return fmt.Errorf("graph6 for %d vertices has length %d, not %d", n, header+want, len(text))
	}
	g.Reset(n)
	var queue uint64 // bits read but not yet used, the oldest lowest
	queued := 0
	for v := 1; v < n; v++ {
		for u := 0; u < v; u += 32 {
			take := min(v-u, 32)
			for ; queued < take; queued += 6 {
				queue |= uint64(bits.Reverse8(body[0]-sixBitOffset)>>2) << queued
				body = body[1:]
			}
			column := queue & (1<<take - 1)
			queue, queued = queue>>take, queued-take
			g.matrix[v*g.words+u>>6] |= column << (u & 63)
			for ; column != 0; column &= column - 1 {
				g.matrix[(u+bits.TrailingZeros64(column))*g.words+v>>6] |= 1 << (v & 63)
			}
		}
	}
	if queue != 0 {
		return errors.New("graph6 ends in padding bits that are not zero")
	}
	return nil
}

// SplitOrder reads the number of vertices that opens graph6 and the body of sparse6.
func SplitOrder(text []byte) (n int, body []byte, err error) {
	start, end := 0, 1
	if len(text) > 1 && text[0] == longOrder && text[1] == longOrder {
		start, end = 2, 8
	} else if len(text) > 0 && text[0] == longOrder {
		start, end = 1, 4
	}
	if len(text) < end {
		return 0, nil, errors.New("the graph ends before its number of vertices does")
	}
	var order int64
	for _, b := range text[start:end] {
		if b-sixBitOffset > 63 {
			return 0, nil, fmt.Errorf("byte 0x%02x cannot occur in a number of vertices", b)
		}
		order = order<<6 | int64(b-sixBitOffset)
	}
	if err := CheckOrder(order); err != nil {
		return 0, nil, err
	}
	return int(order), text[end:], nil
}

// CheckOrder returns an error unless a graph may have n vertices.
func CheckOrder(n int64) error {
	if n < 0 || n > MaxVertices {
		return fmt.Errorf("%d vertices are outside the limit of 0 to %d vertices", n, MaxVertices)
	}
	return nil
}
