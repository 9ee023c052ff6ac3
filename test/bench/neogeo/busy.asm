; The workload of neogeo.bench.ts.

    cpu     68000
    supmode on
    include "regdefs.asm"
    include "header.asm"

COUNT   equ 96

Object struct
x       ds.w 1
y       ds.w 1
speed   ds.w 1
flags   ds.w 1
    endstruct

    org     RAMSTART
Objects ds.b COUNT*Object_len
Frames  ds.l 1

    org     $300
VBLANK:
    movem.l d0-d1/a0,-(sp)
    move.w  #4,REG_IRQACK
    move.b  d0,REG_DIPSW
    addq.l  #1,Frames
    movem.l (sp)+,d0-d1/a0
    rte

USER:
    move.w  #1,REG_VRAMMOD
    move.w  #$2000,sr
.round:
    lea     Objects,a0
    move.w  #SCB4,REG_VRAMADDR
    moveq   #COUNT-1,d7
.object:
    bsr     MoveObject
    lea     Object_len(a0),a0
    dbra    d7,.object

    lea     Objects,a0
    moveq   #0,d0
    moveq   #COUNT*Object_len/8-1,d7
.sum:
    add.l   (a0)+,d0
    rol.l   #1,d0
    move.l  (a0)+,d1
    eor.l   d1,d0
    dbra    d7,.sum
    andi.l  #$FFFF,d0
    divu    #10,d0
    bra     .round

MoveObject:
    move.w  Object_x(a0),d0
    add.w   Object_speed(a0),d0
    cmpi.w  #320,d0
    bcs     .inside
    neg.w   Object_speed(a0)
    andi.w  #$FF,d0
.inside:
    move.w  d0,Object_x(a0)
    btst    #0,Object_flags(a0)
    beq     .level
    addq.w  #1,Object_y(a0)
.level:
    lsl.w   #7,d0
    move.w  d0,REG_VRAMRW
    rts
