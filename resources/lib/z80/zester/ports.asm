; Answering real `in` instructions, checking `out` instructions, and the pause button.

.macro "zest.ports.queue"
    .if NARGS < 2
        .fail "zest.ports.queue takes a port and at least one value"
    .endif
    zest.data.require \1, 0, 255, "A port must be from 0 to 255"
    zest.request.setUp "queue"
    .dw \1
    .repeat NARGS - 1
        .shift
        .db \1, 0
        .if \?1 == ARG_STRING
            .fail "zest.ports.queue takes its values one by one, and no text"
        .endif
    .endr
    zest.data.close 0, 0, 0
.endm

.macro "expect.port.toHaveReceived"
    .if NARGS < 2
        .fail "expect.port.toHaveReceived takes a port and at least one value"
    .elif \?2 == ARG_STRING
        .fail "expect.port.toHaveReceived takes a port and at least one value"
    .endif
    zest.data.require \1, 0, 255, "A port must be from 0 to 255"
    zest.request.check "writes"
    .dw \1
    .repeat NARGS - 1
        .shift
        .if \?1 == ARG_STRING
            zest.data.item NARGS, 1, \1
        .else
            .db \1
            zest.data.item NARGS, 1, 0
        .endif
    .endr
.endm

.macro "expect.port.toHaveReceivedNothing" args zest.port zest.message
    zest.data.require zest.port, 0, 255, "A port must be from 0 to 255"
    zest.request.check "writes"
    .dw zest.port
    zest.data.close NARGS, 1, zest.message
.endm

.macro "zest.ports.forgetWrites"
    zest.request.note "forgetWrites"
    zest.data.close NARGS, 0, 0
.endm

; The values are the player, where the press interrupts to, the handler to run instead or 0, and the buttons' names.
.macro "zest.pressPause"
    zest.request.setUp "press"
    .dw 0, $0066
    .if NARGS == 0
        .dw 0
    .elif NARGS == 1
        .dw \1
    .else
        .fail "zest.pressPause takes the label of a handler, or nothing"
    .endif
    .db "pause", 0
    zest.data.close 0, 0, 0
.endm
