; Leaving tests out, and counting what a console had to skip.

; The runner skips a test whose body starts at a zest.skip label. If any test starts at a zest.only label, it skips
; all that do not.
.macro "it.skip" isolated
    .if NARGS != 1
        .fail "A test takes a name in double quotes"
    .endif
    it \1
    zest.skip.\@:
    call zest.skipTest
.endm

.macro "it.only" isolated
    .if NARGS != 1
        .fail "A test takes a name in double quotes"
    .endif
    it \1
    zest.only.\@:
.endm

.ramsection "zest.skipped" slot zest.RAM_SLOT keep
    zest.skipped.tests: dw
    zest.skipped.checks: dw
.ends

.section "zest.skipped.count" appendto zest.code
    zest.skipped.reset:
        ld hl, 0
        ld (zest.skipped.tests), hl
        ld (zest.skipped.checks), hl
        ret

    ; Sets Z if nothing was skipped. Changes A.
    zest.skipped.test:
        push hl
        ld hl, (zest.skipped.tests)
        ld a, h
        or l
        ld hl, (zest.skipped.checks)
        or h
        or l
        pop hl
        ret

    zest.skipped.print:
        ld hl, (zest.skipped.tests)
        ld bc, zest.skipped.testsText
        call +
        ld hl, (zest.skipped.checks)
        ld bc, zest.skipped.checksText
    +:  ld a, h
        or l
        ret z
        push hl
        push bc
        zest.host.newLine
        pop hl
        zest.host.printText
        pop hl
        zest.host.printNumber
        ret

    zest.skipped.testsText:
        zest.host.text "Tests skipped: "
    zest.skipped.checksText:
        zest.host.text "Assertions skipped: "
.ends

.section "zest.skipTest" free
    zest.code.skipTest:
    ; Drops the running test, with its postTest hooks. Zest's `it` leaves no link to the next, so this looks for the
    ; three bytes that start it.
    zest.skipTest:
        di
        ld hl, zest.host.RUNNING
        res 0, (hl)
        ld hl, (zest.skipped.tests)
        inc hl
        ld (zest.skipped.tests), hl

        ld sp, zest.host.TEST_STACK
        ld hl, (zest.host.TEST)
    @nextAddress:
        inc hl
        ld de, zest.skipTest.boundaries
        ld c, 3
    @nextBoundary:
        push hl
        push bc
        ld bc, 3 * 256
    -:  ld a, (de)
        xor (hl)
        or c
        ld c, a
        inc de
        inc hl
        djnz -
        pop bc
        pop hl
        jr z, +
        dec c
        jr nz, @nextBoundary
        jr @nextAddress
    +:  jp (hl)

    zest.skipTest.boundaries:
        zest.host.boundaries
    zest.code.skipTest.end:
        nop
.ends
