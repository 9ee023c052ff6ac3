; The data after the call of each of these macros: the address of its message, its values, and then the message.

.define zest.data.count 0

.macro "zest.data.open"
    .redefine zest.data.count zest.data.count + 1
    .dw zest.data.{zest.data.count}.end
.endm

; The macro is isolated, so that its label does not end the scope of the user's @ labels.
.macro "zest.data.end" isolated
    zest.data.{zest.data.count}.end:
.endm

; Ends the data. The arguments are the user's argument count, how many of those are values, and the optional message.
.macro "zest.data.close"
    zest.data.end
    .if \1 == \2
        .db 0
    .elif \1 == \2 + 1
        zest.inline.message \3
    .else
        .fail "This macro has the wrong number of arguments"
    .endif
.endm

; Emits one item of a final list. The arguments are how many items are left, a value's size, and the value or message.
.macro "zest.data.item"
    .if \?3 == ARG_STRING
        .if \1 != 1
            .fail "Give values one by one. Only a message, after them, can be text"
        .endif
        zest.data.close 1, 0, \3
    .else
        .if \2 == 1
            .db \3
        .else
            .dw \3
        .endif
        .if \1 == 1
            zest.data.close 0, 0, 0
        .endif
    .endif
.endm

; Checks a value against a minimum and a maximum, and fails with the given message. A label is left to the linker.
.macro "zest.data.require"
    .if \?1 == ARG_STRING
        .fail \4
    .elif \?1 == ARG_NUMBER
        .if \1 < \2 || \1 > \3
            .fail \4
        .endif
    .endif
.endm

; Reads the word at HL into DE, and moves past it.
.macro "zest.data.readDE"
    ld e, (hl)
    inc hl
    ld d, (hl)
    inc hl
.endm
