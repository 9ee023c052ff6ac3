; Not a test library: it has just the label names and calling shapes by which the runner knows Zest, so that the
; adapter can be tested without a copy of it. It prints nothing, and a failure only spins.

.memorymap
    defaultslot 0
    slot 0 $0000 $8000
    slot 1 $c000 $1f00
.endme
.rombanksize $8000
.rombanks 1

.asciitable
    map " " to "~" = 0
.enda

.ramsection "zest.variables" slot 1 keep
    zest.test.checksum db
    zest.test.unit_text_addr dw
    zest.test.test_text_addr dw
    zest.runner.tests_passed dw
    zest.runner.flags db
    zest.timeout.remainingFrames db
    zest.timeout.checksum db
.ends

.macro "zest.standIn.text"
    .asc \1
    .db $ff
.endm

; The adapter expects a call and a two-byte jump before the title, and six bytes of code after it.
.macro "describe" args title
    call zest.postTest
    jr describe_\@ + title.length + 1
    describe_\@: zest.standIn.text title
    ld hl, describe_\@
    call zest.standIn.keepTitle
.endm

; The byte after the call is the distance from itself to the test's body.
.macro "it" args title
    call zest.preTest
    .db 1 + title.length + 1
    zest.standIn.text title
    test_\@:
.endm

.macro "expect.a.toBe"
    call expect.a._toBe
    .db \1
    .dw zest.messages.a
.endm

.macro "expect.carry.toBeSet"
    ld a, 1
    ld hl, expect.flags.defaultMessages.carry
    call nc, zest.assertion.boolean.failed
.endm

.macro "expect.all.toBeUnclobberedExceptAF"
    call expect.all._toBeUnclobberedExcept
    .db %11, $ff, $ff
.endm

.orga 0
.section "zest.boot" force keep
    zest.runner.init:
        ld sp, $dff0
        im 1
        ld hl, $8120
        ld c, $bf
        out (c), l
        out (c), h
        call zest.preSuite
        call zest.suite
    zest.runner.finish:
        call zest.postTest
        jp zest.console.displayAndStop
    zest.console.displayAndStop:
        di
    -:  jr -
.ends

.orga $38
.section "zest.interrupt" force keep
    zest.interrupt:
        push af
        push hl
        in a, ($bf)
        call zest.timeout.update
        pop hl
        pop af
        ei
        ret
.ends

.section "zest.routines" free keep
    zest.timeout.update:
        ld hl, zest.timeout.remainingFrames
        dec (hl)
        ret nz
        call zest.assertion.printTestDescription
        jp zest.console.displayAndStop

    zest.preTest:
        di
        call zest.postTest
        ld a, 3
        ld (zest.timeout.remainingFrames), a
        ld a, $40
        ld (zest.test.checksum), a
        ld hl, zest.runner.flags
        ld (hl), 1
        pop hl
        ld (zest.test.test_text_addr), hl
        ld e, (hl)
        ld d, 0
        add hl, de
        ld sp, $dfee
        ei
        jp (hl)

    zest.postTest:
        ld hl, zest.runner.flags
        srl (hl)
        ret nc
        ld hl, zest.runner.tests_passed
        inc (hl)
        ret nz
        inc hl
        inc (hl)
        ret

    zest.standIn.keepTitle:
        ld (zest.test.unit_text_addr), hl
        ret

    expect.a._toBe:
        pop ix
        cp (ix+0)
        jr nz, zest.assertion.byte.failed
        ld de, 3
        add ix, de
        jp (ix)

    ; Always fails: it is the adapter that works out which registers changed.
    expect.all._toBeUnclobberedExcept:
        ld hl, expect.all.toBeUnclobbered.message
        jr zest.assertion.failed

    zest.assertion.byte.failed:
        nop
    zest.assertion.word.failed:
        nop
    zest.assertion.boolean.failed:
        nop
    zest.assertion.failed:
        nop
    zest.assertion.printTestDescription:
        jp zest.console.displayAndStop

    zest.messages.a:
        .asc "Wrong A"
        .db $ff
    expect.flags.defaultMessages.carry:
        .asc "Wrong carry"
        .db $ff
    expect.all.toBeUnclobbered.message:
        .asc "Clobbered"
        .db $ff
.ends

.section "zest.preSuite" free keep
    zest.preSuite:
        xor a
        ld (zest.runner.flags), a
        ld hl, 0
        ld (zest.runner.tests_passed), hl
.ends

.section "zest.preSuite.end" appendto zest.preSuite priority -2000000
    zest.preSuite.end:
        ret
.ends

.section "zest.suite" free keep
    zest.suite:
.ends

.section "zest.suite.end" appendto zest.suite priority -2000000
    zest.suite.end:
        ret
.ends
