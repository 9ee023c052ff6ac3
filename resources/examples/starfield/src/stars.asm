.section "stars" free
; Moves each star left by its speed, or by four times that while button 1 is held.
moveStars:
    ld hl, starX
    ld de, starSpeed
    ld b, STARS
-:  ld a, (de)
    ld c, a
    ld a, (held)
    bit BOOST, a
    jr z, +
    sla c
    sla c
+:  ld a, (hl)
    sub c
    ld (hl), a
    inc hl
    inc de
    djnz -
    ret

jumpToNewSky:
    call scatterStars
    call sortStars
    ret

; Gives every star a random place, and a speed from 1 to 3.
scatterStars:
    ld ix, starX
    ld b, STARS
-:  call random
    ld (ix + 0), a
    call random
    cp 184                      ; The screen has 192 lines, and a star's tile has 8.
    jr c, +
    sub 128
+:  ld (ix + STARS), a
    call random
    and 3
    jr nz, +
    inc a
+:  ld (ix + 2 * STARS), a
    inc ix
    djnz -
    ret

; Puts the fastest stars first, so that they are drawn in front.
sortStars:
    ld c, STARS - 1
--: ld hl, starSpeed
    ld b, STARS - 1
-:  ld a, (hl)
    inc hl
    cp (hl)
    jr nc, +
    ld e, (hl)
    ld (hl), a
    dec hl
    ld (hl), e
    inc hl
+:  djnz -
    dec c
    jr nz, --
    ret

; Returns a random byte in A, from seed = 5 * seed + 13849. Changes DE and HL.
random:
    ld hl, (seed)
    ld d, h
    ld e, l
    add hl, hl
    add hl, hl
    add hl, de
    ld de, 13849
    add hl, de
    ld (seed), hl
    ld a, h
    ret
.ends
