.define SAUCER_SPEED 2
.define MAX_SAUCER_X 240
.define MAX_SAUCER_Y 182

.section "saucer" free
steerSaucer:
    ld a, (held)
    ld c, a
    ld hl, saucerY
    ld b, MAX_SAUCER_Y
    call steerAxis
    ld hl, saucerX
    ld b, MAX_SAUCER_X
    ; Falls through, with Left and Right now in the low bits of C.

; Moves the coordinate at HL between 0 and B. Shifts two buttons out of C: one for less, and one for more.
steerAxis:
    ld a, (hl)
    srl c
    jr nc, +
    sub SAUCER_SPEED
+:  srl c
    jr nc, +
    add a, SAUCER_SPEED
+:  inc b
    cp b                        ; A step below 0 wraps round, so this catches both edges.
    ret nc
    ld (hl), a
    ret
.ends
