; The room that the player is in: a byte for each 16 by 16 tile, row by row.

.define map.SKY $00
.define map.ROCK $11

.section "map.tileAt" free
    ; Points HL at the tile under the pixel X = C, Y = B.
    ; Changes AF and DE.
    map.tileAt:
        ld a, c
        rrca
        rrca
        rrca
        rrca
        xor b
        and $0f
        xor b ; the row in the high four bits, the column in the low four
        ld e, a
        ld d, 0
        ld hl, map.tiles
        add hl, de
        ret
.ends

.section "map.clear" free
    ; Fills the map with tile A.
    ; Changes F, BC, DE and HL.
    map.clear:
        ld hl, map.tiles
        ld de, map.tiles + 1
        ld bc, map.SIZE
        ld (hl), a
        ldir
        ret
.ends
