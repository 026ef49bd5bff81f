package poly

// Polynomials as sorted tables of terms modulo field.P, and the two operations that both general
// engines are made of: multiplying by an edge, and taking the part with one exponent at a vertex.

import (
	"math/bits"
	"unsafe"

	"github.com/tarsi-graphs/tarsi/stages/internal/field"
	"github.com/tarsi-graphs/tarsi/stages/internal/linear"
	"github.com/tarsi-graphs/tarsi/stages/internal/meter"
	"github.com/tarsi-graphs/tarsi/stages/internal/vset"
)

// key is a packed monomial; see layout. Word 0 is the least significant.
type key interface {
	[1]uint64 | [2]uint64 | [4]uint64 | [16]uint64 | [64]uint64 | [256]uint64
}

type term[K key] struct {
	key         K
	coefficient uint64
}

// engine is a machine of any key length. A nil monomial means that there is none.
type engine interface {
	termsMonomial() []int
	termsRows(basis *linear.Basis)
	frontierMonomial() []int
	frontierRows(basis *linear.Basis, maxRank int)
}

// withEngine calls use with the machine whose keys fit the order, if the budget allows.
func withEngine(p *problem, order []int, b *meter.Meter, use func(engine)) {
	if !b.Spend(20*(p.edges+p.n())) || !b.Hold(p.edges*layoutBytesPerEdge) {
		return
	}
	switch l := newLayout(p, order); {
	case l.words <= 1:
		use(newMachine[[1]uint64](l, b))
	case l.words <= 2:
		use(newMachine[[2]uint64](l, b))
	case l.words <= 4:
		use(newMachine[[4]uint64](l, b))
	case l.words <= 16:
		use(newMachine[[16]uint64](l, b))
	case l.words <= 64:
		use(newMachine[[64]uint64](l, b))
	default:
		use(newMachine[[256]uint64](l, b))
	}
}

// Tables up to this size are kept for reuse; larger ones are left to the garbage collector.
const pooledBytes = 1 << 18

// machine works on tables for one goroutine. When the budget ends, every table comes out empty.
type machine[K key] struct {
	*layout
	budget    *meter.Meter
	pool      [20][][]term[K] // by the logarithm of the capacity
	exponents []int           // the base of the branch at hand
	lastCost  []int64         // per turn, the steps of its latest branch
	termBytes int
	termSteps int
}

func newMachine[K key](l *layout, b *meter.Meter) *machine[K] {
	var t term[K]
	return &machine[K]{
		layout: l, budget: b, exponents: make([]int, l.n()), lastCost: make([]int64, l.n()),
		termBytes: int(unsafe.Sizeof(t)), termSteps: 1 + len(t.key)/3,
	}
}

// table returns an empty table with room for n terms, and pays for filling it. It returns nil if
// the budget has ended.
func (m *machine[K]) table(n int) []term[K] {
	if n == 0 || !m.budget.Spend(n*m.termSteps+4) {
		return nil
	}
	class := bits.Len(uint(n - 1))
	pooled := m.termBytes<<class <= pooledBytes
	if pooled {
		n = 1 << class
	}
	if !m.budget.Hold(n * m.termBytes) {
		return nil
	}
	if pooled && len(m.pool[class]) > 0 {
		last := len(m.pool[class]) - 1
		t := m.pool[class][last]
		m.pool[class] = m.pool[class][:last]
		return t
	}
	return make([]term[K], 0, n)
}

func (m *machine[K]) free(t []term[K]) {
	m.budget.Release(cap(t) * m.termBytes)
	if n := cap(t); n > 0 && n&(n-1) == 0 && n*m.termBytes <= pooledBytes {
		m.pool[bits.Len(uint(n-1))] = append(m.pool[bits.Len(uint(n-1))], t[:0])
	}
}

// one returns the polynomial 1.
func (m *machine[K]) one() []term[K] {
	t := m.table(1)
	if t == nil {
		return nil
	}
	one := term[K]{coefficient: 1}
	one.key[0] = m.start
	return append(t, one)
}

func compare[K key](a, b *K) (less, greater bool) {
	i := len(*a) - 1
	for i > 0 && (*a)[i] == (*b)[i] {
		i--
	}
	return (*a)[i] < (*b)[i], (*a)[i] > (*b)[i]
}

