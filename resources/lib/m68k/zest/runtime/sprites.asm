; The routines behind the sprite assertions.

zest.CHAIN_BIT      equ 6
zest.HEIGHT_MASK    equ $3F

zest.check.sprite.x:
    zest.inline.check COUNT, 16, "X", "Unexpected x of the sprite"
zest.check.sprite.y:
    zest.inline.check COUNT, 16, "Y", "Unexpected y of the sprite"
zest.check.sprite.height:
    zest.inline.check COUNT, 8, "Height", "Unexpected height of the sprite"
zest.check.sprite.shrink:
    zest.inline.check COUNT, 16, "Shrink", "Unexpected shrink of the sprite"
zest.check.sprite.chained:
    zest.inline.check COUNT, 1, "Chain bit", "Unexpected chain bit of the sprite"
zest.check.sprite.tile:
    zest.inline.check COUNT, 32, "Tile", "Unexpected tile in the sprite"
zest.check.sprite.palette:
    zest.inline.check COUNT, 8, "Palette", "Unexpected palette in the sprite"
zest.check.sprite.count:
    zest.inline.check COUNT, 16, "Count", "Unexpected number of sprites"

; The inline data is the routine that reads a property, its check, the sprite, the row and the expected value.
zest.run.sprite:
    zest.inline.enter
    movem.l (a6)+,a0/a5
    move.w  (a6)+,d3
    move.w  (a6)+,d4
    jsr     (a0)
    move.l  (a6)+,d1
    bra.w   zest.compare

; Each of these gives in d0 a property of sprite d3.w, or of its row d4.w.

; Moves d3 back to the head of its chain, reads that one's SCB3 word, and leaves the chain's width so far in d5.w.
zest.sprite.head:
    moveq   #0,d5
.sprite:
    move.w  #zest.SCB3,d2
    bsr.s   zest.sprite.read
    btst    #zest.CHAIN_BIT,d0
    beq.s   .done
    tst.w   d3
    beq.s   .done
    subq.w  #1,d3
    bsr.s   zest.sprite.shrink
    lsr.w   #8,d0
    addq.w  #1,d0
    add.w   d0,d5
    bra.s   .sprite
.done:
    rts

; Reads the sprite's word from the sprite control block at d2.w.
zest.sprite.read:
    add.w   d3,d2
    bra.w   zest.readVram

zest.sprite.shrink:
    move.w  #zest.SCB2,d2
    bsr.s   zest.sprite.read
    andi.w  #$0FFF,d0
    rts

zest.sprite.x:
    bsr.s   zest.sprite.head
    move.w  #zest.SCB4,d2
    bsr.s   zest.sprite.read
    lsr.w   #7,d0
    add.w   d5,d0
    andi.w  #511,d0
    rts

zest.sprite.y:
    bsr.s   zest.sprite.head
    lsr.w   #7,d0
    neg.w   d0
    addi.w  #zest.TOP_Y,d0
    andi.w  #511,d0
    rts

zest.sprite.height:
    bsr.s   zest.sprite.head
    andi.w  #zest.HEIGHT_MASK,d0
    rts

zest.sprite.chained:
    move.w  #zest.SCB3,d2
    bsr.s   zest.sprite.read
    lsr.w   #zest.CHAIN_BIT,d0
    andi.w  #1,d0
    rts

; Reads the row's second word, and leaves its VRAM address in d2.
zest.sprite.attributes:
    move.w  d3,d2
    lsl.w   #5,d2
    add.w   d4,d2
    add.w   d2,d2
    addq.w  #1,d2
    bra.w   zest.readVram

zest.sprite.palette:
    bsr.s   zest.sprite.attributes
    lsr.w   #8,d0
    rts

; The top four bits of the tile number are in the attribute word.
zest.sprite.tile:
    bsr.s   zest.sprite.attributes
    andi.w  #$F0,d0
    lsr.w   #4,d0
    swap    d0
    move.l  d0,d5
    subq.w  #1,d2
    bsr.w   zest.readVram
    or.l    d5,d0
    rts

; Counts the sprites that have a height, either their own or their chain's.
zest.sprite.count:
    moveq   #0,d5
    moveq   #0,d6
    move.w  #zest.SCB3,d2
.sprite:
    bsr.w   zest.readVram
    btst    #zest.CHAIN_BIT,d0
    bne.s   .chained
    moveq   #zest.HEIGHT_MASK,d6
    and.w   d0,d6
.chained:
    tst.w   d6
    beq.s   .next
    addq.w  #1,d5
.next:
    addq.w  #1,d2
    cmpi.w  #zest.SCB3+zest.SPRITES,d2
    blo.s   .sprite
    move.l  d5,d0
    rts
