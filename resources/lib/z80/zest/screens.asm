; The screens that the ROM ends on. Each starts a new stack, as the test's may be anywhere.

.define zest.colour.GREEN $08
.define zest.colour.RED $02
.define zest.colour.AMBER $06

; The most lines that a name or a message takes, so that the values always fit below them.
.define zest.screen.DESCRIBE_LINES 3
.define zest.screen.TEST_LINES 4
.define zest.screen.MESSAGE_LINES 4
.define zest.screen.LAST_ROW 22

.section "zest.screens" appendto zest.code
    zest.text.passed: .db "PASSED", 0
    zest.text.test: .db " test passed", 0
    zest.text.tests: .db " tests passed", 0
    zest.text.noTests: .db "NO TESTS", 0
        .db "Append a section with tests in it to zest.suite", 0
    zest.text.failed: .db "FAILED", 0
    zest.text.timeout: .db "TIMED OUT", 0
        .db "It never ended, or needs more frames from zest.setTimeout", 0
    zest.text.overwrite: .db "MEMORY OVERWRITTEN", 0
        .db "It wrote over the test library's state in RAM", 0
    zest.text.restarted: .db "CRASHED", 0
        .db "It jumped to the reset vector", 0
    zest.text.expected: .db "Expected ", 0
    zest.text.actual: .db "Actual   ", 0
    zest.text.address: .db "Address  ", 0
    zest.text.clobberHeading: .db "     Expected  Actual", 0
    zest.text.more: .db " +more", 0

    zest.screen.finished:
        ld hl, (zest.state.passed)
        ld a, h
        or l
        jr nz, +
        ld hl, zest.text.noTests
        ld a, zest.colour.AMBER
        call zest.console.open
        call zest.skipped.test
        jr z, zest.screen.explain
        jr zest.screen.skipped

    +:  ld hl, zest.text.passed
        ld a, zest.colour.GREEN
        call zest.console.open
        ld hl, (zest.state.passed)
        call zest.console.decimal
        ld hl, (zest.state.passed)
        dec hl
        ld a, h
        or l
        ld hl, zest.text.test
        jr z, +
        ld hl, zest.text.tests
    +:  call zest.console.text
        call zest.console.newLine
    zest.screen.skipped:
        call zest.skipped.print
        jp zest.console.showAndStop

    ; Wiping RAM wipes the stack too, and then a return goes to the reset vector.
    zest.screen.restarted:
        call zest.position.verify
        ld hl, zest.text.restarted
        jr z, +
    zest.event.overwrite:
        ld hl, zest.text.overwrite
        jr +

    zest.event.timeout:
        ld hl, zest.text.timeout
    +:  di
        ld sp, zest.STACK_TOP
        call zest.screen.openFailure
    ; Ends with the text at HL.
    zest.screen.explain:
        ld b, zest.screen.MESSAGE_LINES
        call zest.console.paragraph
        jp zest.console.showAndStop

    ; Shows the heading at HL and the names of the describe and the test. Leaves HL after the heading.
    zest.screen.openFailure:
        push hl
        call zest.position.recover
        pop hl
        ld a, zest.colour.RED
        call zest.console.open
        push hl
        ld a, (zest.state.describeBank)
        ld hl, (zest.state.describe)
        ld b, zest.screen.DESCRIBE_LINES
        call zest.screen.name
        ld a, (zest.state.bank)
        ld hl, (zest.state.test)
        ld b, zest.screen.TEST_LINES
        call zest.screen.name
        pop hl
        ret

    ; Maps bank A, and shows the name at HL, if any, in B lines and a blank one.
    zest.screen.name:
        ld (zest.mapper.SLOT_1), a
        ld a, h
        or l
        ret z
        call zest.console.paragraph
        jp zest.console.newLine

    zest.event.assertion:
        ld ix, (zest.report.check)
        ; A list of clobbers is on the stack, which has just been shown to work.
        ld a, (ix + 0)
        cp zest.kind.CLOBBERS
        jr z, +
        ld sp, zest.STACK_TOP
    +:  ld hl, zest.text.failed
        call zest.screen.openFailure

        ld hl, (zest.report.message)
        ld a, h
        or l
        jr nz, +
        ld hl, (zest.report.check)
        inc hl
        inc hl
        call zest.screen.skipText
    +:  ld b, zest.screen.MESSAGE_LINES
        call zest.console.paragraph
        call zest.console.newLine

        ld a, (ix + 0)
        cp zest.kind.CLOBBERS
        jr z, zest.screen.clobbers
        ld b, 16
        ld hl, zest.text.address
        cp zest.kind.MEMORY
        jr c, +
        cp zest.kind.COUNT
        jr z, +
        call zest.console.text
        ld hl, (zest.report.address)
        call zest.screen.valueLine

    +:  ld a, (ix + 1)
        or a
        jp z, zest.console.showAndStop
        ld b, a
        ld hl, zest.text.expected
        call zest.console.text
        ld hl, (zest.report.expected)
        call zest.screen.valueLine
        ld hl, zest.text.actual
        call zest.console.text
        ld hl, (zest.report.actual)
        call zest.screen.valueLine
        jp zest.console.showAndStop

    zest.screen.valueLine:
        call zest.console.value
        jp zest.console.newLine

    ; Moves HL past a text.
    zest.screen.skipText:
        ld a, (hl)
        inc hl
        or a
        jr nz, zest.screen.skipText
        ret

    ; Prints a line for each clobbered register that is listed on the stack.
    zest.screen.clobbers:
        ld hl, zest.text.clobberHeading
        call zest.console.text
    @next:
        pop bc
        ld a, b
        or a
        jp z, zest.console.showAndStop
        ld a, d
        cp zest.screen.LAST_ROW
        jr nc, @more
        call zest.console.newLine

        push bc
        ld hl, zest.registers.names
        jr +
    -:  call zest.screen.skipText
    +:  djnz -
        call zest.console.text
        pop bc

        push bc
        ld c, b
        ld b, 0
        ld hl, zest.registers.values - 1
        add hl, bc
        ld l, (hl)
        ld b, 8
        ld e, zest.console.LEFT + 5
        call zest.console.value
        pop hl
        ld e, zest.console.LEFT + 15
        call zest.console.value
        jr @next

    @more:
        ld hl, zest.text.more
        call zest.console.text
        jp zest.console.showAndStop
.ends
