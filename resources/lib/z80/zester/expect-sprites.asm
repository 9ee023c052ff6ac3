; Assertions on the sprite table in VRAM.

.ifndef zest.SPRITE_TABLE_ADDRESS
    .define zest.SPRITE_TABLE_ADDRESS $3f00
.endif

.define zest.sprites.MOST 64
; A sprite with this Y ends the table.
.define zest.sprites.END $d0
; Where the pairs of X and pattern start in the table.
.define zest.sprites.PAIRS $80

.macro "expect.sprites.toContain" args zest.x zest.y zest.pattern zest.message
    call zest.run.spritesContain
    zest.data.open
    .db zest.pattern, zest.x, zest.y
    zest.data.close NARGS, 3, zest.message
.endm

.macro "expect.sprites.count.toBe" args zest.value zest.message
    zest.data.require zest.value, 0, zest.sprites.MOST, "There can be from 0 to 64 sprites"
    call zest.run.spriteCount
    zest.data.open
    .db zest.value
    zest.data.close NARGS, 1, zest.message
.endm

.section "zest.expectSprites" free
    zest.code.sprites:
    zest.check.spriteCount:
        .db zest.kind.COUNT, 8, 0, "Unexpected number of sprites", 0
    zest.check.noSprites:
        .db zest.kind.PLAIN, 0, 0, "The sprite table is empty", 0
    zest.check.spriteY:
        .db zest.kind.VIDEO, 8, 0, "No such sprite. The closest has another Y", 0
    zest.check.spriteX:
        .db zest.kind.VIDEO, 8, 0, "No such sprite. The closest has another X", 0
    zest.check.spritePattern:
        .db zest.kind.VIDEO, 8, 0, "No such sprite. The closest has another pattern", 0

    ; Counts the sprites into C. Changes A and DE.
    zest.sprites.count:
        ld de, zest.SPRITE_TABLE_ADDRESS
        call zest.vram.seek
        ld c, 0
    -:  in a, (zest.vram.DATA)
        cp zest.sprites.END
        ret z
        inc c
        ld a, c
        cp zest.sprites.MOST
        jr nz, -
        ret

    zest.run.spriteCount:
        zest.vram.enter
        call zest.sprites.count
        ld a, (hl)
        cp c
        jp z, zest.vram.pass
        ld de, zest.check.spriteCount
        jp zest.vram.fail

    ; Looks for the closest sprite: first one that matches in all three values, then one that differs in B of them.
    zest.run.spritesContain:
        zest.vram.enter
        ld b, -1
    @allowMore:
        inc b
        call zest.sprites.count
        ld de, zest.check.noSprites
        xor a
        cp c
        jp z, zest.vram.fail
    -:  dec c
        jp m, @allowMore
        call zest.sprites.differences
        cp b
        jr nz, -
        or a
        jp z, zest.vram.pass

        ld a, (zest.report.address)
        ld de, zest.check.spriteY
        cp zest.sprites.PAIRS
        jr c, +
        ld de, zest.check.spritePattern
        rra
        jr c, +
        ld de, zest.check.spriteX
    +:  ld bc, (zest.report.actual)
        ld hl, (zest.report.bytes)
        ld a, (hl)
        jp zest.vram.fail

    ; Counts into A how many of the pattern, X and Y at HL differ from sprite C's, and records the last. Changes DE.
    zest.sprites.differences:
        push bc
        push hl
        ld b, 0
        ld d, >zest.SPRITE_TABLE_ADDRESS
        ld a, c
        add a, a
        add a, zest.sprites.PAIRS + 1
        ld e, a
        call @compare
        dec e
        call @compare
        ld e, c
        call @compare
        ld a, b
        pop hl
        pop bc
        ret

    @compare:
        call zest.vram.seek
        in a, (zest.vram.DATA)
        cp (hl)
        jr z, +
        inc b
        ld (zest.report.actual), a
        push bc
        ld bc, 1
        call zest.vram.note
        pop bc
    +:  inc hl
        ret
    zest.code.sprites.end:
        nop
.ends
