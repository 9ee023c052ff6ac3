; Assertions on VRAM. They read it through the ports, so they work on a console, and move the chip's address.

; A console cannot read the chip's registers back, so a suite that moves the tilemap says where to.
.ifndef zest.TILEMAP_ADDRESS
    .define zest.TILEMAP_ADDRESS $3800
.endif

.define zest.FLIP_X $02
.define zest.FLIP_Y $04
.define zest.SPRITE_PALETTE $08
.define zest.PRIORITY $10

.define zest.vram.DATA $be
.define zest.vram.CONTROL $bf
.define zest.vram.PATTERN_SIZE 32

.macro "expect.vram.toContain"
    .if NARGS < 2
        .fail "expect.vram.toContain takes an address and at least one byte"
    .elif \?2 == ARG_STRING
        .fail "expect.vram.toContain takes an address and at least one byte"
    .endif
    zest.data.require \1, 0, $3fff, "A VRAM address must be from 0 to $3fff"
    call zest.run.vramContains
    zest.data.open
    .dw \1
    .repeat NARGS - 1
        .shift
        zest.data.item NARGS, 1, \1
    .endr
.endm

.macro "expect.vram.toMatch" args zest.address zest.source zest.size zest.message
    zest.data.require zest.address, 0, $3fff, "A VRAM address must be from 0 to $3fff"
    zest.data.require zest.size, 1, $4000, "A size must be from 1 to $4000"
    call zest.run.vramMatches
    zest.data.open
    .dw zest.address, zest.size, zest.source
    zest.data.close NARGS, 3, zest.message
.endm

.macro "expect.pattern.toMatch" args zest.index zest.source zest.message
    zest.data.require zest.index, 0, 511, "A pattern must be from 0 to 511"
    call zest.run.vramMatches
    zest.data.open
    .dw zest.index * zest.vram.PATTERN_SIZE, zest.vram.PATTERN_SIZE, zest.source
    zest.data.close NARGS, 2, zest.message
.endm

.macro "expect.tilemap.toHaveTile" args zest.column zest.row zest.tile zest.attributes zest.message
    zest.data.require zest.column, 0, 31, "A column must be from 0 to 31"
    zest.data.require zest.row, 0, 31, "A row must be from 0 to 31"
    zest.data.require zest.tile, 0, 511, "A tile must be from 0 to 511"
    call zest.run.tilemapHas
    zest.data.open
    .dw zest.TILEMAP_ADDRESS + zest.row * 64 + zest.column * 2
    .if NARGS < 4
        .dw zest.tile
        zest.data.close NARGS, 3, 0
    .elif \?4 == ARG_STRING
        .dw zest.tile
        zest.data.close NARGS, 3, zest.attributes
    .else
        .dw zest.tile | (zest.attributes << 8)
        zest.data.close NARGS, 4, zest.message
    .endif
.endm

; Starts a routine that ends at zest.vram.pass or zest.vram.fail. Points HL at the values and DE at the message, and
; turns interrupts off, as the handler's status read would split a command in two.
.macro "zest.vram.enter" isolated
        zest.inline.enter
        zest.data.readDE
        push de
        ld a, i ; copies the interrupt flag to P/V, or clears it if an interrupt comes just then
        jp pe, +
        ld a, i
    +:  di
        push af
.endm

.section "zest.expectVram" free
    zest.code.vram:
    zest.check.vram:
        .db zest.kind.VIDEO, 8, 0, "Unexpected byte in VRAM", 0
    zest.check.tilemap:
        .db zest.kind.VIDEO, 16, 0, "Unexpected tilemap entry", 0

    ; Gets ready to read from DE. Changes A.
    zest.vram.seek:
        in a, (zest.vram.DATA) ; drops half a command, and unlike a status read takes no flag from the test
        ld a, e
        out (zest.vram.CONTROL), a
        ld a, d
        and $3f
        out (zest.vram.CONTROL), a
        push af ; in active display the chip needs 26 cycles to fetch the byte
        pop af
        ret

    ; Notes that the BC bytes at HL were expected at DE.
    zest.vram.note:
        ld (zest.report.address), de
        ld (zest.report.bytes), hl
        ld (zest.report.count), bc
        ret

    zest.run.vramContains:
        zest.vram.enter
        ld c, (hl)
        inc hl
        ld b, (hl)
        inc hl
        push bc
        ex de, hl
        or a
        sbc hl, de
        ld b, h
        ld c, l
        ex de, hl
        pop de
        jr zest.vram.compare

    zest.run.vramMatches:
        zest.vram.enter
        zest.data.readDE
        push de
        zest.data.readDE
        ld b, d
        ld c, e
        zest.data.readDE
        ex de, hl
        pop de
    ; Compares VRAM from DE with the BC bytes at HL.
    zest.vram.compare:
        call zest.vram.seek
    -:  in a, (zest.vram.DATA)
        cp (hl)
        jr nz, +
        inc de
        cpi
        jp pe, -
    zest.vram.pass:
        pop af
        pop hl
        jp po, zest.inline.leaveAfterMessage
        ei
        jp zest.inline.leaveAfterMessage

    +:  call zest.vram.note
        ld c, a
        ld a, (hl)
        ld de, zest.check.vram
    ; Fails the check at DE, with A expected and C found.
    zest.vram.fail:
        pop hl
        pop hl
        jp zest.failByte

    zest.run.tilemapHas:
        zest.vram.enter
        zest.data.readDE
        ld bc, 2
        call zest.vram.note
        call zest.vram.seek
        in a, (zest.vram.DATA)
        ld c, a
        zest.data.readDE
        in a, (zest.vram.DATA)
        ld b, a
        ex de, hl
        or a
        sbc hl, bc
        jr z, zest.vram.pass
        ld hl, zest.check.tilemap
        ex de, hl
        jp zest.failWord
    zest.code.vram.end:
        nop
.ends
