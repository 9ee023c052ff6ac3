; The routines behind macros/memory.asm. They read a byte at a time, so an odd address is no error.

zest.check.memory.byte:
    zest.inline.check MEMORY, 8, "", "Unexpected byte in memory"
zest.check.memory.word:
    zest.inline.check MEMORY, 16, "", "Unexpected word in memory"
zest.check.memory.long:
    zest.inline.check MEMORY, 32, "", "Unexpected long in memory"

; Reads d3.w bytes from a0 on into d0. Changes d2.
zest.readNumber:
    moveq   #0,d0
    move.w  d3,d2
.byte:
    lsl.l   #8,d0
    move.b  (a0)+,d0
    subq.w  #1,d2
    bne.s   .byte
    rts

; Compares the items of d3.w bytes from a1 up to a2 with those at a4.
zest.compareMemory:
    lea     zest.check.memory.byte(pc),a5
    cmpi.w  #2,d3
    blo.s   .item
    lea     zest.check.memory.word(pc),a5
    beq.s   .item
    lea     zest.check.memory.long(pc),a5
.item:
    move.l  a4,d0
    andi.l  #$FFFFFF,d0
    movea.l d0,a4
    cmpi.w  #1,d3
    bne.s   .wide
    ; A byte range can be long, so it has a fast loop that finishes before the watchdog resets the machine.
    moveq   #0,d0
    moveq   #0,d1
.byte:
    cmpm.b  (a1)+,(a4)+
    bne.s   .wrongByte
    cmpa.l  a2,a1
    blo.s   .byte
    bra.w   zest.pass
.wrongByte:
    move.b  -(a1),d1
    move.b  -(a4),d0
    bra.w   zest.failCheck
.wide:
    movea.l a1,a0
    bsr.s   zest.readNumber
    movea.l a0,a1
    move.l  d0,d1
    movea.l a4,a0
    bsr.s   zest.readNumber
    cmp.l   d0,d1
    bne.w   zest.failCheck
    movea.l a0,a4
    cmpa.l  a2,a1
    blo.s   .wide
    bra.w   zest.pass

; Reads the list at a6, which starts with its end address, into the range a1 up to a2. Leaves a6 at the message.
zest.takeList:
    movea.l (a6)+,a2
    movea.l a6,a1
    move.l  a2,d0
    addq.l  #1,d0
    bclr    #0,d0
    movea.l d0,a6
    rts

; Reads a source address and a byte count at a6 into the range a1 up to a2.
zest.takeSource:
    movea.l (a6)+,a1
    movea.l a1,a2
    adda.l  (a6)+,a2
    rts

; The inline data is the address, the size of an item, and the list.
zest.run.memory:
    zest.inline.enter
    movea.l (a6)+,a4
    move.w  (a6)+,d3
    bsr.s   zest.takeList
    bra.w   zest.compareMemory

zest.run.memoryCopy:
    zest.inline.enter
    movea.l (a6)+,a4
    moveq   #1,d3
    bsr.s   zest.takeSource
    bra.w   zest.compareMemory

; The inline data is the number of an address register, the size, an offset, and the value as a long.
zest.run.pointer:
    zest.inline.enter
    move.w  (a6)+,d0
    move.w  (a6)+,d3
    lea     zest.frame.SIZE(sp),a4
    cmpi.w  #7,d0
    beq.s   .offset
    lsl.w   #2,d0
    movea.l zest.frame.A0(sp,d0.w),a4
.offset:
    adda.l  (a6)+,a4
    addq.l  #4,a6
    movea.l a6,a2
    movea.l a6,a1
    suba.w  d3,a1
    bra.w   zest.compareMemory

zest.check.stackSize:
    zest.inline.check COUNT, 32, "Bytes", "Unexpected number of bytes on the stack"

zest.run.stackSize:
    zest.inline.enter
    move.l  (a6)+,d1
    move.l  #zest.TEST_STACK-zest.frame.SIZE,d0
    sub.l   sp,d0
    lea     zest.check.stackSize(pc),a5
    bra.w   zest.compare
