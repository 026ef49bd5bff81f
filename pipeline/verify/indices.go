package verify

import (
	"fmt"
	"math"
)

// Indices checks that records are numbered from 0, each number once, in any order.
// The zero value has seen none.
type Indices struct {
	seen    map[int64]uint64 // 64 indices a word, from word settled on
	settled int64            // the words before this one are full
	count   int64
	last    int64
}

// Add returns an error if the index is negative or has been seen.
func (x *Indices) Add(index int64) error {
	word, bit := index/64, uint64(1)<<(index&63)
	if index < 0 {
		return fmt.Errorf("index %d is negative", index)
	}
	if word < x.settled || x.seen[word]&bit != 0 {
		return fmt.Errorf("index %d is repeated", index)
	}
	if x.seen == nil {
		x.seen = map[int64]uint64{}
	}
	x.seen[word] |= bit
	x.count, x.last = x.count+1, max(x.last, index)
	for x.seen[x.settled] == math.MaxUint64 {
		delete(x.seen, x.settled)
		x.settled++
	}
	return nil
}

// Missing returns an error if an index below the largest has not been seen.
func (x *Indices) Missing() error {
	if x.count == 0 || x.count > x.last {
		return nil
	}
	index := 64 * x.settled
	for x.seen[x.settled]>>(index&63)&1 != 0 {
		index++
	}
	return fmt.Errorf("index %d is missing; in all, %d below %d are", index, x.last-x.count+1, x.last)
}
