; The screens that a console ends on. d6.w is the row to print in.

zest.PASS_COLOUR    equ $0051
zest.FAIL_COLOUR    equ $0700
zest.TEXT_COLOUR    equ $7FFF

zest.inline.print macro argText
    lea     .text(pc),a0
    bsr.w   zest.text.print
    bra.s   .after
.text:
    zest.inline.text argText
.after:
    endm

zest.inline.beginText macro argText
    lea     .text(pc),a0
    bsr.w   zest.text.begin
    bra.s   .after
.text:
    zest.inline.text argText
.after:
    endm

; Takes the machine over, and fills the screen with a colour.
zest.inline.openScreen macro argColour
    move.w  #zest.INTERRUPTS_OFF,sr
    lea     zest.STACK_TOP,sp
    move.w  #argColour,d5
    bsr.w   zest.screen.clear
    endm

zest.screen.clear:
    move.b  d0,zest.WATCHDOG
    bsr.w   zest.position.recover
    bsr.w   zest.position.forget
    move.b  d0,zest.NOSHADOW
    move.b  d0,zest.BRDFIX              ; an arcade board has a font, whatever the game's tiles are
    move.w  d5,zest.BACKDROP
    move.w  #zest.TEXT_COLOUR,zest.PALETTES+2
    move.w  d5,zest.PALETTES+4

    move.w  #1,zest.VRAMMOD
    move.w  #zest.SCB3,zest.VRAMADDR
    move.w  #zest.SPRITES-1,d0
.sprite:
    move.w  #0,zest.VRAMRW
    dbra    d0,.sprite
    move.w  #zest.FIXMAP,zest.VRAMADDR
    move.w  #zest.FIX_COLUMNS*zest.FIX_ROWS-1,d0
.tile:
    move.w  #' ',zest.VRAMRW
    dbra    d0,.tile
    move.w  #zest.FIX_ROWS,zest.VRAMMOD
    moveq   #zest.FIRST_ROW,d6
    rts

zest.screen.finished:
    tst.w   zest.state.passed
    bne.s   .passed
    zest.inline.openScreen zest.FAIL_COLOUR
    zest.inline.print "NO TESTS"
    addq.w  #1,d6
    bra.s   .tests
.passed:
    zest.inline.openScreen zest.PASS_COLOUR
    zest.inline.print "PASSED"
    addq.w  #1,d6
    zest.inline.beginText "Tests passed: "
    move.w  zest.state.passed,d0
    bsr.s   .count
.tests:
    tst.w   zest.state.skippedTests
    beq.s   .checks
    zest.inline.beginText "Tests skipped: "
    move.w  zest.state.skippedTests,d0
    bsr.s   .count
.checks:
    tst.w   zest.state.skippedChecks
    beq.s   zest.screen.stay
    zest.inline.beginText "Assertions skipped: "
    move.w  zest.state.skippedChecks,d0
    bsr.s   .count
    bra.s   zest.screen.stay
.count:
    bsr.w   zest.text.appendDecimal
    bra.w   zest.text.printMade

zest.screen.stay:
    move.b  d0,zest.WATCHDOG
    bra.s   zest.screen.stay

; Prints the heading, the describe's name and the test's name.
zest.screen.nameTest:
    zest.inline.print "FAILED"
    addq.w  #1,d6
    move.l  zest.state.describe,d0
    bsr.s   .name
    move.l  zest.state.test,d0
    bsr.s   .name
    addq.w  #1,d6
    rts
.name:
    beq.w   zest.return
    movea.l d0,a0
    bra.w   zest.text.print

zest.inline.openFailure macro
    zest.inline.openScreen zest.FAIL_COLOUR
    bsr.w   zest.screen.nameTest
    endm

zest.event.timeout:
    zest.inline.openFailure
    zest.inline.print "Test timed out"
    bra.w   zest.screen.stay

zest.event.overwrite:
    zest.inline.openFailure
    zest.inline.print "The test library's state in RAM was overwritten"
    bra.w   zest.screen.stay

zest.event.crash:
    zest.inline.openFailure
    movea.l zest.report.message,a0
    bsr.w   zest.text.print
    bra.w   zest.screen.stay

zest.event.assertion:
    zest.inline.openFailure
    movea.l zest.report.check,a5
    lea     2(a5),a0
.name:
    tst.b   (a0)+
    bne.s   .name
    move.l  zest.report.message,d0
    beq.s   .message
    movea.l d0,a0
.message:
    bsr.w   zest.text.print
    addq.w  #1,d6

    cmpi.b  #zest.kind.CLOBBERS,(a5)
    beq.w   zest.screen.clobbers
    moveq   #24,d3
    cmpi.b  #zest.kind.MEMORY,(a5)
    beq.s   .address
    moveq   #16,d3
    cmpi.b  #zest.kind.VIDEO,(a5)
    bne.s   .values
.address:
    zest.inline.beginText "Address:  "
    move.l  zest.report.address,d0
    bsr.s   zest.screen.value
.values:
    move.b  1(a5),d3
    beq.w   zest.screen.stay
    zest.inline.beginText "Expected: "
    move.l  zest.report.expected,d0
    bsr.s   zest.screen.value
    zest.inline.beginText "Actual:   "
    move.l  zest.report.actual,d0
    bsr.s   zest.screen.value
    bra.w   zest.screen.stay

; Ends a line with the low d3.w bits of d0.
zest.screen.value:
    move.w  d3,d1
    bsr.w   zest.text.appendHex
    bra.w   zest.text.printMade

zest.screen.clobbers:
    movea.l zest.report.address,a4
    moveq   #32,d3
.register:
    move.l  (a4)+,d4
    move.l  (a4)+,d0
    beq.w   zest.screen.stay
    subq.w  #1,d0
    mulu.w  #strlen("d0")+1,d0
    lea     zest.registers.names(pc),a0
    adda.w  d0,a0
    bsr.w   zest.text.begin
    move.b  #' ',(a2)+
    move.l  d4,d0
    bsr.s   zest.screen.value
    bra.s   .register
