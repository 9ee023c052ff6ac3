; Stubs, and assertions on the calls that a mock or a stub has had.

.define zest.calls.RAM_START $c000

; Emits a routine as its address and its bank.
.macro "zest.request.routine"
    .if \?1 != ARG_LABEL
        .fail "This macro takes the label of a routine or a mock first"
    .endif
    .dw \1, :\1
.endm

; The handler is the rest of the request's values.
.macro "zest.stub.start"
    .if NARGS != 1
        .fail "A stub takes the label of a routine"
    .endif
    zest.request.call zest.request.skipTest
    zest.inline.openHandler
    .db "stub", 0
    zest.request.routine \1
.endm

.macro "zest.stub.end"
    zest.inline.closeHandler
    .db 0 ; no message
.endm

.macro "zest.stub"
    .if NARGS != 1
        .fail "A stub takes the label of a routine"
    .endif
    zest.stub.start \1
    zest.stub.end
.endm

.macro "expect.stub.toHaveBeenCalledTimes" args zest.routine zest.value zest.message
    zest.request.check "callCount"
    zest.request.routine zest.routine
    .dw zest.value
    zest.data.close NARGS, 2, zest.message
.endm

; The first argument is the user's argument count, and the user's arguments follow it.
.macro "zest.calls.check"
    .if \?4 != ARG_STRING
        .fail "This assertion takes a label, a call's number, a register in double quotes and a value"
    .endif
    zest.data.require \3, 1, $ffff, "Calls are counted from 1"
    zest.request.check "callRegister"
    zest.request.routine \2
    .dw \3, \5
    .db \4, 0
    zest.data.close \1, 4, \6
.endm

.macro "expect.stub.toHaveBeenCalledWith" args zest.routine zest.nth zest.name zest.value zest.message
    zest.calls.check NARGS, zest.routine, zest.nth, zest.name, zest.value, zest.message
.endm

.macro "expect.mock.toHaveBeenCalledWith" args zest.routine zest.nth zest.name zest.value zest.message
    zest.calls.check NARGS, zest.routine, zest.nth, zest.name, zest.value, zest.message
.endm

.macro "expect.mock.toHaveBeenCalledTimes" args zest.routine zest.value zest.message
    zest.data.require zest.value, 0, 255, "A mock counts from 0 to 255 calls"
    call zest.run.timesCalled
    zest.data.open
    .dw zest.routine
    .db zest.value
    zest.data.close NARGS, 2, zest.message
.endm

.section "zest.expectCalls" free
    zest.code.calls:
    zest.check.timesCalled:
        .db zest.kind.MOCK, 8, 0, "Unexpected number of calls", 0

    .ifndef zest.PROTOCOL_VERSION
        zest.check.isMock:
            .db zest.kind.MOCK, 0, 0, "Not a zest.Mock in zest.mocks", 0
    .endif

    ; Mocks are in RAM. A routine in the ROM, stubbed or not, has code where the count would be.
    zest.run.timesCalled:
        zest.inline.enter
        inc hl
        inc hl
        zest.data.readDE
        ex de, hl
        ld (zest.report.address), hl
        ld a, h
        ld bc, zest.host.TIMES_CALLED
        add hl, bc
        ld c, (hl)
        ex de, hl
        inc de ; only for its 6 cycles: this routine's time shows in that of a test that goes on to wait for VBlank
        ld de, zest.check.timesCalled
        cp >zest.calls.RAM_START
        jp nc, zest.compareByte

        ld hl, zest.noMessage
        ld de, zest.check.isMock
        jp zest.failCheck

    zest.code.calls.end:
        nop
.ends
