//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// raiseAVX512 is raisePortable on four terms at a time. Keys lie in the even lanes of a register,
// and coefficients in the odd ones.
TEXT ·raiseAVX512(SB), NOSPLIT, $0-64
	MOVQ side+0(FP), DI
	MOVQ terms_base+8(FP), SI
	MOVQ terms_len+16(FP), CX
	ADDQ CX, CX // lanes left

	MOVQ         uOne+32(FP), AX
	VPBROADCASTQ AX, Z16
	IMUL3Q       $15, AX, AX
	VPBROADCASTQ AX, Z17 // the exponent of u
	MOVQ         uCapacity+40(FP), AX
	VPBROADCASTQ AX, Z18
	MOVQ         vOne+48(FP), AX
	IMUL3Q       $15, AX, AX
	VPBROADCASTQ AX, Z19 // the exponent of v
	MOVQ         vWasteBelow+56(FP), AX
	VPBROADCASTQ AX, Z20
	MOVL         $const_smallExcessUnit, AX
	VPBROADCASTQ AX, Z21
	MOVL         $1, AX
	VPBROADCASTQ AX, Z22 // the unit of waste
	MOVL         $const_smallGuards, AX
	VPBROADCASTQ AX, Z23
	MOVL         $0xff, R8
	MOVL         $8, R9

loop:
	MOVQ    CX, AX
	CMPQ    AX, R9
	CMOVQGT R9, AX
	BZHIL   AX, R8, AX
	KMOVW   AX, K1 // the lanes that hold terms
	ANDL    $0x55, AX
	KMOVW   AX, K2 // their keys

	VMOVDQU64.Z (SI), K1, Z24
	VPANDQ      Z17, Z24, Z25
	VPANDQ      Z19, Z24, Z26
	VPCMPUQ     $5, Z18, Z25, K2, K3 // u is at its capacity or above
	VPCMPUQ     $1, Z20, Z26, K2, K4 // v is below what it needs
	VPADDQ      Z16, Z24, K2, Z24
	VPADDQ      Z21, Z24, K3, Z24
	VPADDQ      Z22, Z24, K4, Z24

	VPTESTNMQ     Z23, Z24, K2, K3 // the keys that survive
	KMOVW         K3, AX
	LEAL          (AX)(AX*2), AX   // and their coefficients
	KMOVW         AX, K3
	VPCOMPRESSQ.Z Z24, K3, Z24
	VMOVDQU64     Z24, (DI)
	POPCNTL       AX, AX
	LEAQ          (DI)(AX*8), DI

	ADDQ $64, SI
	SUBQ $8, CX
	JG   loop

	MOVQ $-1, (DI) // the sentinel; Z16 and above need no VZEROUPPER
	RET
