; RAM and VRAM hold anything at power-on.

FIX_COLUMNS     equ 40
FIX_ROWS        equ 32
BLANK           equ $120                ; the top half of a space
SPRITE_SLOTS    equ 512

; Changes d0 and a0.
ClearRam:
    lea     Variables,a0
    move.w  #(VariablesEnd-Variables)/2-1,d0
.next:
    clr.w   (a0)+
    dbra    d0,.next
    rts

; A sprite with no height is not drawn. Changes d0 and d1.
ClearSprites:
    move.w  #SCB3,REG_VRAMADDR
    moveq   #0,d0
    move.w  #SPRITE_SLOTS-1,d1
    bra     FillVram

; Changes d0 and d1.
ClearFix:
    move.w  #FIXMAP,REG_VRAMADDR
    move.w  #BLANK,d0
    move.w  #FIX_COLUMNS*FIX_ROWS-1,d1

; Writes d0.w to d1.w + 1 words of VRAM.
FillVram:
    move.w  #1,REG_VRAMMOD
.next:
    move.w  d0,REG_VRAMRW
    dbra    d1,.next
    rts
