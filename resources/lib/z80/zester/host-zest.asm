; What zester.asm needs of the library that it extends, for a project's own copy of Zest. host-bundled.asm describes
; the names.

.define zest.LAST_PRIORITY -1000000

.section "zest.code" free keep
    zest.code.routines:
        nop ; the linker may drop an empty section
.ends

.include "zest/inline-data.asm"
.include "zest/failure.asm"

.define zest.host.RUNNING zest.runner.flags
.define zest.host.TEST zest.test.test_text_addr
.define zest.host.TEST_STACK zest.runner.DEFAULT_STACK_POINTER
.define zest.host.TIMES_CALLED zest.Mock.times_called
.define zest.host.PORT_DC zest.mockInput.portDC
.define zest.host.PORT_DD zest.mockInput.portDD

; Where a failure is laid out for Zest to show: the expected value, a pointer to the message, and the message.
.define zest.host.FAILURE zest.host.TEST_STACK - 264
.define zest.host.MESSAGE zest.host.FAILURE + 4

.macro "zest.host.boundaries"
    call zest.postTest
    call zest.preTest
    call zest.host.bankEnds
.endm

.macro "zest.host.text"
    zest.console.defineString \1
.endm

.macro "zest.host.printText"
    call zest.console.out
.endm

.macro "zest.host.printNumber"
    call zest.host.decimal
.endm

.macro "zest.host.newLine"
    zest.console.newlines 1
.endm

.section "zest.host.preSuite" appendto zest.preSuite priority 1000000
    call zest.host.start
.ends

.repeat zest.mapper.SUITE_BANKS index zest.bankIndex
    .redefine zest.bankNumber zest.bankIndex + 1
    .if zest.bankNumber == 1
        .redefine zest.bankSuffix "suite"
    .else
        .redefine zest.bankSuffix {"suiteBank{zest.bankNumber}"}
    .endif

    .section "zest.host.{zest.bankSuffix}" appendto zest.{zest.bankSuffix} priority zest.LAST_PRIORITY
        call zest.host.bankEnds
        .if zest.bankNumber == zest.mapper.SUITE_BANKS
            call zest.host.suiteEnds
        .endif
    .ends
.endr

.section "zest.host" appendto zest.code
    ; Zest releases the mocked buttons only when a test starts.
    zest.host.start:
        ld a, $ff
        ld (zest.host.PORT_DC), a
        ld (zest.host.PORT_DD), a
        jp zest.skipped.reset

    ; Zest's final screen has no hook, so this one takes its place when something was skipped.
    zest.host.suiteEnds:
        push af
        call zest.skipped.test
        jr nz, +
        pop af
    zest.host.bankEnds:
        ret

    +:  pop af
        call zest.postTest
        zest.console.initSuccess
        ld hl, zest.console.data.heading
        zest.host.printText
        zest.console.newlines 2
        ld hl, (zest.runner.tests_passed)
        zest.host.printNumber
        ld hl, zest.host.passed
        zest.host.printText
        zest.host.newLine
        call zest.skipped.print
        jp zest.console.displayAndStop

    zest.host.passed:
        zest.host.text " passed"

    ; Writes HL in decimal, each digit as a text on the stack.
    zest.host.decimal:
        push de
        ld de, -10
        ld bc, -1
    -:  inc bc
        add hl, de
        jr c, -
        pop de
        ld a, l
        add a, 10 + '0' - ' '
        ld l, a
        ld h, zest.console.TERMINATOR
        push hl
        ld h, b
        ld l, c
        ld a, h
        or l
        call nz, zest.host.decimal
        ld hl, 0
        add hl, sp
        zest.host.printText
        pop hl
        ret

    ; Shows zest.report on Zest's failure screen, whose characters count from the space.
    zest.event.assertion:
        ld sp, zest.host.FAILURE
        ld hl, (zest.report.message)
        ld a, h
        or l
        jr nz, +
        ld hl, (zest.report.check)
        ld bc, 3 ; the kind, the bits and an empty name
        add hl, bc
    +:  ld de, zest.host.MESSAGE
    -:  ld a, (hl)
        or a
        jr z, ++
        sub ' '
        cp '~' - ' ' + 1
        jr c, +
        ld a, '?' - ' '
    +:  ld (de), a
        inc hl
        inc de
        jr -
    ++: ld a, zest.console.TERMINATOR
        ld (de), a

        ld hl, (zest.report.check)
        inc hl
        ld a, (hl)
        ld hl, zest.host.MESSAGE
        or a
        jp z, zest.assertion.failed

        ld (zest.host.FAILURE + 2), hl
        ld hl, (zest.report.expected)
        ld (zest.host.FAILURE), hl
        ld ix, zest.host.FAILURE
        ld de, (zest.report.actual)
        cp 16
        jp z, zest.assertion.word.failed
        inc ix
        ld (ix + 0), l
        ld a, e
        jp zest.assertion.byte.failed
.ends
