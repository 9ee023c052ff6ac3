; What a test asks of the emulator: budgets, ports and controllers. Stubs are in calls.asm, the screen in video.asm.

; Starts a request. A console runs the routine: zest.request.skipCheck for an assertion, zest.request.skipTest for
; what the test cannot do without, and zest.request.served for what only matters to assertions.
zest.inline.request macro argRoutine, argName
    align   2, 0
    zest.inline.newLabel "zest.request."
zest.requestEnd set zest.label+".end"
    zest.inline.labelLater zest.label
    zest.inline.call argRoutine
    dc.l    {zest.requestEnd}
    zest.inline.text argName
    endm

zest.inline.endRequest macro argMessage, argExtra
{zest.requestEnd} equ *
    zest.inline.message argMessage, argExtra
    endm

; The list is the assertion's subject and then at least one value. A text as the first value would check nothing.
zest.inline.endRequestWithList macro argSubject, argFirst
    ifquoted argFirst
    error   "Only the message, which follows the values, goes in double quotes."
    endif
zest.size set 4
    zest.inline.list ALLARGS
{zest.requestEnd} equ zest.listEnd
    endm

zest.requireEmulator macro
    zest.inline.request zest.request.skipTest, "nothing"
    zest.inline.endRequest
    endm

zest.budget.start macro
    zest.inline.request zest.request.served, "startBudget"
    zest.inline.endRequest
    endm

zest.inline.budget macro argName, argAmount, argMessage, argExtra
    zest.inline.require argAmount, "A budget takes a number."
    zest.inline.request zest.request.skipCheck, argName
    dc.l    argAmount
    zest.inline.endRequest argMessage, argExtra
    endm

expect.cycles.toBe macro
    zest.inline.budget "cycles", ALLARGS
    endm

expect.cycles.toBeAtMost macro
    zest.inline.budget "mostCycles", ALLARGS
    endm

expect.scanlines.toBe macro
    zest.inline.budget "lines", ALLARGS
    endm

expect.scanlines.toBeAtMost macro
    zest.inline.budget "mostLines", ALLARGS
    endm

expect.cycles.toFitInVBlank macro argMessage, argExtra
    zest.inline.request zest.request.skipCheck, "vblank"
    zest.inline.endRequest argMessage, argExtra
    endm

zest.ports.queue macro argPort, argFirst
    zest.inline.require argFirst, "zest.ports.queue takes a register and values."
    zest.inline.request zest.request.skipTest, "queue"
    dc.l    ALLARGS
    zest.inline.endRequest
    endm

zest.ports.forgetWrites macro
    zest.inline.request zest.request.served, "forgetWrites"
    zest.inline.endRequest
    endm

expect.port.toHaveReceived macro argPort, argFirst
    zest.inline.require argFirst, "expect.port.toHaveReceived takes a register and values."
    zest.inline.request zest.request.skipCheck, "writes"
    zest.inline.endRequestWithList ALLARGS
    endm

expect.port.toHaveReceivedNothing macro argPort, argMessage, argExtra
    zest.inline.require argPort, "expect.port.toHaveReceivedNothing takes a register."
    zest.inline.request zest.request.skipCheck, "writes"
    dc.l    argPort
    zest.inline.endRequest argMessage, argExtra
    endm

zest.inline.mockController macro argPlayer, argButtons, argExtra
    zest.inline.require argButtons, "A mocked controller takes buttons, or zest.NO_INPUT."
    zest.inline.refuse argExtra, "Join the buttons with |."
    zest.requireEmulator
    zest.inline.call zest.run.mockController
    dc.w    argPlayer, argButtons
    endm

zest.mockController1 macro
    zest.inline.mockController 0, ALLARGS
    endm

zest.mockController2 macro
    zest.inline.mockController 1, ALLARGS
    endm