// multiply returns in times the edges of a turn, and frees in.
func (m *machine[K]) multiply(in []term[K], turn int) []term[K] {
	for i := range m.turns[turn].edges {
		edge := &m.turns[turn].edges[i]
		out := m.table(2 * len(in))
		if out != nil {
			// The merge writes no faster than it reads, so its first input can be the tail of out.
			out = out[:2*len(in)]
			first := m.raise(out[len(in):], in, &edge[0], &edge[1], false)
			out = merge(out, first, m.raise(in, in, &edge[1], &edge[0], true))
		}
		m.free(in)
		in = out
	}
	return in
}

// raise writes the terms of ±in·x_u that survive to out, which may be in.
func (m *machine[K]) raise(out, in []term[K], u, v *end, negate bool) []term[K] {
	mask, excessUnit, guards := m.slotMask, m.excessUnit, m.guards
	flip := vset.Bit(negate) * field.P // P - c is P ^ c, as P is all ones
	var n uint64
	for i := range in {
		eu, ev := int(in[i].key[u.word]>>(u.shift&63)&mask), int(in[i].key[v.word]>>(v.shift&63)&mask)
		t := &out[n]
		*t = in[i]
		t.key[0] += vset.Bit(eu >= u.capacity)*excessUnit + vset.Bit(ev <= v.starved)
		t.key[u.word] += 1 << (u.shift & 63)
		t.coefficient ^= flip
		n += vset.Bit(t.key[0]&guards == 0)
	}
	return out[:n]
}

// merge writes a+b to out, without the terms that cancel.
func merge[K key](out, a, b []term[K]) []term[K] {
	i, j, n := 0, 0, 0
	for i < len(a) && j < len(b) {
		switch less, greater := compare(&a[i].key, &b[j].key); {
		case less:
			out[n] = a[i]
			i, n = i+1, n+1
		case greater:
			out[n] = b[j]
			j, n = j+1, n+1
		default:
			sum := field.Add(a[i].coefficient, b[j].coefficient)
			out[n] = term[K]{a[i].key, sum}
			i, j, n = i+1, j+1, n+int(vset.Bit(sum != 0))
		}
	}
	n += copy(out[n:], a[i:])
	return out[:n+copy(out[n:], b[j:])]
}

// add returns a+b and frees both.
func (m *machine[K]) add(a, b []term[K]) []term[K] {
	if len(a) == 0 {
		a, b = b, a
	}
	if len(b) > 0 {
		sum := m.table(len(a) + len(b))
		if sum != nil {
			sum = merge(sum[:cap(sum)], a, b)
		}
		m.free(a)
		a = sum
	}
	m.free(b)
	return a
}

// bases returns the range of base exponents that the vertex of a turn has in the terms.
func (m *machine[K]) bases(in []term[K], turn int) (low, high int) {
	t := &m.turns[turn]
	low, high = int(m.slotMask), -1
	for i := range in {
		exponent := int(in[i].key[t.slot.word] >> (t.slot.shift & 63) & m.slotMask)
		low, high = min(low, exponent), max(high, exponent)
	}
	if m.excess == 2 {
		low = max(low-2, 0)
	}
	return min(low, m.capacity[t.vertex]), min(high, m.capacity[t.vertex])
}

// part returns weight times the terms that have the given base at the vertex of a turn, with that
// vertex taken out of the keys. A linear constraint needs only the monomials that exceed their
// base at a full vertex, as the standard method has failed; a quadratic one needs all.
func (m *machine[K]) part(in []term[K], turn, base int, weight uint64) []term[K] {
	t := &m.turns[turn]
	var sum []term[K]
	for above := 0; above <= m.excess; above++ {
		uncounted := uint64(min(above, m.capacity[t.vertex]-base))
		if uncounted > 0 && m.excess < 2 {
			break
		}
		counts := uint64(above)*m.mark(t.vertex)<<m.markShift + uncounted*(m.excessUnit+1)
		sum = m.add(sum, m.extract(in, t.slot, uint64(base+above), counts, weight))
	}
	return sum
}

func (m *machine[K]) extract(in []term[K], at slot, exponent, counts, weight uint64) []term[K] {
	out := m.table(len(in))
	if out == nil {
		return nil
	}
	for i := range in {
		if in[i].key[at.word]>>(at.shift&63)&m.slotMask == exponent && (in[i].key[0]+counts)&m.guards == 0 {
			out = append(out, term[K]{in[i].key, field.Mul(in[i].coefficient, weight)})
			k := &out[len(out)-1].key
			(*k)[at.word] -= exponent << (at.shift & 63)
			(*k)[0] += counts
		}
	}
	return out
}
