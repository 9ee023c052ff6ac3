; zest.initRegisters, and the assertions that the registers still hold what it put there.

; The values are the same in every test, so that a test's cycles do not depend on its place in the suite. No two
; bytes are alike or one apart, the pairs point at ROM, and both F have sign and zero set, as no result leaves them.
.define zest.initial.AF $6bd7
.define zest.initial.BC $4759
.define zest.initial.DE $8d63
.define zest.initial.HL $9571
.define zest.initial.IX $a34d
.define zest.initial.IY $b167
.define zest.initial.I $2f
.define zest.initial.SHADOW_AF $39ee
.define zest.initial.SHADOW_BC $539b
.define zest.initial.SHADOW_DE $79a9
.define zest.initial.SHADOW_HL $8735

.define zest.REGISTER_COUNT 21

.macro "zest.initRegisters"
    call zest.run.initRegisters
.endm

; The data is three bytes, with a bit set for each register to leave out, in the order of zest.registers.names.
; The top bit is set when a message follows.
.macro "expect.all.toBeUnclobbered"
    call zest.run.unclobbered
    .if NARGS == 0
        .db 0, 0, 0
    .elif NARGS == 1
        .db 0, 0, zest.MESSAGE_FOLLOWS
        zest.inline.message \1
    .else
        .fail "expect.all.toBeUnclobbered takes one message at most"
    .endif
.endm

; Sets zest.mask to the bits of the register with this name, or to 0.
.macro "zest.findRegister" args zest.name
    .if zest.name == "af"
        .redefine zest.mask $000003
    .elif zest.name == "hl"
        .redefine zest.mask $0000c0
    .elif zest.name == "a"
        .redefine zest.mask $000001
    .elif zest.name == "bc"
        .redefine zest.mask $00000c
    .elif zest.name == "de"
        .redefine zest.mask $000030
    .elif zest.name == "f"
        .redefine zest.mask $000002
    .elif zest.name == "b"
        .redefine zest.mask $000004
    .elif zest.name == "c"
        .redefine zest.mask $000008
    .elif zest.name == "d"
        .redefine zest.mask $000010
    .elif zest.name == "e"
        .redefine zest.mask $000020
    .elif zest.name == "h"
        .redefine zest.mask $000040
    .elif zest.name == "l"
        .redefine zest.mask $000080
    .elif zest.name == "ix"
        .redefine zest.mask $000300
    .elif zest.name == "iy"
        .redefine zest.mask $000c00
    .elif zest.name == "ixh"
        .redefine zest.mask $000100
    .elif zest.name == "ixl"
        .redefine zest.mask $000200
    .elif zest.name == "iyh"
        .redefine zest.mask $000400
    .elif zest.name == "iyl"
        .redefine zest.mask $000800
    .elif zest.name == "i"
        .redefine zest.mask $001000
    .elif zest.name == "af'"
        .redefine zest.mask $006000
    .elif zest.name == "bc'"
        .redefine zest.mask $018000
    .elif zest.name == "de'"
        .redefine zest.mask $060000
    .elif zest.name == "hl'"
        .redefine zest.mask $180000
    .elif zest.name == "a'"
        .redefine zest.mask $002000
    .elif zest.name == "f'"
        .redefine zest.mask $004000
    .elif zest.name == "b'"
        .redefine zest.mask $008000
    .elif zest.name == "c'"
        .redefine zest.mask $010000
    .elif zest.name == "d'"
        .redefine zest.mask $020000
    .elif zest.name == "e'"
        .redefine zest.mask $040000
    .elif zest.name == "h'"
        .redefine zest.mask $080000
    .elif zest.name == "l'"
        .redefine zest.mask $100000
    .else
        .redefine zest.mask 0
    .endif
.endm

.macro "expect.all.toBeUnclobberedExcept"
    .redefine zest.exempted 0
    .repeat NARGS
        .if \?1 != ARG_STRING
            .fail "expect.all.toBeUnclobberedExcept takes the names of registers in double quotes"
        .endif
        zest.findRegister \1
        .if zest.mask == 0
            ; A message comes last, and is too long to be a misspelt register.
            .redefine zest.lastArgument \1
            .if NARGS > 1 || zest.lastArgument.length < 4
                .fail {"There is no register named {zest.lastArgument}. Names are in lower case"}
            .endif
            .redefine zest.mask $800000
        .endif
        .redefine zest.exempted zest.exempted | zest.mask
        .shift
    .endr
    call zest.run.unclobbered
    .db zest.exempted & $ff, (zest.exempted >> 8) & $ff, zest.exempted >> 16
    .if zest.exempted >= $800000
        zest.inline.message zest.lastArgument
    .endif
