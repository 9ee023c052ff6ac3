; How an assertion fails. It fills in zest.report and jumps to zest.event.assertion:
;
; check     points at what was checked: a kind and the bits of its values, a byte each; then two texts, the name of
;           the register or flag, and the usual message
; message   the test's own message, or 0
; address   of the memory or the mock. For clobbers, of a list of pairs: the value found, and the register's
;           place in zest.registers.names, counted from 1. A place of 0 ends the list
; expected  where the check has bits
; actual
; bytes     for video memory: what was expected from the address on, and how much of it, for the runner to draw
; count

.define zest.kind.PLAIN 0
.define zest.kind.REGISTER 1
.define zest.kind.FLAG 2
.define zest.kind.MEMORY 3
.define zest.kind.CLOBBERS 4
.define zest.kind.MOCK 5
.define zest.kind.VIDEO 6
.define zest.kind.COUNT 7

.ramsection "zest.report" slot zest.RAM_SLOT keep
    zest.report.check: dw
    zest.report.message: dw
    zest.report.address: dw
    zest.report.expected: dw
    zest.report.actual: dw
    zest.report.bytes: dw
    zest.report.count: dw
.ends

.section "zest.failure" appendto zest.code
    ; Ends an assertion by comparing C with the byte at HL, which a message follows. DE is the check.
    zest.compareByte:
        ld a, (hl)
        inc hl
        cp c
        jp z, zest.inline.leaveAfterMessage
    ; Fails with A expected and C found.
    zest.failByte:
        di
        ld b, 0
        ld (zest.report.actual), bc
        ld c, a
        jr +

    ; Ends an assertion by comparing BC with the word at HL, in the same way.
    zest.compareWord:
        ld a, (hl)
        inc hl
        cp c
        ld a, (hl)
        inc hl
        jr nz, zest.failWord
        cp b
        jp z, zest.inline.leaveAfterMessage
    ; Fails with BC found, and the word before HL expected.
    zest.failWord:
        di
        ld (zest.report.actual), bc
        dec hl
        ld b, (hl)
        dec hl
        ld c, (hl)
        inc hl
        inc hl
    +:  ld (zest.report.expected), bc

    ; Fails the check at DE with the message at HL.
    zest.failCheck:
        di
        ld (zest.report.check), de
        ld a, (hl)
        inc hl
        or a
        jr nz, +
        ld h, a
        ld l, a
    +:  ld (zest.report.message), hl
        jp zest.event.assertion

    zest.noMessage:
        .db 0
.ends
