; Interrupts, the timeout that they count down, and exceptions.

; Sets the timeout to d0.b whole frames. The frame that is under way does not count.
zest.timeout.set:
    addq.b  #1,d0
zest.timeout.store:
    move.b  d0,d1
    lsl.w   #8,d1
    not.b   d0
    move.b  d0,d1
    move.w  d1,zest.state.framesLeft
    rts

zest.run.setTimeout:
    zest.inline.enter
    move.w  (a6)+,d0
    bsr.s   zest.timeout.set
    bra.w   zest.leave

zest.run.feedWatchdog:
    zest.inline.enter
    st      zest.state.feedsWatchdog
    bra.w   zest.leave

; With interrupts off, this polls the line counter instead. Lines $1F0 to $1FF are the first below the picture.
zest.run.waitForVBlank:
    zest.inline.enter
    move.w  sr,d0
    andi.w  #$0700,d0
    bne.s   .inVblank
    move.w  zest.scratch.frames,d0
.sameFrame:
    cmp.w   zest.scratch.frames,d0
    beq.s   .sameFrame
    bra.w   zest.leave
.inVblank:
    cmpi.w  #$1F0<<7,zest.LSPCMODE
    bhs.s   .inVblank
.inPicture:
    cmpi.w  #$1F0<<7,zest.LSPCMODE
    blo.s   .inPicture
    bra.w   zest.leave

; A game's own handler is left to acknowledge the interrupt, as it must in the game.
zest.on.vblank:
    movem.l d0-d7/a0-a6,-(sp)
    move.b  zest.state.framesLeftInverted,d0
    not.b   d0
    cmp.b   zest.state.framesLeft,d0
    bne.w   zest.event.overwrite
zest.event.frame:
    subq.b  #1,d0
    beq.w   zest.event.timeout
    bsr.w   zest.timeout.store
    addq.w  #1,zest.scratch.frames
    tst.b   zest.state.feedsWatchdog
    beq.s   .handler
    move.b  d0,zest.WATCHDOG
.handler:
    move.l  zest.state.vblankHandler,d0
    beq.s   .game
    movea.l d0,a0
    jsr     (a0)
.game:
    movem.l (sp)+,d0-d7/a0-a6
    tst.l   zest.state.gameVblank
    bne.s   .toGame
    move.w  #zest.ACK_VBLANK,zest.IRQACK
    rte
.toGame:
    move.l  zest.state.gameVblank,-(sp)
    rts

zest.on.timer:
    tst.l   zest.state.gameTimer
    bne.s   .toGame
    move.w  #zest.ACK_TIMER,zest.IRQACK
    rte
.toGame:
    move.l  zest.state.gameTimer,-(sp)
    rts

zest.on.resetInterrupt:
    move.w  #zest.ACK_RESET,zest.IRQACK
    rte

; The library uses trap #15 to enter supervisor mode. The same trap from other code is an ordinary exception.
zest.on.lastTrap:
    cmpi.l  #zest.code.routines,2(sp)
    blo.s   zest.on.trap
    cmpi.l  #zest.code.routines.end,2(sp)
    bhs.s   zest.on.trap
    ori.w   #zest.INTERRUPTS_OFF,(sp)
    rte

zest.inline.crash macro argText
    move.w  #zest.INTERRUPTS_OFF,sr
    move.l  #.text,zest.report.message
    bra.w   zest.event.crash
.text:
    zest.inline.text argText
    endm

zest.on.trap:
    zest.inline.crash "A trap that has no handler"
zest.on.addressError:
    zest.inline.crash "Address error"
zest.on.illegal:
    zest.inline.crash "Illegal instruction"
zest.on.division:
    zest.inline.crash "Division by zero"
zest.on.exception:
    zest.inline.crash "An exception that has no handler"
zest.on.restart:
    zest.inline.crash "The program started again: a watchdog reset, or a jump to SYS_RETURN or USER"
