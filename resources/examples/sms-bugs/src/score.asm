; The score is six decimal digits, packed two to a byte (BCD), lowest first: 12,340 is $40 $23 $01.

.section "score.add" free
    ; Adds the four BCD digits in DE.
    ; Changes AF and HL.
    score.add:
        ld hl, score
        ld a, (hl)
        add a, e
        daa
        ld (hl), a
        inc hl

        ld a, (hl)
        adc a, d
        daa
        ld (hl), a
        inc hl

        ld a, (hl)
        adc a, 0
        ld (hl), a
        ret
.ends
