.section "score" free
; Adds the BCD points in A to the score, which stops at 9999.
addScore:
    ld hl, (score)
    add a, l
    daa
    ld l, a
    ld a, h
    adc a, 0
    daa
    ld h, a
    jr nc, +
    ld hl, $9999
+:  ld (score), hl
    ret
.ends
