; Text on the console's own screen, written while the display is off. The cursor is in D (row) and E (column), and
; IYL is the high byte of each tilemap entry.

; Televisions crop the edges.
.define zest.console.LEFT 2
.define zest.console.RIGHT 30

; This selects the sprite palette, whose paper is the verdict's colour.
.define zest.console.HIGHLIGHT %00001000

.define zest.colour.BLACK $00
.define zest.colour.WHITE $3f

.section "zest.console" appendto zest.code
    ; Clears the screen, and puts the text at HL on a banner of colour A.
    zest.console.open:
        push hl
        push af
        call zest.vdp.reset
        ld hl, zest.vdp.WRITE_VRAM | zest.vdp.SPRITE_TABLE
        call zest.vdp.command
        ld a, $d0 ; ends the sprite table
        out (zest.vdp.DATA), a
        call zest.console.loadFont

        ld hl, zest.vdp.WRITE_PALETTE
        ld b, zest.colour.BLACK
        call zest.console.setColours
        ld hl, zest.vdp.WRITE_PALETTE + 16
        pop bc
        call zest.console.setColours

        ld iyl, zest.console.HIGHLIGHT
        ld d, 1
    --: ld e, 0
    -:  ld a, ' '
        call zest.console.put
        bit 5, e
        jr z, -
        inc d
        bit 2, d
        jr z, --
        pop hl
        ld de, 2 * 256 + zest.console.LEFT
        call zest.console.text
        ld iyl, 0
        ld de, 5 * 256 + zest.console.LEFT
        ret

    ; Sends the palette command in HL, and then writes the border, paper of colour B, and ink.
    zest.console.setColours:
        call zest.vdp.command
        ld c, zest.vdp.DATA
        xor a
        out (c), a
        out (c), b
        ld a, zest.colour.WHITE
        out (c), a
        ret

    ; Paper is colour 1 and ink is colour 2.
    zest.console.loadFont:
        ld hl, zest.vdp.WRITE_VRAM
        call zest.vdp.command
        ld hl, zest.font
        ld bc, zest.font.COUNT * 8
    -:  ld a, (hl)
        cpl
        out (zest.vdp.DATA), a
        cpl
        out (zest.vdp.DATA), a
        xor a
        out (zest.vdp.DATA), a
        out (zest.vdp.DATA), a
        cpi
        jp pe, -
        ret

    zest.console.showAndStop:
        ld hl, zest.vdp.WRITE_REGISTER | $100 | zest.vdp.DISPLAY_ONLY
        call zest.vdp.command
    -:  halt
        jr - ; the pause button ends a halt

    ; Writes the byte of UTF-8 in A. A character that the font lacks is a question mark. Changes A.
    zest.console.put:
        cp $80
        jr c, +
        cp $c0
        ret c
    +:  sub zest.font.FIRST
        cp zest.font.COUNT
        jr c, +
        ld a, '?' - zest.font.FIRST
    +:  push hl
        push af
        ld h, d
        ld a, e
        add a, a
        add a, a
        add a, a
        srl h
        rra
        srl h
        rra
        ld l, a
        ld a, h
        add a, >(zest.vdp.WRITE_VRAM | zest.vdp.TILEMAP)
        ld h, a
        call zest.vdp.command
        pop af
        out (zest.vdp.DATA), a
        ld a, iyl
        out (zest.vdp.DATA), a
        pop hl
        inc e
        ret

    ; Writes the text at HL on one line, and leaves HL after it.
    zest.console.text:
        ld a, (hl)
        inc hl
        or a
        ret z
        call zest.console.put
        jr zest.console.text

    ; Writes the text at HL, wrapped between words, and starts a new line. After B lines it is cut short.
    zest.console.paragraph:
        ld a, (hl)
        or a
        jr z, zest.console.newLine
        cp ' '
        jr z, @space
        ld a, e
        cp zest.console.RIGHT
        jr nc, @wrap
    @put:
        ld a, (hl)
        inc hl
        call zest.console.put
        jr zest.console.paragraph

    @space:
        push hl
        ld c, e
    -:  inc c
        inc hl
        ld a, c
        cp zest.console.RIGHT + 1
        jr nc, +
        ld a, (hl)
        cp ' ' + 1
        jr nc, -
    +:  pop hl
        jr c, @put
        inc hl
    @wrap:
        dec b
        jr z, @cut
        call zest.console.newLine
        jr zest.console.paragraph

    @cut:
        ld a, e
        cp zest.console.RIGHT - 3
        jr c, +
        ld e, zest.console.RIGHT - 3
    +:  ld hl, zest.console.ellipsis
        call zest.console.text
    zest.console.newLine:
        inc d
        ld e, zest.console.LEFT
        ret

    zest.console.ellipsis:
        .db "...", 0

    ; Writes HL as a value of B bits: a digit for a flag, and otherwise hex.
    zest.console.value:
        ld a, b
        cp 1
        ld a, l
        jr z, @digit
        ld a, '$'
        call zest.console.put
        bit 4, b
        ld a, h
        call nz, @byte
        ld a, l
    @byte:
        push af
        rra
        rra
        rra
        rra
        call @digit
        pop af
    @digit:
        and $0f
        add a, '0'
        cp '9' + 1
        jp c, zest.console.put
        add a, 'A' - '9' - 1
        jp zest.console.put

    ; Writes HL in decimal. Changes BC.
    zest.console.decimal:
        xor a
        ld bc, 16 * 256 + 10
    -:  add hl, hl
        rla
        cp c
        jr c, +
        sub c
        inc l
    +:  djnz -
        push af
        ld a, h
        or l
        call nz, zest.console.decimal
        pop af
        add a, '0'
        jp zest.console.put
.ends
