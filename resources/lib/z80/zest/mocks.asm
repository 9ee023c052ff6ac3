; A mock is a routine in RAM: a call that counts, then a return or a jump to the test's handler.

.struct "zest.Mock"
    countCall: dsb 3
    exit: db
    handler: dw
    timesCalled: db
.endst

.define zest.mocks.EXIT 3
.define zest.mocks.TIMES_CALLED 6

.define zest.opcode.JP $c3

.ramsection "zest.mocks" slot zest.RAM_SLOT keep
    zest.mocks.before: db
.ends

.ramsection "zest.mocks.end" appendto zest.mocks priority zest.LAST_PRIORITY
    zest.mocks.after: db
.ends

.macro "zest.mock.start"
    .if NARGS != 1
        .fail "zest.mock.start takes the label of a mock"
    .endif
    call zest.run.setMockHandler
    .dw \1
    zest.inline.openHandler
.endm

.macro "zest.mock.end"
    zest.inline.closeHandler
.endm

.macro "zest.mock.getTimesCalled"
    .if NARGS != 1
        .fail "zest.mock.getTimesCalled takes the label of a mock"
    .endif
    call zest.run.getTimesCalled
    .dw \1
.endm

.macro "expect.mock.toHaveBeenCalled" args zest.value zest.message
    zest.inline.word zest.run.wasCalled, NARGS, zest.value, zest.message
.endm

.section "zest.mocking" appendto zest.code
    zest.check.wasCalled:
        .db zest.kind.MOCK, 0, 0, "The mock was never called", 0
    zest.check.isMock:
        .db zest.kind.MOCK, 0, 0, "Not a zest.Mock in zest.mocks", 0

    zest.mocks.blank:
        call zest.mocks.count
        ret
        .db 0, 0, 0

    zest.mocks.reset:
        ld de, zest.mocks.before + 1
    -:  ld hl, zest.mocks.after - zest.MOCK_SIZE
        or a
        sbc hl, de
        ret c
        ld hl, zest.mocks.blank
        ld bc, zest.MOCK_SIZE
        ldir
        jr -

    ; The return address is the mock's exit. The count stops at 255.
    zest.mocks.count:
        ex (sp), hl
        push af
        push hl
        .repeat zest.mocks.TIMES_CALLED - zest.mocks.EXIT
            inc hl
        .endr
        inc (hl)
        jr nz, +
        dec (hl)
    +:  pop hl
        pop af
        ex (sp), hl
        ret

    ; Reads a mock's address from the data at HL, and points BC at its count. Fails if it is no mock.
    zest.mocks.read:
        ld e, (hl)
        inc hl
        ld d, (hl)
        inc hl
        ld (zest.report.address), de
        push hl
        ld hl, zest.mocks.before
        or a
        sbc hl, de
        jr nc, +
        ld hl, zest.mocks.after - zest.MOCK_SIZE
        or a
        sbc hl, de
        jr c, +
        ld hl, zest.mocks.TIMES_CALLED
        add hl, de
        ld b, h
        ld c, l
        pop hl
        ret
    +:  ld hl, zest.noMessage
        ld de, zest.check.isMock
        jp zest.failCheck

    ; The jump is written last, in case a VBlank handler calls the mock meanwhile.
    zest.run.setMockHandler:
        zest.inline.enter
        call zest.mocks.read
        call zest.inline.readHandler
        dec bc
        ld a, d
        ld (bc), a
        dec bc
        ld a, e
        ld (bc), a
        dec bc
        ld a, zest.opcode.JP
        ld (bc), a
        jp zest.inline.leave

    zest.run.getTimesCalled:
        zest.inline.enter
        call zest.mocks.read
        ld a, (bc)
        jp zest.inline.leaveWithA

    zest.run.wasCalled:
        zest.inline.enter
        call zest.mocks.read
        ld a, (bc)
        or a
        jp nz, zest.inline.leaveAfterMessage
        ld de, zest.check.wasCalled
        jp zest.failCheck
.ends
