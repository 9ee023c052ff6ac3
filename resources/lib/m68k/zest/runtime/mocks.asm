; The routines behind the mocks of macros/calls.asm.

zest.slot.CALLS equ 4

; Counts the call, and continues in the handler with the caller's registers and flags.
zest.run.mock:
    zest.inline.enter
    movea.l (a6),a0
    addq.w  #1,zest.slot.CALLS(a0)
    bne.s   .handler
    subq.w  #1,zest.slot.CALLS(a0)
.handler:
    lea     zest.return(pc),a6
    move.l  (a0),d0
    beq.w   zest.leave
    movea.l d0,a6
    bra.w   zest.leave

zest.check.isMock:
    zest.inline.check MOCK, 0, "", "Not declared with zest.mock"
zest.check.wasCalled:
    zest.inline.check MOCK, 0, "", "Expected the mock to have been called"
zest.check.timesCalled:
    zest.inline.check MOCK, 16, "", "Unexpected number of calls"

; Takes the mock at a6 into a4, its slot into a0, and its number of calls into d0.
zest.takeMock:
    movea.l (a6)+,a4
    move.l  a4,d0
    btst    #0,d0
    bne.s   .isNoMock
    cmpi.l  #zest.run.mock,2(a4)
    bne.s   .isNoMock
    movea.l zest.CALL_SIZE(a4),a0
    moveq   #0,d0
    move.w  zest.slot.CALLS(a0),d0
    rts
.isNoMock:
    zest.inline.seize
    lea     zest.check.isMock(pc),a5
    suba.l  a6,a6
    bra.w   zest.failWithMessage

zest.run.startMock:
    zest.inline.enter
    bsr.s   zest.takeMock
    bra.w   zest.setHandlerAtA0

zest.run.getTimesCalled:
    zest.inline.enter
    bsr.s   zest.takeMock
    move.l  d0,(sp)
    bra.w   zest.leave

zest.run.wasCalled:
    zest.inline.enter
    bsr.w   zest.takeMock
    tst.w   d0
    bne.w   zest.pass
    lea     zest.check.wasCalled(pc),a5
    bra.w   zest.failCheck

zest.run.timesCalled:
    zest.inline.enter
    bsr.w   zest.takeMock
    move.l  (a6)+,d1
    lea     zest.check.timesCalled(pc),a5
    bra.w   zest.compare
