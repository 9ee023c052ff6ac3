; These VDP commands write to the second row of the name table.
.define WRITE_SCORE $7844
.define WRITE_FUEL $786c
.define FUEL_BLOCKS 8

.section "gauges" free
; Draws the score, and a block for each 256 frames of fuel that the tank has begun. Call it in VBlank.
drawGauges:
    ld hl, WRITE_SCORE
    call commandVdp
    ld a, (score + 1)
    call drawTwoDigits
    ld a, (score)
    call drawTwoDigits

    ld hl, WRITE_FUEL
    call commandVdp
    ld a, (fuel + 1)
    ld d, a
    ld e, 0
-:  ld a, d
    cp e
    ld a, FUEL_TILE
    jr nc, +
    xor a
+:  call drawTile
    inc e
    ld a, e
    cp FUEL_BLOCKS
    jr nz, -
    ret

; Draws the BCD byte in A.
drawTwoDigits:
    ld b, a
    rrca
    rrca
    rrca
    rrca
    call drawDigit
    ld a, b
    ; Falls through.

; Draws the digit in the low four bits of A.
drawDigit:
    and $0f
    add a, FIRST_DIGIT_TILE
    ; Falls through.

; Writes the next entry of the name table: tile A, with no flags.
drawTile:
    out (VDP_DATA), a
    xor a
    out (VDP_DATA), a
    ret
.ends
