package poly

// The terms engine is the paper's truncated multiplication with sequentialization (section 2.4).
// It branches at every finished vertex, not only when the table is long, so that keys hold the
// frontier alone. The standard method stops at the first branch that survives.

import (
	"slices"

	"github.com/tarsi-graphs/tarsi/stages/internal/linear"
	"github.com/tarsi-graphs/tarsi/stages/internal/meter"
)

// A branch goes to an idle core if the latest one at its turn took this many steps.
const forkAtSteps = 1 << 16

// harvest is where the leaves of a walk put what they find.
type harvest struct {
	basis *linear.Basis // nil for the standard method
	row   []uint64
}

func newHarvest(basis *linear.Basis) harvest {
	if basis == nil {
		return harvest{}
	}
	return harvest{basis, make([]uint64, basis.Columns())}
}

func (m *machine[K]) termsMonomial() []int {
	if !m.walk(m.one(), 0, harvest{}) {
		return nil
	}
	return m.exponents
}

func (m *machine[K]) termsRows(basis *linear.Basis) {
	m.walk(m.one(), 0, newHarvest(basis))
}

// walk runs the turns from the given one on, frees terms, and reports whether it found a monomial.
func (m *machine[K]) walk(terms []term[K], turn int, h harvest) bool {
	defer func() { m.free(terms) }()
	for ; turn < len(m.turns) && len(terms) > 0; turn++ {
		terms = m.multiply(terms, turn)
		low, high := m.bases(terms, turn)
		if low < high {
			return m.branch(terms, turn, low, high, h)
		}
		m.exponents[m.turns[turn].vertex] = high
		only := m.part(terms, turn, high, 1)
		m.free(terms)
		terms = only
	}
	if len(terms) == 0 || h.basis == nil {
		return len(terms) > 0
	}
	// The price is fixed because the real work depends on which core has seen which rows.
	if m.budget.Spend(len(h.row) * m.n() / 4) {
		m.addRow(h.basis, terms, h.row)
	}
	return false
}

// errand is a branch that runs on another core.
type errand[K key] struct {
	*meter.Fork
	machine *machine[K]
	harvest harvest
	found   bool
}

// branch walks the parts of terms, the highest exponent first, as that relieves the neighbors most.
// Idle cores take parts from the other end.
func (m *machine[K]) branch(terms []term[K], turn, low, high int, h harvest) bool {
	var errands []*errand[K] // for the bases from low up
	defer func() {
		for _, e := range errands {
			e.Cancel()
		}
	}()
	for base := high; base >= low && m.budget.Err() == nil; base-- {
		for m.lastCost[turn] >= forkAtSteps && low+len(errands) < base {
			e := m.send(terms, turn, low+len(errands), h)
			if e == nil {
				break
			}
			errands = append(errands, e)
		}
		before, found := m.budget.Steps(), false
		if base-low < len(errands) && errands[base-low].Join() {
			found = m.collect(errands[base-low], h)
		} else {
			found = m.walkPart(terms, turn, base, h)
		}
		if found {
			return true
		}
		m.lastCost[turn] = m.budget.Steps() - before
	}
	return false
}

func (m *machine[K]) walkPart(terms []term[K], turn, base int, h harvest) bool {
	m.exponents[m.turns[turn].vertex] = base
	return m.walk(m.part(terms, turn, base, 1), turn+1, h)
}

// send starts a part on an idle core, if there is one.
func (m *machine[K]) send(terms []term[K], turn, base int, h harvest) *errand[K] {
	e := new(errand[K])
	exponents, lastCost := slices.Clone(m.exponents), slices.Clone(m.lastCost)
	e.Fork = m.budget.Fork(func(b *meter.Meter) {
		if h.basis != nil {
			basis := new(linear.Basis)
			basis.Reset(len(h.row))
			e.harvest = newHarvest(basis)
		}
		e.machine = newMachine[K](m.layout, b)
		e.machine.exponents, e.machine.lastCost = exponents, lastCost
		e.found = e.machine.walkPart(terms, turn, base, e.harvest)
	})
	if e.Fork == nil {
		return nil
	}
	return e
}

// collect takes over what a joined errand found.
func (m *machine[K]) collect(e *errand[K], h harvest) bool {
	if h.basis != nil {
		for i := range e.harvest.basis.Rank() {
			h.basis.Add(e.harvest.basis.Row(i))
		}
	}
	if e.found {
		m.exponents = e.machine.exponents
	}
	return e.found
}
