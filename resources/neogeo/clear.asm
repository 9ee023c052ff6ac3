; The system ROM's calls that clear the screen.

FIX_ROWS        equ 32
FIX_COLUMNS     equ 40
CLEAR_TILE      equ $00FF
BORDER_TILE     equ $0020               ; solid, to hide the columns that a television cuts
SPRITE_SLOTS    equ 512
FULL_SIZE       equ $0FFF
OFF_THE_RIGHT   equ 380<<7

fill macro address, words, value
    move.w  #address,REG_VRAMADDR
    move.w  #value,d0
    move.w  #words-1,d1
    bsr     FillVram
    endm

; SYS_FIX_CLEAR.
ClearFix:
    movem.l d0-d1,-(sp)
    fill    FIXMAP, FIX_ROWS, BORDER_TILE
    fill    FIXMAP+FIX_ROWS, (FIX_COLUMNS-2)*FIX_ROWS, CLEAR_TILE
    fill    FIXMAP+(FIX_COLUMNS-1)*FIX_ROWS, FIX_ROWS, BORDER_TILE
    movem.l (sp)+,d0-d1
    rts

; SYS_LSP_1ST: every sprite unshrunk, with no height, and off the screen.
ClearSprites:
    movem.l d0-d1,-(sp)
    fill    SCB2, SPRITE_SLOTS, FULL_SIZE
    fill    SCB3, SPRITE_SLOTS, 0
    fill    SCB4, SPRITE_SLOTS, OFF_THE_RIGHT
    movem.l (sp)+,d0-d1
    rts

; Writes the word in d0.w to VRAM, and repeats that d1.w more times.
FillVram:
    move.w  #1,REG_VRAMMOD
.next:
    move.w  d0,REG_VRAMRW
    dbra    d1,.next
    rts
