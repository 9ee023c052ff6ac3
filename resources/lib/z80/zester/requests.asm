; How a test asks the emulator for what a console cannot do. The runner's side is src/main/runner/requests/.
;
; zest.request.N            a call, then the address of the message, the request's name, its values, and the message.
;                           A value has the size of a pointer, except a budget, which has four bytes
; zest.request.served       once the call has run, the runner sends the CPU to one of these two. On a console the
; zest.request.refused      call goes on to skip the assertion, or the rest of the test
; zest.requests             the table below
; zest.event.portRead       the library reads a port here on the test's behalf

; Goes up when a runner that knows the old number would misread the ROM.
.define zest.REQUESTS_VERSION 1

; The macro is isolated, so that its label does not end the scope of the user's @ labels.
.macro "zest.request.call" isolated
    zest.request.\@:
    call \1
.endm

; Starts an assertion of this name, which a console skips.
.macro "zest.request.check"
    zest.request.call zest.request.skipCheck
    zest.data.open
    .db \1, 0
.endm

; Starts a request that the test cannot do without.
.macro "zest.request.setUp"
    zest.request.call zest.request.skipTest
    zest.data.open
    .db \1, 0
.endm

; Starts a request that only matters to assertions that a console skips.
.macro "zest.request.note"
    zest.request.call zest.request.served
    zest.data.open
    .db \1, 0
.endm

.macro "zest.requireEmulator"
    zest.request.setUp "nothing"
    zest.data.close NARGS, 0, 0
.endm

.section "zest.requests.table" appendto zest.code
    zest.requests:
        .db zest.REQUESTS_VERSION
        ; This counts the ports that a controller mock answers. Each port has a byte of RAM to AND its reads with.
        .db 4
        .dw $dc, zest.host.PORT_DC, $c0, zest.host.PORT_DC
        .dw $dd, zest.host.PORT_DD, $c1, zest.host.PORT_DD
.ends

.section "zest.requests.run" free
    zest.code.requests:
    zest.check.request:
        .db zest.kind.PLAIN, 0, 0, "An assertion that needs the emulator failed", 0

    zest.request.skipTest:
        push af
        ld a, (zest.host.RUNNING)
        rra
        jp c, zest.skipTest
        pop af
    zest.request.skipCheck:
        push hl
        ld hl, (zest.skipped.checks)
        inc hl
        ld (zest.skipped.checks), hl
        pop hl
    zest.request.served:
        zest.inline.enter
        zest.data.readDE
        ex de, hl
        jp zest.inline.leaveAfterMessage

    zest.request.refused:
        di
        pop hl
        zest.data.readDE
        ld hl, zest.check.request
        ex de, hl
        jp zest.failCheck
    zest.code.requests.end:
        nop
.ends
