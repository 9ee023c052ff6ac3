; Time: timeouts, the watchdog, and the handlers of interrupts.

zest.setTimeout macro argFrames, argExtra
    zest.inline.require argFrames, "zest.setTimeout takes a number of frames."
    zest.inline.refuse argExtra, "zest.setTimeout takes only a number of frames."
    zest.inline.within argFrames, 0, 255, "The number of frames"
    zest.inline.call zest.run.setTimeout
    dc.w    zest.value
    endm

zest.feedWatchdog macro
    zest.inline.call zest.run.feedWatchdog
    endm

zest.waitForVBlank macro
    zest.inline.call zest.run.waitForVBlank
    endm

zest.vblank.start macro
    zest.inline.call zest.run.setHandler
    dc.l    zest.state.vblankHandler
    zest.inline.openHandler "zest.vblank"
    endm

zest.vblank.end macro
    zest.inline.closeHandler "zest.vblank"
    endm

zest.inline.use macro argVariable, argHandler
    zest.inline.require argHandler, "This takes the label of a handler that ends with rte."
    zest.inline.call zest.run.store
    dc.l    argVariable, argHandler
    endm

zest.vblank.use macro argHandler
    zest.inline.use zest.state.gameVblank, argHandler
    endm

zest.timer.use macro argHandler
    zest.inline.use zest.state.gameTimer, argHandler
    endm
