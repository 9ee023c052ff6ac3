; Assertions on memory and the stack.

; This bit is set in the count of expect.address.toContain when a message follows the bytes.
.define zest.MESSAGE_FOLLOWS $80

.macro "expect.hl.toPointToByte" args zest.value zest.message
    zest.inline.byte zest.run.pointsToByte, NARGS, zest.value, zest.message
.endm

.macro "expect.hl.toPointToWord" args zest.value zest.message
    zest.inline.word zest.run.pointsToWord, NARGS, zest.value, zest.message
.endm

.macro "expect.stack.size.toBe" args zest.value zest.message
    zest.inline.word zest.run.stackSize, NARGS, zest.value, zest.message
.endm

.macro "expect.stack.toContain" args zest.value zest.depth zest.message
    .if NARGS == 0 || NARGS > 3
        .fail "expect.stack.toContain takes a value and, if wanted, a depth and a message"
    .elif \?1 == ARG_STRING
        .fail "expect.stack.toContain takes a value and, if wanted, a depth and a message"
    .endif
    call zest.run.stackContains
    .if NARGS == 1
        .db 0
    .elif \?2 != ARG_NUMBER
        .fail "expect.stack.toContain needs a depth before its message: 0 is the last word pushed"
    .elif zest.depth < 0 || zest.depth > 255
        .fail "expect.stack.toContain takes a depth from 0 to 255"
    .else
        .db zest.depth
    .endif
    .dw zest.value
    .if NARGS == 3
        zest.inline.message zest.message
    .else
        .db 0
    .endif
.endm

; The data is the address, the count and the bytes. It is emitted once it is known whether the last one is a message.
.macro "expect.address.toContain"
    .if NARGS < 2
        .fail "expect.address.toContain takes an address and at least one byte"
    .endif
    call zest.run.addressContains
    .dw \1
    .redefine zest.bytes.count 0
    .redefine zest.bytes.flags 0
    .repeat NARGS - 1
        .shift
        .if \?1 != ARG_STRING
            .redefine zest.bytes.at{zest.bytes.count} \1
            .redefine zest.bytes.count zest.bytes.count + 1
        .elif NARGS == 1 && zest.bytes.count > 0
            .redefine zest.bytes.flags zest.MESSAGE_FOLLOWS
        .else
            .fail "expect.address.toContain takes bytes one by one. Only a message, after them, can be text"
        .endif
    .endr
    .if zest.bytes.count > 127
        .fail "expect.address.toContain takes 127 bytes at most"
    .endif
    .db zest.bytes.count | zest.bytes.flags
    .repeat zest.bytes.count index zest.bytes.index
        .db zest.bytes.at{zest.bytes.index}
    .endr
    .if zest.bytes.flags != 0
        zest.inline.message \1
    .endif
.endm

.section "zest.expectMemory" appendto zest.code
    zest.check.byte:
        .db zest.kind.MEMORY, 8, 0, "Unexpected byte in memory", 0
    zest.check.pointsToByte:
        .db zest.kind.MEMORY, 8, 0, "HL points to an unexpected byte", 0
    zest.check.pointsToWord:
        .db zest.kind.MEMORY, 16, 0, "HL points to an unexpected word", 0
    zest.check.stackContains:
        .db zest.kind.MEMORY, 16, 0, "Unexpected word on the stack", 0
    zest.check.stackSize:
        .db zest.kind.PLAIN, 16, 0, "Unexpected number of words on the stack", 0
    zest.check.oddStack:
        .db zest.kind.PLAIN, 0, 0, "The stack holds an odd number of bytes", 0

    zest.run.pointsToByte:
        zest.inline.enter
        call zest.inline.callerHL
        ld (zest.report.address), bc
        ld a, (bc)
        ld c, a
        ld de, zest.check.pointsToByte
        jp zest.compareByte

    zest.run.pointsToWord:
        zest.inline.enter
        call zest.inline.callerHL
        ld de, zest.check.pointsToWord
    ; Compares the word at BC.
    zest.compareWordAt:
        ld (zest.report.address), bc
        push hl
        ld h, b
        ld l, c
        ld c, (hl)
        inc hl
        ld b, (hl)
        pop hl
        jp zest.compareWord

    zest.run.stackContains:
        zest.inline.enter
        ld a, (hl)
        inc hl
        ex de, hl
        ld c, a
        ld b, 0
        ld hl, zest.inline.CALLER_STACK
        add hl, sp
        add hl, bc
        add hl, bc
        ld b, h
        ld c, l
        ex de, hl
        ld de, zest.check.stackContains
        jr zest.compareWordAt

    zest.run.stackSize:
        zest.inline.enter
        ex de, hl
        ld hl, zest.TEST_STACK - zest.inline.CALLER_STACK
        or a
        sbc hl, sp
        sra h
        rr l
        ld b, h
        ld c, l
        ex de, hl
        ld de, zest.check.stackSize
        jp nc, zest.compareWord
        inc hl
        inc hl
        ld de, zest.check.oddStack
        jp zest.failCheck

    zest.run.addressContains:
        zest.inline.enter
        ld e, (hl)
        inc hl
        ld d, (hl)
        inc hl
        ld c, (hl)
        inc hl
        ld b, c
        res 7, b
    -:  ld a, (de)
        cp (hl)
        jr nz, +
        inc de
        inc hl
        djnz -
        bit 7, c
        jp z, zest.inline.leave
        jp zest.inline.leaveAfterMessage

    +:  ld (zest.report.address), de
        ld d, a
        ld a, (hl)
    -:  inc hl
        djnz -
        bit 7, c
        jr nz, +
        ld hl, zest.noMessage
    +:  ld c, d
        ld de, zest.check.byte
        jp zest.failByte
.ends
