//go:build !purego

package poly

import "golang.org/x/sys/cpu"

var hasAVX512 = cpu.X86.HasAVX512F && cpu.X86.HasBMI2 && cpu.X86.HasPOPCNT

func raise(side *smallSide, terms []smallTerm, uOne, uCapacity, vOne, vWasteBelow uint64) {
	if hasAVX512 {
		raiseAVX512(side, terms, uOne, uCapacity, vOne, vWasteBelow)
	} else {
		raisePortable(side, terms, uOne, uCapacity, vOne, vWasteBelow)
	}
}

//go:noescape
func raiseAVX512(side *smallSide, terms []smallTerm, uOne, uCapacity, vOne, vWasteBelow uint64)
