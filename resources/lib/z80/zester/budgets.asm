; Assertions on the time since zest.budget.start.

.macro "zest.budget.start"
    zest.request.note "startBudget"
    zest.data.close NARGS, 0, 0
.endm

; The arguments are the request's name, the user's argument count, the amount and the message.
.macro "zest.budget.check"
    zest.data.require \3, 0, $7fffffff, "A budget must be a number, and not below 0"
    zest.request.check \1
    .dd \3
    zest.data.close \2, 1, \4
.endm

.macro "expect.cycles.toBe" args zest.value zest.message
    zest.budget.check "cycles", NARGS, zest.value, zest.message
.endm

.macro "expect.cycles.toBeAtMost" args zest.value zest.message
    zest.budget.check "mostCycles", NARGS, zest.value, zest.message
.endm

.macro "expect.scanlines.toBe" args zest.value zest.message
    zest.budget.check "lines", NARGS, zest.value, zest.message
.endm

.macro "expect.scanlines.toBeAtMost" args zest.value zest.message
    zest.budget.check "mostLines", NARGS, zest.value, zest.message
.endm

.macro "expect.cycles.toFitInVBlank" args zest.message
    zest.request.check "vblank"
    zest.data.close NARGS, 0, zest.message
.endm
