package formats

// plantri's planar_code: n, then the neighbors of each vertex, counted from 1 and closed by a 0.
// Entries are bytes, or 16 bits wide if the graph starts with a 0.

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/tarsi-graphs/tarsi/formats/graph"
)

const planarHeader = ">>planar_code"

type planarReader struct {
	in           *bufio.Reader
	littleEndian bool
	count        int64
	graph        graph.Graph
	listed       []bool // per ordered pair, whether the second is in the list of the first
	text         []byte
}

// next reads the next graph, as graph6.
func (p *planarReader) next(raw *Raw, wait bool) error {
	if !wait && p.in.Buffered() == 0 {
		return ErrWouldWait
	}
	if err := p.skipHeaders(); err != nil {
		return err
	}
	n, err := p.entry(false)
	if err != nil {
		return err
	}
	p.count++
	*raw = Raw{Line: p.count}
	if raw.Fault, err = p.readGraph(n); errors.Is(err, io.EOF) {
		err = fmt.Errorf("planar_code ends inside graph %d: %w", p.count, io.ErrUnexpectedEOF)
	}
	if raw.Fault == nil {
		p.text = p.graph.AppendGraph6(p.text[:0])
		raw.Text = p.text
	}
	return err
}

func (p *planarReader) skipHeaders() error {
	for startsWith(p.in, planarHeader) {
		switch {
		case startsWith(p.in, planarHeader+"<<"):
			p.littleEndian = false
			_, _ = p.in.Discard(len(planarHeader + "<<"))
		case startsWith(p.in, planarHeader+" le<<"), startsWith(p.in, planarHeader+" be<<"):
			p.littleEndian = startsWith(p.in, planarHeader+" l")
			_, _ = p.in.Discard(len(planarHeader + " le<<"))
		default:
			return errors.New("the planar_code header is damaged")
		}
	}
	return nil
}

func (p *planarReader) entry(wide bool) (int, error) {
	first, err := p.in.ReadByte()
	if !wide || err != nil {
		return int(first), err
	}
	second, err := p.in.ReadByte()
	if p.littleEndian {
		first, second = second, first
	}
	return int(first)<<8 | int(second), err
}

// readGraph reads to the end of a graph even if it has a fault, so that the next can be read.
func (p *planarReader) readGraph(n int) (fault, err error) {
	wide := n == 0
	if wide {
		if n, err = p.entry(true); err != nil {
			return nil, err
		}
	}
	if fault = graph.CheckOrder(int64(n)); fault == nil {
		p.graph.Reset(n)
		p.listed = append(p.listed[:0], make([]bool, n*n)...)
	}
	for v, entries := 0, 0; v < n; entries++ {
		u, err := p.entry(wide)
		switch {
		case err != nil:
			return nil, err
		case entries > maxLine:
			return nil, cmp.Or(fault, fmt.Errorf("graph %d of planar_code is past the limit of 1 MiB", p.count))
		case u == 0:
			v++
		case fault == nil:
			if fault = addEdge(&p.graph, v, u-1); fault == nil {
				p.listed[v*n+u-1] = true
			}
		}
	}
	for v := 0; v < n && fault == nil; v++ {
		for u := range p.graph.Neighbors(v) {
			if !p.listed[v*n+u] {
				fault = fmt.Errorf("vertex %d lists vertex %d but not the other way round, as in a digraph", u, v)
			}
		}
	}
	return fault, nil
}
