; Zester's test library for the Master System. It offers the macro interface of Zest
; (github.com/lajohnston/zest) and builds with Zester, or with WLA DX 10.6 and later.
;
; docs/macros.md describes the macros. zest/protocol.asm describes what the runner relies on.

.ifndef zest.PROTOCOL_VERSION
    .include "zest/memory-map.asm"
    .include "zest/protocol.asm"
    .include "zest/vdp.asm"
    .include "zest/state.asm"
    .include "zest/inline-data.asm"
    .include "zest/interrupts.asm"
    .include "zest/suite.asm"

    .include "zest/failure.asm"
    .include "zest/fail.asm"
    .include "zest/expect-registers.asm"
    .include "zest/expect-memory.asm"
    .include "zest/clobbers.asm"
    .include "zest/mocks.asm"
    .include "zest/ports.asm"

    .include "zest/font.asm"
    .include "zest/console.asm"
    .include "zest/screens.asm"

    .include "zester.asm"

    zest.setBank 0
.endif
