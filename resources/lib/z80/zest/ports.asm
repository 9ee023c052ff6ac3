; Fake input ports, for code that reads its ports through a macro that the suite can replace.

.define zest.NO_INPUT 0
.define zest.UP %000001
.define zest.DOWN %000010
.define zest.LEFT %000100
.define zest.RIGHT %001000
.define zest.BUTTON_1 %010000
.define zest.BUTTON_2 %100000

.define zest.VDP_NO_STATUS_FLAGS 0
.define zest.VDP_VBLANK_STATUS %10000000
.define zest.VDP_SPRITE_OVERFLOW_STATUS %01000000
.define zest.VDP_SPRITE_COLLISION_STATUS %00100000

; The arguments are the routine, the user's argument count and the value.
.macro "zest.inline.setting"
    .if \2 != 1 || \?3 == ARG_STRING
        .fail "This macro takes one value. Join buttons or flags with |"
    .endif
    call \1
    .db \3
.endm

.macro "zest.mockController1" args zest.value
    zest.inline.setting zest.run.mockController1, NARGS, zest.value
.endm

.macro "zest.mockController2" args zest.value
    zest.inline.setting zest.run.mockController2, NARGS, zest.value
.endm

.macro "zest.mockVdpStatusFlags" args zest.value
    zest.inline.setting zest.run.mockVdpStatus, NARGS, zest.value
.endm

.macro "zest.loadFakePortDC"
    call zest.run.loadPortDC
.endm

.macro "zest.loadFakePortDD"
    call zest.run.loadPortDD
.endm

.macro "zest.ports.loadA"
    .if NARGS != 1
        .fail "zest.ports.loadA takes a port number"
    .elif \1 == $dc || \1 == $c0
        call zest.run.loadPortDC
    .elif \1 == $dd || \1 == $c1
        call zest.run.loadPortDD
    .elif \1 == zest.vdp.CONTROL
        call zest.run.loadVdpStatus
    .else
        call zest.run.loadRealPort
        .db \1
    .endif
.endm

.section "zest.ports" appendto zest.code
    zest.ports.reset:
        ld hl, $ffff ; a pressed button reads as 0
        ld (zest.scratch.portDC), hl
        inc hl
        ld (zest.scratch.vdpStatus), hl
        ret

    zest.run.loadPortDC:
        ld a, (zest.scratch.portDC)
        ret

    zest.run.loadPortDD:
        ld a, (zest.scratch.portDD)
        ret

    zest.run.loadRealPort:
        zest.inline.enter
        ld c, (hl)
        inc hl
        ld b, a
    zest.event.portRead:
        in a, (c)
        jp zest.inline.leaveWithA

    ; The first controller has the low six bits of port $dc.
    zest.run.mockController1:
        zest.inline.enter
        ld a, (zest.scratch.portDC)
        or %00111111
        ld c, a
        ld a, (hl)
        and %00111111
        xor c
        ld (zest.scratch.portDC), a
        jp zest.inline.leaveAfterByte

    ; The second has up and down in the top of port $dc, and the rest in the low four bits of port $dd.
    zest.run.mockController2:
        zest.inline.enter
        ld a, (hl)
        cpl ; a held button reads as 0
        rrca
        rrca
        ld e, a
        or $f0
        ld (zest.scratch.portDD), a
        ld a, e
        and $c0
        ld e, a
        ld a, (zest.scratch.portDC)
        and $3f
        or e
        ld (zest.scratch.portDC), a
        jp zest.inline.leaveAfterByte

    zest.run.mockVdpStatus:
        zest.inline.enter
        ld e, (hl)
        ld d, 1
        ld (zest.scratch.vdpStatus), de
        jp zest.inline.leaveAfterByte

    ; The interrupt handler's read clears the chip's flags. Unless they are mocked, it keeps them here, from A, for
    ; the test's next read. Changes HL.
    zest.ports.noteVdpStatus:
        ld hl, zest.scratch.isVdpStatusMocked
        bit 0, (hl)
        ret nz
        push af
        dec hl
        or (hl)
        ld (hl), a
        pop af
        ret

    ; With interrupts on, the chip is left to the handler: a read here could take a VBlank from it.
    zest.run.loadVdpStatus:
        zest.inline.enter
        ld bc, (zest.scratch.vdpStatus)
        bit 0, b
        jr nz, ++
        xor a
        cp c
        jr z, +
        ld (zest.scratch.vdpStatus), a
    +:  ld a, i ; copies the interrupt flag to P/V
        jp pe, ++
        in a, (zest.vdp.CONTROL)
        or c
        ld c, a
    ++: ld a, c
        jp zest.inline.leaveWithA
.ends
