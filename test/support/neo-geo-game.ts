/** A program with no tests, whose routine saves and restores D2. */
export const NEO_GEO_GAME = `
    cpu 68000
    supmode on
    org 0
    dc.l $10f300, start
    org $100
    dc.b "NEO-GEO", 0
    org $122
    jmp start
    org $200
start:
    move.l #$12345678,d2
    bsr borrow
    move.l d2,$100010
idle:
    move.b d0,$300001
    bra idle
borrow:
    movem.l d1-d3/a0,-(sp)
    moveq #0,d2
    movem.l (sp)+,d1-d3/a0
    rts
`;
