; Sprites are gathered in RAM during the frame, and copied to the video chip in VBlank.

.define sprites.MAX 64
; A sprite at this Y ends the table.
.define sprites.END $d0

.define vdp.DATA $be
.define vdp.CONTROL $bf
.define vdp.WRITE_SPRITE_YS $7f00
.define vdp.WRITE_SPRITE_XS $7f80

.ramsection "sprites" slot RAM_SLOT
    sprites.count: db
    sprites.ys: dsb sprites.MAX
    sprites.xsAndTiles: dsb sprites.MAX * 2
.ends

.section "sprites.reset" free
    ; Changes A.
    sprites.reset:
        xor a
        ld (sprites.count), a
        ret
.ends

.section "sprites.add" free
    ; Adds tile A at X = C, Y = B. Sets carry, and adds nothing, if the table is full.
    ; Changes AF.
    sprites.add:
        push de
        push hl
        ld hl, sprites.count
        ld e, (hl)
        bit 6, e
        scf
        jr nz, @done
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
    @done:
        pop hl
        pop de
        ret
.ends

.section "sprites.copyToVram" free
    ; Call in VBlank only: otir is too fast for the active display.
    ; Changes AF, BC and HL.
    sprites.copyToVram:
        ld hl, vdp.WRITE_SPRITE_YS
        call vdp.command
        ld a, (sprites.count)
        or a
        jr z, @endTable
        ld hl, sprites.ys
        ld b, a
        ld c, vdp.DATA
        otir
        cp sprites.MAX
        call c, @endTable

        ld hl, vdp.WRITE_SPRITE_XS
        call vdp.command
        ld a, (sprites.count)
        add a, a
        ld hl, sprites.xsAndTiles
        ld b, a
        otir
        ret

    @endTable:
        ld a, sprites.END
        out (vdp.DATA), a
        ret

    ; Sends the command in HL. Changes A.
    vdp.command:
        ld a, l
        out (vdp.CONTROL), a
        ld a, h
        out (vdp.CONTROL), a
        ret
.ends
