; The runner watches from outside, with only the ROM and its labels to go on. This is all that it relies on; its
; side is src/main/runner/libraries/bundled/. The 68000's library follows it with its own sizes for a call,
; a pointer and a register. Text is UTF-8 and ends with a zero.
;
; zest.protocol             the table below
; zest.code.NAME            the library's code runs from each such label up to zest.code.NAME.end
; zest.describe.N           each describe and each test: a call, then its name, then the user's code
; zest.it.N
; zest.entry.bankN          the tests of bank N lie between these two, and the last of them ends at the second
; zest.code.bankN
; zest.run.NAME             the routines that the macros call, by which the runner knows an assertion
; zest.handler.N.end        follows the return that ends each mock or VBlank handler
;
; zest.event.testOpens      reached in every test, after the last one's hooks and before its own
; zest.event.frame          reached each time a frame counts towards the timeout
; zest.event.suiteEnds      reached after the last test's hooks
; zest.event.timeout        the failures. The last has its details in zest.report (see failure.asm)
; zest.event.overwrite
; zest.event.assertion
;
; zest.state.NAME           the variables that tests must leave alone, of which the runner uses
; zest.state.running          a byte. Clearing it abandons the test: its postTest hooks are left out
; zest.state.framesLeft       a byte, in which 0 stands for 256
; zest.mocks.before         the mocks lie between these two bytes
; zest.mocks.after
; zest.registers.names      a text for each register that can be clobbered
; zest.registers.values     what zest.initRegisters puts in each
;
; Each bank's tests are called as one routine, which ends with a return.
;
; zester/requests.asm describes the rest: how a test asks the emulator for what a console cannot do.

; Goes up when a runner that knows the old number would misread the ROM.
.define zest.PROTOCOL_VERSION 1

.define zest.MOCK_SIZE 7

.section "zest.code" free keep
    zest.code.routines:
    zest.protocol:
        .db zest.PROTOCOL_VERSION, zest.MOCK_SIZE
        .dw zest.TEST_STACK
        .dw zest.scratch.frames ; the end of the last guarded variable
.ends

; Sections are appended in order of priority, so this one goes after any other.
.define zest.LAST_PRIORITY -1000000

.section "zest.code.end" appendto zest.code priority zest.LAST_PRIORITY
        nop ; the linker may drop an empty section
    zest.code.routines.end:
.ends
