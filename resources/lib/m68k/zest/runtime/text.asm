; These routines build a text at a2, and print it in the fix layer with the ASCII tiles of the first bank.

zest.LEFT_COLUMN    equ 2
zest.LINE_LENGTH    equ 36
zest.FIRST_ROW      equ 4
zest.LAST_ROW       equ 28

; Appends the text at a0, without its zero. Leaves a0 past the zero.
zest.text.append:
    move.b  (a0)+,(a2)+
    bne.s   zest.text.append
    subq.l  #1,a2
    rts

; Appends the character in d0.b, or ? for one that is not ASCII.
zest.text.appendPrintable:
    cmpi.b  #' ',d0
    blt.s   .other
    cmpi.b  #'~',d0
    bls.s   .store
.other:
    moveq   #'?',d0
.store:
    move.b  d0,(a2)+
    rts

; Appends the low d1.w bits of d0 in hex.
zest.text.appendHex:
    move.b  #'$',(a2)+
    subq.w  #1,d1
    andi.w  #$1C,d1
.digit:
    move.l  d0,d2
    lsr.l   d1,d2
    andi.w  #$F,d2
    move.b  .digits(pc,d2.w),(a2)+
    subq.w  #4,d1
    bpl.s   .digit
    rts
.digits:
    dc.b    "0123456789ABCDEF"

; Appends d0.w as an unsigned decimal.
zest.text.appendDecimal:
    andi.l  #$FFFF,d0
    divu.w  #10,d0
    swap    d0
    move.w  d0,-(sp)
    swap    d0
    tst.w   d0
    beq.s   .digit
    bsr.s   zest.text.appendDecimal
.digit:
    moveq   #'0',d0
    add.w   (sp)+,d0
    move.b  d0,(a2)+
    rts

; Starts a text with the one at a0.
zest.text.begin:
    lea     zest.scratch.text,a2
    bra.s   zest.text.append

; Prints the text that has been built.
zest.text.printMade:
    clr.b   (a2)
    lea     zest.scratch.text,a0

; Prints the text at a0 from row d6.w on, breaking lines between words, and leaves d6 at the next row.
zest.text.print:
    cmpi.w  #zest.LAST_ROW,d6
    bhi.s   .done
    moveq   #0,d1                       ; the bytes that have been looked at
    moveq   #zest.LINE_LENGTH,d2        ; those before the last space
.measure:
    move.b  (a0,d1.w),d0
    bne.s   .more
    move.w  d1,d2
    bra.s   .line
.more:
    cmpi.b  #' ',d0
    bne.s   .next
    move.w  d1,d2
.next:
    addq.w  #1,d1
    cmpi.w  #zest.LINE_LENGTH,d1
    bls.s   .measure
.line:
    move.w  #zest.FIXMAP+zest.LEFT_COLUMN*zest.FIX_ROWS,d0
    add.w   d6,d0
    move.w  d0,zest.VRAMADDR
    addq.w  #1,d6
    bra.s   .count
.character:
    moveq   #0,d0
    move.b  (a0)+,d0
    bpl.s   .write
    ; A UTF-8 character prints as one ?, so its continuation bytes, which are below $C0, are skipped.
    cmpi.b  #$C0,d0
    blo.s   .count
    moveq   #'?',d0
.write:
    move.w  d0,zest.VRAMRW
.count:
    dbra    d2,.character
    tst.b   (a0)
    beq.s   .done
    cmpi.b  #' ',(a0)
    bne.s   zest.text.print
    addq.l  #1,a0
    bra.s   zest.text.print
.done:
    rts
