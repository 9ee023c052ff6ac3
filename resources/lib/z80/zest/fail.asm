; Failing a test outright.

.macro "zest.fail"
    call zest.run.fail
    .if NARGS == 0
        .db 0
    .elif NARGS == 1
        zest.inline.message \1
    .else
        .fail "zest.fail takes one message at most"
    .endif
.endm

.section "zest.fail" appendto zest.code
    zest.check.fail:
        .db zest.kind.PLAIN, 0, 0, "Reached zest.fail", 0

    zest.run.fail:
        pop hl
        ld de, zest.check.fail
        jp zest.failCheck
.ends
