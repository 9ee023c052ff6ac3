; Sprites are gathered in RAM during the frame, and copied to the video chip in VBlank.

.section "sprites.add" free
    ; Adds tile A at X = C, Y = B. The table must have room.
    ; Changes F.
    sprites.add:
        push de
        push hl
        ld hl, sprites.count
        ld e, (hl)
        inc (hl)

        ld d, 0
        ld hl, sprites.ys
        add hl, de
        ld (hl), b
        ld hl, sprites.xsAndTiles
        add hl, de
        add hl, de
        ld (hl), c
        inc hl
        ld (hl), a

        pop de
        pop hl
        ret
.ends
