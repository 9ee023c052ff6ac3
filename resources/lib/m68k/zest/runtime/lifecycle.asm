; The life of a suite: start-up, describes and tests, and the hooks around them. The watchdog is kicked between
; these and never during one, so a test that starves it is reset as the game would be.

    ifndef zest.defaultTimeout
zest.defaultTimeout equ 10
    endif
    zest.inline.within zest.defaultTimeout, 0, 255, "zest.defaultTimeout"

    irp     argHook, preSuite, preTest, postTest
zest.hooks.argHook label *
zest.index set 0
    rept    zest.argHook.count
    bsr.w   zest.startClocks
    jsr     (zest.argHook.{zest.decimal(zest.index)}).l
    move.w  #zest.INTERRUPTS_OFF,sr
zest.index set zest.index+1
    endm
    rts
    endm

zest.boundaries:
zest.index set 0
    rept    zest.boundaryCount
    dc.l    zest.boundary.{zest.decimal(zest.index)}
zest.index set zest.index+1
    endm
    dc.l    zest.leaveTests

zest.boot:
    cmpi.b  #zest.REQUEST_GAME,zest.USER_REQUEST
    beq.s   .game
    jmp     zest.SYS_RETURN
.game:
    move.w  #zest.INTERRUPTS_OFF,sr
    lea     zest.TEST_STACK,sp          ; the runner reads a return to the stack's top as the suite's end
    ; Every final screen invalidates the backup, so an intact one means that a test has caused this restart.
    bsr.w   zest.position.readBackup
    beq.w   zest.on.restart

    bsr.w   zest.position.clear
    bsr.w   zest.position.seal
    clr.b   zest.state.running
    clr.w   zest.state.skippedTests
    clr.w   zest.state.skippedChecks
    clr.w   zest.scratch.frames
    bsr.w   zest.resetFakes
    bsr.w   zest.hooks.preSuite
    lea     zest.STACK_TOP,sp
    jsr     (zest.resume.0).l
zest.afterTests:
    bsr.s   zest.closeTest
    bsr.w   zest.position.seal
zest.event.suiteEnds:
    bra.w   zest.screen.finished

; The last test may have left anything on the stack.
zest.leaveTests:
zest.resume.{zest.decimal(zest.runCount)} equ *
    zest.inline.seize
    lea     zest.STACK_TOP,sp
    pea     zest.afterTests(pc)
    rts

; Checks the state, and passes the test that was running, if any. Leaves interrupts off.
zest.closeTest:
    move.w  #zest.INTERRUPTS_OFF,sr
    bsr.s   zest.checkState
    tst.b   zest.state.running
    beq.s   .closed
    bsr.w   zest.hooks.postTest
    bsr.s   zest.checkState
    clr.b   zest.state.running
    addq.w  #1,zest.state.passed
.closed:
    clr.l   zest.state.test
    rts

zest.checkState:
    move.b  zest.state.framesLeftInverted,d0
    not.b   d0
    cmp.b   zest.state.framesLeft,d0
    bne.w   zest.event.overwrite
    bsr.w   zest.position.verify
    bne.w   zest.event.overwrite
    rts

; Empties the stack, and then pushes the address of the name that follows the call.
zest.inline.takeName macro
    movea.l (sp)+,a6
    zest.inline.seize
    lea     zest.TEST_STACK,sp
    move.l  a6,-(sp)
    endm

zest.run.describe:
    zest.inline.takeName
    bsr.w   zest.closeTest
    move.l  (sp),zest.state.describe
    bsr.w   zest.position.seal
    bsr.w   zest.resetFakes
    bra.s   zest.runAfterName

zest.run.it:
    zest.inline.takeName
    bsr.w   zest.closeTest
zest.event.testOpens:
    move.l  (sp),zest.state.test
    bsr.w   zest.position.seal
    bsr.s   zest.resetFakes
    st      zest.state.running
    bsr.w   zest.hooks.preTest

; Continues with the user's code, which follows the name whose address is on the stack.
zest.runAfterName:
    move.l  #zest.afterTests,zest.TEST_STACK
    movea.l (sp),a0
.name:
    tst.b   (a0)+
    bne.s   .name
    move.l  a0,d0
    addq.l  #1,d0
    bclr    #0,d0
    move.l  d0,(sp)

; A VBlank that came while interrupts were off is dropped, so that it does not count against what runs next.
zest.startClocks:
    move.b  d0,zest.WATCHDOG
    move.w  #zest.ACK_VBLANK,zest.IRQACK
    move.w  #zest.INTERRUPTS_ON,sr
    rts

; Forgets all that the last test set up.
zest.resetFakes:
    move.b  d0,zest.WATCHDOG
    move.b  d0,zest.SWPROM
    move.w  #0,zest.LSPCMODE
    move.w  #zest.ACK_ALL,zest.IRQACK
    move.w  #zest.defaultTimeout,d0
    bsr.w   zest.timeout.set
    clr.b   zest.state.feedsWatchdog
    clr.l   zest.state.vblankHandler
    clr.l   zest.state.gameVblank
    clr.l   zest.state.gameTimer
    moveq   #-1,d0
    move.l  d0,zest.scratch.stick1
    lea     zest.state.mocks,a0
    move.w  #zest.mockCount*zest.SLOT_SIZE/2,d0
.mocks:
    clr.w   (a0)+
    dbra    d0,.mocks
    rts

; Drops the running test, with its postTest hooks.
zest.skipTest:
    zest.inline.seize
    lea     zest.TEST_STACK,sp
    clr.b   zest.state.running
    addq.w  #1,zest.state.skippedTests
    lea     zest.boundaries(pc),a0
.boundary:
    movea.l (a0)+,a1
    cmpa.l  zest.state.test,a1
    blo.s   .boundary
    jmp     (a1)
