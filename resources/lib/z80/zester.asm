; The macros that Zest lacks: graphics, budgets, ports, calls, stubs, it.skip and it.only.
;
; Zester's zest.asm includes this file. A project with its own copy of Zest (0.4 or later) includes it after that.
; docs/macros.md describes the macros.

.ifndef zest.REQUESTS_VERSION
    .ifndef zest.RAM_SLOT
        .fail "Include zest.asm before zester.asm"
    .endif

    zest.setBank 0

    .ifdef zest.PROTOCOL_VERSION
        .include "zester/host-bundled.asm"
    .else
        .include "zester/host-zest.asm"
    .endif

    .include "zester/data.asm"
    .include "zester/skipping.asm"
    .include "zester/requests.asm"

    .include "zester/expect-vram.asm"
    .include "zester/expect-sprites.asm"
    .include "zester/expect-screen.asm"
    .include "zester/budgets.asm"
    .include "zester/ports.asm"
    .include "zester/calls.asm"
.endif
