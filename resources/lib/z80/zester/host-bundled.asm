; What zester.asm needs of the library that it extends, for the one that comes with Zester. host-zest.asm gives the
; same names for Zest.

; Bit 0 is set while a test runs.
.define zest.host.RUNNING zest.state.running
; Holds an address inside the running test's `it`.
.define zest.host.TEST zest.state.test
.define zest.host.TEST_STACK zest.TEST_STACK
.define zest.host.TIMES_CALLED zest.mocks.TIMES_CALLED
.define zest.host.PORT_DC zest.scratch.portDC
.define zest.host.PORT_DD zest.scratch.portDD

; The three instructions that can follow a test: a describe's, a test's, and that at the end of a bank.
.macro "zest.host.boundaries"
    call zest.run.describe
    call zest.run.it
    jp zest.leaveBank
.endm

; These write on the final screen. The cursor is in DE.
.macro "zest.host.text"
    .db \1, 0
.endm

.macro "zest.host.printText"
    call zest.console.text
.endm

.macro "zest.host.printNumber"
    call zest.console.decimal
.endm

.macro "zest.host.newLine"
    call zest.console.newLine
.endm
