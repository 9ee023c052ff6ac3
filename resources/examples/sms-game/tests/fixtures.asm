; Data and helpers that the tests share.

.ramsection "unpacked" slot RAM_SLOT
    unpacked: dsb 16
.ends

.section "fixtures" free
    ;                     left top width height
    box.hero:         .db 100, 100, 16, 24
    box.overlapping:  .db 112, 120, 8, 8
    box.inside:       .db 104, 108, 8, 8
    box.alongside:    .db 116, 100, 8, 8
    box.above:        .db 100, 92, 8, 8

    packed.empty: .db rle.END
    packed.floor: .db rle.REPEAT + 4, $11, rle.END
    packed.ledge: .db 2, $20, $21, rle.REPEAT + 3, $22, 1, $23, rle.END
.ends

; Runs before every test.
.section "start a new game" appendto zest.preTest
    call score.reset
    call sprites.reset
    ld hl, box.hero
    ld de, player
    ld bc, _sizeof_Box
    ldir
.ends

; Takes the digits as they read: setScore $01, $23, $40 is 12,340.
.macro "setScore" args high middle low
    ld a, low
    ld (score), a
    ld a, middle
    ld (score + 1), a
    ld a, high
    ld (score + 2), a
.endm
