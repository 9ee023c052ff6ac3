; A macro is a call followed by data, so that the user's code holds next to none of the library's. The routine
; starts with zest.inline.enter and ends at zest.inline.leave, which between them keep every register and flag.
; They keep them on the stack, so a VBlank handler may use any macro.

; These are the offsets from SP of the caller's HL and the caller's own stack, after zest.inline.enter.
.define zest.inline.SAVED_HL 6
.define zest.inline.CALLER_STACK 8

; Frees AF, BC and DE, and points HL at the data.
.macro "zest.inline.enter"
    ex (sp), hl
    push af
    push bc
    push de
.endm

; A custom message is the count of the bytes that follow, then its text. A count of 0 stands for none.
.macro "zest.inline.message" args zest.text
    .if \?1 != ARG_STRING
        .fail "A message must be text in double quotes"
    .elif zest.text.length > 254
        .fail "A message can have at most 254 bytes"
    .else
        .db zest.text.length + 1, zest.text, 0
    .endif
.endm

; Emits a byte assertion. Its arguments are the routine, the user's argument count, the value and the message.
.macro "zest.inline.byte"
    .if \2 == 0 || \2 > 2 || \?3 == ARG_STRING
        .fail "This assertion takes the expected value and, if wanted, a message"
    .endif
    call \1
    .if \2 == 1
        .db \3, 0
    .else
        .db \3
        zest.inline.message \4
    .endif
.endm

.macro "zest.inline.word"
    .if \2 == 0 || \2 > 2 || \?3 == ARG_STRING
        .fail "This assertion takes the expected value and, if wanted, a message"
    .endif
    call \1
    .dw \3
    .if \2 == 1
        .db 0
    .else
        zest.inline.message \4
    .endif
.endm

; A handler is code in the middle of a test that runs later. Its macro ends its data with the address to go on
; from, and handlers may nest.
.define zest.handlers.depth 0

.macro "zest.inline.openHandler"
    .redefine zest.handlers.depth zest.handlers.depth + 1
    .redefine zest.handlers.open{zest.handlers.depth} \@
    .dw zest.handler.\@.end
.endm

; The macro is isolated, so that its label does not end the scope of the user's @ labels.
.macro "zest.inline.closeHandler" isolated
    .if zest.handlers.depth == 0
        .fail "This ends a handler that has not been started"
    .endif
    .redefine zest.handlers.closing zest.handlers.open{zest.handlers.depth}
    .redefine zest.handlers.depth zest.handlers.depth - 1
    ret
    zest.handler.{zest.handlers.closing}.end:
.endm

.section "zest.inline" appendto zest.code
    ; Returns to the code after the message at HL.
    zest.inline.leaveAfterMessage:
        ld e, (hl)
        ld d, 0
        add hl, de
    ; Returns to the code after the byte at HL.
    zest.inline.leaveAfterByte:
        inc hl
    ; Returns to HL.
    zest.inline.leave:
        pop de
        pop bc
        pop af
        ex (sp), hl
        ret

    ; Returns to HL, and hands A to the caller.
    zest.inline.leaveWithA:
        pop de
        pop bc
        ex (sp), hl
        ld h, a
        ex (sp), hl
        pop af
        ex (sp), hl
        ret

    ; Reads the end of a handler's data at HL: DE is the handler, and HL the code after it.
    zest.inline.readHandler:
        ld e, (hl)
        inc hl
        ld d, (hl)
        inc hl
        ex de, hl
        ret

    ; Loads BC with the caller's HL.
    zest.inline.callerHL:
        push hl
        ld hl, zest.inline.SAVED_HL + 4
        add hl, sp
        ld c, (hl)
        inc hl
        ld b, (hl)
        pop hl
        ret
.ends
