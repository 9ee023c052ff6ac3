; These are VDP commands: an address in the low 14 bits, and what to do with it in the top two.
.define WRITE_TILES $4000
.define WRITE_SPRITE_Y $7f00
.define WRITE_SPRITE_X $7f80
.define WRITE_BACKGROUND_COLOURS $c000
.define WRITE_SPRITE_COLOURS $c010
.define DISPLAY_AND_VBLANK_ON $8160

.define SAUCER_TILE 4
.define POD_TILE 6
.define FUEL_TILE 7
.define FIRST_DIGIT_TILE 8
.define END_OF_SPRITES $d0

.section "video" free
; Sends the command in HL.
commandVdp:
    ld c, VDP_CONTROL
    out (c), l
    out (c), h
    ld c, VDP_DATA
    ret

displayOn:
    in a, (VDP_CONTROL)         ; This forgets any VBlank that came while the game was loading.
    ld hl, DISPLAY_AND_VBLANK_ON
    jp commandVdp

setUpVideo:
    ld hl, vdpRegisters
    ld bc, (colours - vdpRegisters) << 8 | VDP_CONTROL
    otir

    ld hl, WRITE_TILES
    call commandVdp
    xor a
    ld b, a
    ld d, $40                   ; VRAM has $40 pages of 256 bytes.
-:  out (c), a
    djnz -
    dec d
    jr nz, -

    ld hl, WRITE_BACKGROUND_COLOURS
    call loadColours
    ld hl, WRITE_SPRITE_COLOURS
    call loadColours

    ld hl, WRITE_TILES + 32     ; Tile 0 stays blank.
    call commandVdp
    ld hl, tiles
    ld b, (tilesEnd - tiles) / 2
    xor a
-:  outi                        ; Our tiles use two of a row's four bit planes.
    inc b
    outi
    out (c), a
    out (c), a
    jr nz, -

    ld hl, digits               ; The digits follow, in white.
    ld b, digitsEnd - digits
-:  ld d, (hl)
    inc hl
    out (c), d
    out (c), d
    out (c), a
    out (c), a
    djnz -
    ret

; Fills the palette that the command in HL chooses.
loadColours:
    call commandVdp
    ld hl, colours
    ld b, tiles - colours
    otir
    ret

; Writes the sprite table: the saucer's two halves, the pod, and then the stars. Call it in VBlank.
drawSprites:
    ld hl, WRITE_SPRITE_Y
    call commandVdp
    ld a, (saucerY)
    out (c), a
    out (c), a
    ld a, (podY)
    out (c), a
    ld hl, starY
    ld b, STARS
    otir
    ld a, END_OF_SPRITES
    out (c), a

    ld hl, WRITE_SPRITE_X
    call commandVdp
    ld a, (saucerX)
    ld e, SAUCER_TILE
    out (c), a
    out (c), e
    add a, 8
    inc e
    out (c), a
    out (c), e
    ld a, (podX)
    out (c), a
    ld a, POD_TILE
    out (c), a
    ld hl, starX
    ld de, starSpeed
    ld b, STARS
-:  ld a, (de)                  ; A star's speed is also its tile.
    inc de
    outi
    out (VDP_DATA), a
    jr nz, -
    ret

; Each pair is a value and its register: mode 4, the display off, and the usual places for the tables.
vdpRegisters:
    .db $04, $80, $00, $81, $ff, $82, $ff, $85, $fb, $86, $00, $87, $00, $88, $00, $89, $ff, $8a

; These are night blue, grey, orange and white, as %00bbggrr.
colours:
    .db %010000, %101010, %001011, %111111

; Each row is two bit planes. The tiles are three stars, from far to near, the two halves of the saucer,
; the pod, and a block of the fuel gauge.
tiles:
    .db $00, $00, $00, $00, $00, $00, $10, $00, $00, $00, $00, $00, $00, $00, $00, $00
    .db $00, $00, $00, $00, $00, $00, $18, $10, $00, $00, $00, $00, $00, $00, $00, $00
    .db $00, $00, $00, $00, $10, $00, $3c, $18, $10, $00, $00, $00, $00, $00, $00, $00
    .db $03, $03, $07, $07, $07, $07, $00, $3f, $24, $ff, $00, $ff, $3f, $00, $08, $00
    .db $c0, $c0, $e0, $e0, $e0, $e0, $00, $fc, $24, $ff, $00, $ff, $fc, $00, $10, $00
    .db $18, $18, $00, $3c, $18, $7e, $18, $7e, $18, $7e, $18, $7e, $00, $3c, $18, $18
    .db $00, $00, $00, $fe, $00, $fe, $00, $fe, $00, $fe, $00, $fe, $00, $00, $00, $00
tilesEnd:

; Each row is one bit plane. The digits are drawn as on a seven-segment display.
digits:
    .db $3c, $42, $42, $00, $42, $42, $3c, $00
    .db $00, $02, $02, $00, $02, $02, $00, $00
    .db $3c, $02, $02, $3c, $40, $40, $3c, $00
    .db $3c, $02, $02, $3c, $02, $02, $3c, $00
    .db $00, $42, $42, $3c, $02, $02, $00, $00
    .db $3c, $40, $40, $3c, $02, $02, $3c, $00
    .db $3c, $40, $40, $3c, $42, $42, $3c, $00
    .db $3c, $02, $02, $00, $02, $02, $00, $00
    .db $3c, $42, $42, $3c, $42, $42, $3c, $00
    .db $3c, $42, $42, $3c, $02, $02, $3c, $00
digitsEnd:
.ends
