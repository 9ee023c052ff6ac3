; How a macro's routine begins, ends and fails. It keeps the test's registers on the stack, and reads its inline
; data through a6. Only a failure needs the supervisor's rights, so assertions work in user mode too.

; These are offsets from the stack pointer after zest.inline.enter.
zest.frame.A0       equ 8*4
zest.frame.SR       equ 15*4
zest.frame.RETURN   equ zest.frame.SR+2
zest.frame.SIZE     equ zest.frame.RETURN+4

zest.inline.enter macro
    move.w  sr,-(sp)
    movem.l d0-d7/a0-a6,-(sp)
    movea.l zest.frame.RETURN(sp),a6
    endm

; Turns interrupts off, from either mode. Changes d7, and may change stacks.
zest.inline.seize macro
    move.w  sr,d7
    btst    #zest.SUPERVISOR_BIT,d7
    bne.s   .isSupervisor
    trap    #15
.isSupervisor:
    move.w  #zest.INTERRUPTS_OFF,sr
    endm

; Emits a check's description: its kind, its values' width in bits, the register or flag's name, and a default message.
zest.inline.check macro argKind, argBits, argName, argMessage
    dc.b    zest.kind.argKind, argBits, argName, 0, argMessage, 0
    align   2, 0
    endm

; Passes if d0, the value found, equals d1. Else fails the check at a5, with a4 as its address.
zest.compare:
    cmp.l   d0,d1
    bne.s   zest.failCheck

; Skips the inline message at a6, and returns to the test.
zest.pass:
    tst.b   (a6)+
    beq.s   .padding
.text:
    tst.b   (a6)+
    bne.s   .text
.padding:
    move.l  a6,d0
    addq.l  #1,d0
    bclr    #0,d0
    movea.l d0,a6

; Restores the test's registers and resumes at a6.
zest.leave:
    move.l  a6,zest.frame.RETURN(sp)
    movem.l (sp)+,d0-d7/a0-a6
    rtr

zest.failCheck:
    zest.inline.seize
    tst.b   (a6)+
    bne.s   zest.failWithMessage
    suba.l  a6,a6
; Fails the check at a5. a6 points at the custom message's text, or is 0.
zest.failWithMessage:
    move.l  a5,zest.report.check
    move.l  a6,zest.report.message
    move.l  a4,zest.report.address
    move.l  d1,zest.report.expected
    move.l  d0,zest.report.actual
    bra.w   zest.event.assertion

zest.check.fail:
    zest.inline.check PLAIN, 0, "", "Reached zest.fail"

zest.run.fail:
    zest.inline.enter
    lea     zest.check.fail(pc),a5
    bra.s   zest.failCheck

; The inline data is the address to jump to.
zest.run.jump:
    zest.inline.enter
    movea.l (a6),a6
    bra.s   zest.leave

; The inline data is a variable's address and the value to store.
zest.run.store:
    zest.inline.enter
    movea.l (a6)+,a0
    move.l  (a6)+,(a0)
    bra.w   zest.leave

; The inline data is a variable's address, the address after the handler, and the handler.
zest.run.setHandler:
    zest.inline.enter
    movea.l (a6)+,a0
zest.setHandlerAtA0:
    movea.l (a6)+,a1
    move.l  a6,(a0)
    movea.l a1,a6
    bra.w   zest.leave
