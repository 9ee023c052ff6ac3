; The runner relies on the labels that z80/zest/protocol.asm and z80/zester/requests.asm describe. Here a call is a
; `jsr` of six bytes, a pointer and a register have four, and a text is padded to an even address. What differs:
;
; zest.mock.N               each mock is in the ROM, where a `bsr` can reach it. There is no zest.mocks.before
; zest.tests.N.end          each zest.end, where the test above it ends. The last test ends at zest.code.lastTest or,
;                           after a zest.end, at zest.leaveTests
; zest.event.crash          a crash that the library detects itself. zest.report.message says what it was
;
; All tests are in the fixed megabyte, as one bank.

zest.PROTOCOL_VERSION   equ 1
zest.REQUESTS_VERSION   equ 1

zest.CALL_SIZE          equ 6
zest.MOCK_SIZE          equ zest.CALL_SIZE+4

; These values say what a check is about. z80/zest/failure.asm describes the report.
zest.kind.PLAIN         equ 0
zest.kind.REGISTER      equ 1
zest.kind.FLAG          equ 2
zest.kind.MEMORY        equ 3
zest.kind.CLOBBERS      equ 4
zest.kind.MOCK          equ 5
zest.kind.VIDEO         equ 6
zest.kind.COUNT         equ 7
