; Text on the fix layer, whose map runs down each column in turn.

TOP_HALVES      equ $100                ; where the font has its 8x16 letters
BOTTOM_HALVES   equ $200

fixCell function column, row, FIXMAP+column*FIX_ROWS+row

; The font is colour 1 on colour 2.
SetPalette:
    move.w  #BLACK,PALETTES             ; the console's reference colour, which must be black
    move.w  #WHITE,PALETTES+2
    move.w  #MIDBLUE,PALETTES+4
    rts

; Changes d0, d1 and a0.
Greet:
    lea     .hello,a0
    move.w  #fixCell(13,13),d0
    bsr     PrintTall
    lea     .from,a0
    move.w  #fixCell(12,16),d0
    bra     PrintTall
.hello:
    dc.b    "Hello, world!", 0
.from:
    dc.b    "This is Neo Geo", 0
    align   2

; Writes the text at a0, which ends in 0, in 8x16 letters from the cell d0.w. Changes d0 and d1.
PrintTall:
    move.w  #FIX_ROWS,REG_VRAMMOD       ; each write moves a column to the right
    move.w  #TOP_HALVES,d1
    bsr     .row
    addq.w  #1,d0
    move.w  #BOTTOM_HALVES,d1
.row:
    move.l  a0,-(sp)
    move.w  d0,REG_VRAMADDR
.next:
    move.b  (a0)+,d1
    beq     .done
    move.w  d1,REG_VRAMRW
    bra     .next
.done:
    movea.l (sp)+,a0
    rts