.endm

.section "zest.clobbers" appendto zest.code
    zest.check.clobbers:
        .db zest.kind.CLOBBERS, 0, 0, "Registers were clobbered", 0

    zest.registers.names:
        .db "a", 0, "f", 0, "b", 0, "c", 0, "d", 0, "e", 0, "h", 0, "l", 0
        .db "ixh", 0, "ixl", 0, "iyh", 0, "iyl", 0, "i", 0
        .db "a'", 0, "f'", 0, "b'", 0, "c'", 0, "d'", 0, "e'", 0, "h'", 0, "l'", 0

    zest.registers.values:
        .db >zest.initial.AF, <zest.initial.AF, >zest.initial.BC, <zest.initial.BC
        .db >zest.initial.DE, <zest.initial.DE, >zest.initial.HL, <zest.initial.HL
        .db >zest.initial.IX, <zest.initial.IX, >zest.initial.IY, <zest.initial.IY, zest.initial.I
        .db >zest.initial.SHADOW_AF, <zest.initial.SHADOW_AF, >zest.initial.SHADOW_BC, <zest.initial.SHADOW_BC
        .db >zest.initial.SHADOW_DE, <zest.initial.SHADOW_DE, >zest.initial.SHADOW_HL, <zest.initial.SHADOW_HL

    zest.run.initRegisters:
        ld a, zest.initial.I
        ld i, a
        ld ix, zest.initial.IX
        ld iy, zest.initial.IY
        ld hl, zest.initial.SHADOW_AF
        push hl
        pop af
        ld bc, zest.initial.SHADOW_BC
        ld de, zest.initial.SHADOW_DE
        ld hl, zest.initial.SHADOW_HL
        ex af, af'
        exx
        ld hl, zest.initial.AF
        push hl
        pop af
        ld bc, zest.initial.BC
        ld de, zest.initial.DE
        ld hl, zest.initial.HL
        ret

    ; Pushes the registers in the order of their names, and compares them from the last to the first, pushing each
    ; that differs. That leaves the report's list on the stack.
    zest.run.unclobbered:
        push af
        push bc
        push de
        push hl
        push ix
        push iy
        ld a, i
        push af
        inc sp
        ex af, af'
        exx
        push af
        push bc
        push de
        push hl
        ex af, af'
        exx

        ld hl, zest.REGISTER_COUNT
        add hl, sp
        ld e, (hl)
        inc hl
        ld d, (hl)
        push de
        pop ix ; the data

        ld hl, 0
        push hl ; ends the list
        add hl, sp
        inc hl
        inc hl
        ld de, zest.registers.values + zest.REGISTER_COUNT - 1
        ld b, zest.REGISTER_COUNT
    -:  ld a, (de)
        cp (hl)
        jr nz, @differs
    @next:
        inc hl
        dec de
        djnz -

        ; HL has reached the return address.
        pop bc
        ld a, b
        or a
        jr nz, @clobbered
        ld bc, 3
        bit 7, (ix + 2)
        jr z, +
        ld c, (ix + 3)
        inc bc
        inc bc
        inc bc
        inc bc
    +:  add ix, bc
        push ix
        pop de
        ld (hl), e
        inc hl
        ld (hl), d

        ld hl, 9 ; the shadow registers and I, which have not changed
        add hl, sp
        ld sp, hl
        pop iy
        pop ix
        pop hl
        pop de
        pop bc
        pop af
        ret

    @differs:
        ld c, (hl)
        push bc
        push de
        ld a, (ix + 2)
        ld d, (ix + 1)
        ld e, (ix + 0)
    -:  rra
        rr d
        rr e
        djnz -
        pop de
        pop bc
        jr c, @next
        push bc
        jr @next

    @clobbered:
        di
        push bc
        ld (zest.report.address), sp
        ld hl, zest.noMessage
        bit 7, (ix + 2)
        jr z, +
        push ix
        pop hl
        inc hl
        inc hl
        inc hl
    +:  ld de, zest.check.clobbers
        jp zest.failCheck
.ends
