; Assertions on what a console cannot read back: the palette, the video chip's registers and the picture.

.macro "expect.palette.toContain"
    .if NARGS < 2
        .fail "expect.palette.toContain takes the first entry's number and at least one colour"
    .elif \?2 == ARG_STRING
        .fail "expect.palette.toContain takes the first entry's number and at least one colour"
    .endif
    zest.data.require \1, 0, 31, "A palette entry must be from 0 to 31"
    zest.request.check "palette"
    .dw \1
    .repeat NARGS - 1
        .shift
        zest.data.item NARGS, 2, \1
    .endr
.endm

.macro "expect.vdpRegister.toBe" args zest.index zest.value zest.message
    zest.data.require zest.index, 0, 10, "A VDP register must be from 0 to 10"
    zest.request.check "videoRegister"
    .dw zest.index
    .db zest.value, 0
    zest.data.close NARGS, 2, zest.message
.endm

.macro "expect.screen.toMatchSnapshot" args zest.name zest.message
    .if NARGS == 0
        .fail "expect.screen.toMatchSnapshot takes a name in double quotes"
    .elif \?1 != ARG_STRING
        .fail "expect.screen.toMatchSnapshot takes a name in double quotes"
    .endif
    zest.request.check "screen"
    .db zest.name, 0
    zest.data.close NARGS, 1, zest.message
.endm
