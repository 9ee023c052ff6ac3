; Maps are packed in runs. Each starts with a byte that says what follows:
;
;   $00         the end
;   $01 to $7f  that many bytes, to copy as they are
;   $81 to $ff  one byte, to repeat 1 to 127 times

.define rle.END 0
.define rle.REPEAT $80

.section "rle.unpack" free
    ; Unpacks from HL to DE, and leaves each after its last byte.
    ; Changes AF and BC.
    rle.unpack:
        ld a, (hl)
        inc hl
        or a
        ret z
        jp m, @repeat

        ld b, 0
        ld c, a
        ldir
        jr rle.unpack

    @repeat:
        and $7f
        ld b, a
        ld a, (hl)
        inc hl
    -:  ld (de), a
        inc de
        djnz -
        jr rle.unpack
.ends
