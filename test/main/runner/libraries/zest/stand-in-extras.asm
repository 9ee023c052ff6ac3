; Goes after stand-in.asm, and adds the names that zester.asm needs of Zest. Its console writes to a port, in ASCII.

.define zest.RAM_SLOT 1
.define zest.mapper.SUITE_BANKS 1
.define zest.runner.DEFAULT_STACK_POINTER $dfee
.define zest.console.TERMINATOR $ff
.define CONSOLE_PORT $fd

.struct zest.Mock
    trampoline dsb 3
    times_called db
    handler dw
.endst

.ramsection "zest.mocks" slot 1 keep
    zest.mocks.startByte db
.ends

.ramsection "zest.standIn.lastMock" appendto zest.mocks priority -2000000
    zest.mocks.endByte db
.ends

.ramsection "zest.mockInput" slot 1 keep
    zest.mockInput.portDC db
    zest.mockInput.portDD db
.ends

.macro "zest.setBank"
    .bank \1 slot 0
.endm

.macro "zest.console.defineString"
    .asc \1
    .db zest.console.TERMINATOR
.endm

.macro "zest.console.initSuccess"
.endm

.macro "zest.console.newlines"
    ld a, 10
    out (CONSOLE_PORT), a
.endm

.section "zest.console" free keep
    zest.console.out:
        ld a, (hl)
        cp zest.console.TERMINATOR
        ret z
        add a, ' '
        out (CONSOLE_PORT), a
        inc hl
        jr zest.console.out

    zest.console.data.heading:
        zest.console.defineString "Done"
.ends
