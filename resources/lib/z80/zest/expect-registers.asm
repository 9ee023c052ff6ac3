; Assertions on registers and flags.

.macro "expect.a.toBe" args zest.value zest.message
    zest.inline.byte zest.run.expectA, NARGS, zest.value, zest.message
.endm

.macro "expect.b.toBe" args zest.value zest.message
    zest.inline.byte zest.run.expectB, NARGS, zest.value, zest.message
.endm

.macro "expect.c.toBe" args zest.value zest.message
    zest.inline.byte zest.run.expectC, NARGS, zest.value, zest.message
.endm

.macro "expect.d.toBe" args zest.value zest.message
    zest.inline.byte zest.run.expectD, NARGS, zest.value, zest.message
.endm

.macro "expect.e.toBe" args zest.value zest.message
    zest.inline.byte zest.run.expectE, NARGS, zest.value, zest.message
.endm

.macro "expect.h.toBe" args zest.value zest.message
    zest.inline.byte zest.run.expectH, NARGS, zest.value, zest.message
.endm

.macro "expect.l.toBe" args zest.value zest.message
    zest.inline.byte zest.run.expectL, NARGS, zest.value, zest.message
.endm

.macro "expect.i.toBe" args zest.value zest.message
    zest.inline.byte zest.run.expectI, NARGS, zest.value, zest.message
.endm

.macro "expect.ixh.toBe" args zest.value zest.message
    zest.inline.byte zest.run.expectIXH, NARGS, zest.value, zest.message
.endm

.macro "expect.ixl.toBe" args zest.value zest.message
    zest.inline.byte zest.run.expectIXL, NARGS, zest.value, zest.message
.endm

.macro "expect.iyh.toBe" args zest.value zest.message
    zest.inline.byte zest.run.expectIYH, NARGS, zest.value, zest.message
.endm

.macro "expect.iyl.toBe" args zest.value zest.message
    zest.inline.byte zest.run.expectIYL, NARGS, zest.value, zest.message
.endm

.macro "expect.bc.toBe" args zest.value zest.message
    zest.inline.word zest.run.expectBC, NARGS, zest.value, zest.message
.endm

.macro "expect.de.toBe" args zest.value zest.message
    zest.inline.word zest.run.expectDE, NARGS, zest.value, zest.message
.endm

.macro "expect.hl.toBe" args zest.value zest.message
    zest.inline.word zest.run.expectHL, NARGS, zest.value, zest.message
.endm

.macro "expect.ix.toBe" args zest.value zest.message
    zest.inline.word zest.run.expectIX, NARGS, zest.value, zest.message
.endm

.macro "expect.iy.toBe" args zest.value zest.message
    zest.inline.word zest.run.expectIY, NARGS, zest.value, zest.message
.endm

.macro "zest.inline.flag"
    .if \?3 == ARG_NUMBER
        .if \3 != 0 && \3 != 1
            .fail "A flag can only be expected to be 0 or 1"
        .endif
    .endif
    zest.inline.byte \1, \2, \3, \4
.endm

.macro "expect.carry.toBe" args zest.value zest.message
    zest.inline.flag zest.run.expectCarry, NARGS, zest.value, zest.message
.endm

.macro "expect.parityOverflow.toBe" args zest.value zest.message
    zest.inline.flag zest.run.expectParityOverflow, NARGS, zest.value, zest.message
.endm

.macro "expect.zeroFlag.toBe" args zest.value zest.message
    zest.inline.flag zest.run.expectZeroFlag, NARGS, zest.value, zest.message
.endm

.macro "expect.sign.toBe" args zest.value zest.message
    zest.inline.flag zest.run.expectSign, NARGS, zest.value, zest.message
.endm

; Each of these ends a routine: it compares C, or BC, and holds the check that describes it.
.macro "zest.compareByteRegister" isolated args zest.name zest.title
        ld de, ++
        jp zest.compareByte
    ++: .db zest.kind.REGISTER, 8, zest.name, 0, "Unexpected value in register ", zest.title, 0
.endm

.macro "zest.compareWordRegister" isolated args zest.name zest.title
        ld de, ++
        jp zest.compareWord
    ++: .db zest.kind.REGISTER, 16, zest.name, 0, "Unexpected value in register ", zest.title, 0
.endm

.macro "zest.compareFlag" isolated args zest.bit zest.name zest.title
        push af
        pop de
        ld c, 0
        bit zest.bit, e
        jr z, +
        inc c
    +:  ld de, ++
        jp zest.compareByte
    ++: .db zest.kind.FLAG, 1, zest.name, 0, "Unexpected value in the ", zest.title, " flag", 0
.endm

.section "zest.expectRegisters" appendto zest.code
    zest.run.expectA:
        zest.inline.enter
        ld c, a
        zest.compareByteRegister "a", "A"

    zest.run.expectB:
        zest.inline.enter
        ld c, b
        zest.compareByteRegister "b", "B"

    zest.run.expectC:
        zest.inline.enter
        zest.compareByteRegister "c", "C"

    zest.run.expectD:
        zest.inline.enter
        ld c, d
        zest.compareByteRegister "d", "D"

    zest.run.expectE:
        zest.inline.enter
        ld c, e
        zest.compareByteRegister "e", "E"

    zest.run.expectH:
        zest.inline.enter
        call zest.inline.callerHL
        ld c, b
        zest.compareByteRegister "h", "H"

    zest.run.expectL:
        zest.inline.enter
        call zest.inline.callerHL
        zest.compareByteRegister "l", "L"

    zest.run.expectI:
        zest.inline.enter
        ld a, i
        ld c, a
        zest.compareByteRegister "i", "I"

    zest.run.expectIXH:
        zest.inline.enter
        ld c, ixh
        zest.compareByteRegister "ixh", "IXH"

    zest.run.expectIXL:
        zest.inline.enter
        ld c, ixl
        zest.compareByteRegister "ixl", "IXL"

    zest.run.expectIYH:
        zest.inline.enter
        ld c, iyh
        zest.compareByteRegister "iyh", "IYH"

    zest.run.expectIYL:
        zest.inline.enter
        ld c, iyl
        zest.compareByteRegister "iyl", "IYL"

    zest.run.expectBC:
        zest.inline.enter
        zest.compareWordRegister "bc", "BC"

    zest.run.expectDE:
        zest.inline.enter
        ld b, d
        ld c, e
        zest.compareWordRegister "de", "DE"

    zest.run.expectHL:
        zest.inline.enter
        call zest.inline.callerHL
        zest.compareWordRegister "hl", "HL"

    zest.run.expectIX:
        zest.inline.enter
        push ix
        pop bc
        zest.compareWordRegister "ix", "IX"

    zest.run.expectIY:
        zest.inline.enter
        push iy
        pop bc
        zest.compareWordRegister "iy", "IY"

    zest.run.expectCarry:
        zest.inline.enter
        zest.compareFlag 0, "C", "carry"

    zest.run.expectParityOverflow:
        zest.inline.enter
        zest.compareFlag 2, "P", "parity/overflow"

    zest.run.expectZeroFlag:
        zest.inline.enter
        zest.compareFlag 6, "Z", "zero"

    zest.run.expectSign:
        zest.inline.enter
        zest.compareFlag 7, "S", "sign"
.ends
