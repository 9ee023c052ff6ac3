; The routines behind macros/registers.asm.

; Each check is preceded by the register's byte offset in the stack frame.
zest.index set 0
    irp     argRegister, d0, d1, d2, d3, d4, d5, d6, d7, a0, a1, a2, a3, a4, a5, a6, a7
zest.label set lowstring("argRegister")
    if      zest.index==zest.frame.SR
zest.label set "sp"
    endif
    dc.w    zest.index
zest.check.argRegister.1 label *
    zest.inline.check REGISTER, 8, zest.label, "Unexpected value in register argRegister.B"
    dc.w    zest.index
zest.check.argRegister.2 label *
    zest.inline.check REGISTER, 16, zest.label, "Unexpected value in register argRegister.W"
    dc.w    zest.index
zest.check.argRegister.4 label *
    zest.inline.check REGISTER, 32, zest.label, "Unexpected value in register argRegister"
zest.index set zest.index+4
    endm

; The inline data is the check and the expected value.
zest.run.register:
    zest.inline.enter
    movea.l (a6)+,a5
    move.l  (a6)+,d1
    move.w  -2(a5),d2
    move.l  (sp,d2.w),d0
    cmpi.w  #zest.frame.SR,d2
    bne.s   .cut
    moveq   #zest.frame.SIZE,d0
    add.l   sp,d0
.cut:
    moveq   #32,d2
    sub.b   1(a5),d2
    lsl.l   d2,d0
    lsr.l   d2,d0
    bra.w   zest.compare

; Each check is preceded by the flag's bit number.
zest.inline.flag macro argFlag, argBit, argName, argTitle
    dc.w    argBit
zest.check.argFlag label *
    zest.inline.check FLAG, 1, argName, "Unexpected value in the "+argTitle+" flag"
    endm

    zest.inline.flag carry, 0, "C", "carry"
    zest.inline.flag overflow, 1, "V", "overflow"
    zest.inline.flag zeroFlag, 2, "Z", "zero"
    zest.inline.flag negative, 3, "N", "negative"
    zest.inline.flag extend, 4, "X", "extend"

zest.run.flag:
    zest.inline.enter
    movea.l (a6)+,a5
    move.l  (a6)+,d1
    move.w  -2(a5),d2
    move.w  zest.frame.SR(sp),d0
    lsr.w   d2,d0
    andi.l  #1,d0
    bra.w   zest.compare

zest.registers.names:
    dc.b    "d0",0, "d1",0, "d2",0, "d3",0, "d4",0, "d5",0, "d6",0, "d7",0
    dc.b    "a0",0, "a1",0, "a2",0, "a3",0, "a4",0, "a5",0, "a6",0

; No two bytes are alike, so any move between registers shows. The addresses are even and unmapped.
    align   2, 0
zest.registers.values:
    dc.l    $D0102131, $D1112333, $D2122535, $D3132737, $D4142939, $D5152B3B, $D6162D3D, $D7172F3F
    dc.l    $A0E04150, $A1E14352, $A2E24554, $A3E34756, $A4E44958, $A5E54B5A, $A6E64D5C

zest.run.initRegisters:
    movem.l zest.registers.values(pc),d0-d7/a0-a6
    rts

zest.check.clobbers:
    zest.inline.check CLOBBERS, 0, "", "Registers were clobbered"

; The inline data is an unused word, and then a word with a bit for each register that may have changed.
zest.run.clobbers:
    zest.inline.enter
    move.l  (a6)+,d3
    movea.l sp,a0
    lea     zest.registers.values(pc),a1
    lea     zest.scratch.clobbers,a4
    movea.l a4,a2
    moveq   #1,d2
.register:
    move.l  (a0)+,d0
    move.l  (a1)+,d1
    lsr.w   #1,d3
    bcs.s   .next
    cmp.l   d0,d1
    beq.s   .next
    move.l  d0,(a2)+
    move.l  d2,(a2)+
.next:
    addq.w  #1,d2
    cmpi.w  #15,d2
    bls.s   .register

    cmpa.l  a2,a4
    beq.w   zest.pass
    clr.l   (a2)+
    clr.l   (a2)
    lea     zest.check.clobbers(pc),a5
    bra.w   zest.failCheck
