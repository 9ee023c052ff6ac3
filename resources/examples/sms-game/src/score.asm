; The score is six decimal digits, packed two to a byte (BCD), lowest first: 12,340 is $40 $23 $01.

.ramsection "score" slot RAM_SLOT
    score: dsb 3
.ends

.section "score.reset" free
    ; Changes A.
    score.reset:
        xor a
        ld (score), a
        ld (score + 1), a
        ld (score + 2), a
        ret
.ends

.section "score.add" free
    ; Adds the four BCD digits in DE. The score stops at 999,999.
    ; Changes AF.
    score.add:
        push hl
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
        daa
        ld (hl), a
        jr nc, @done

        ld a, $99
        ld (score), a
        ld (score + 1), a
        ld (score + 2), a
    @done:
        pop hl
        ret
.ends
