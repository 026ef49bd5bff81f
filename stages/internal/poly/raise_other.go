//go:build !amd64 || purego

package poly

func raise(side *smallSide, terms []smallTerm, uOne, uCapacity, vOne, vWasteBelow uint64) {
	raisePortable(side, terms, uOne, uCapacity, vOne, vWasteBelow)
}
