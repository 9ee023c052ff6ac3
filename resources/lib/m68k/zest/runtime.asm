; The library's routines and RAM, assembled after the last line of the suite.

    zest.inline.requireNoHandler
    if      zest.isInTests
    if      (*<zest.lastBoundary) || (*>=zest.ROM_END)
    fatal   "The last test runs into an org. Put zest.end after it."
    endif
    align   2, 0
zest.code.lastTest:
    jmp     (zest.leaveTests).l
zest.code.lastTest.end:
zest.isInTests set FALSE
    endif

    charset
    padding on
    supmode on
    include "runtime/vectors.asm"
    include "runtime/state.asm"

    org     ROMEND
    align   2, 0
zest.code.routines:
zest.protocol:
    dc.b    zest.PROTOCOL_VERSION, zest.MOCK_SIZE
    dc.l    zest.TEST_STACK
    dc.l    zest.scratch.frames         ; the end of the last guarded variable

    include "runtime/frame.asm"
    include "runtime/position.asm"
    include "runtime/lifecycle.asm"
    include "runtime/interrupts.asm"
    include "runtime/requests.asm"
    include "runtime/registers.asm"
    include "runtime/memory.asm"
    include "runtime/video.asm"
    include "runtime/sprites.asm"
    include "runtime/mocks.asm"
    include "runtime/text.asm"
    include "runtime/screens.asm"
    align   2, 0
zest.code.routines.end:
    if      *>zest.ROM_END
    fatal   "The first megabyte of the ROM has no room left for the test library."
    endif

zest.index set 0
    rept    zest.laterLabels
zest.id set zest.decimal(zest.index)
zest.label set zest.name.{zest.id}
{zest.label} label zest.address.{zest.id}
zest.index set zest.index+1
    endm
