; Zester's test library for the Neo Geo. Include it first, then the code under test, then the tests.
;
; docs/macros.md describes the macros. zest/protocol.asm describes what the runner relies on.

    ifndef zest.PROTOCOL_VERSION
    cpu     68000
    supmode on
    include "zest/protocol.asm"
    include "zest/hardware.asm"

    include "zest/macros/inline-data.asm"
    include "zest/macros/suite.asm"
    include "zest/macros/requests.asm"
    include "zest/macros/registers.asm"
    include "zest/macros/memory.asm"
    include "zest/macros/video.asm"
    include "zest/macros/interrupts.asm"
    include "zest/macros/calls.asm"

; The game's settings, for which a cartridge's header has a pointer. What the suite holds follows them.
    org     $1E0
zest.code.settings:
    dc.b    "ZESTER TESTS    "
    dc.b    [6]$FF, [10]0               ; no options
zest.code.settings.end:

; The routines go after everything else, so that a game's own `org` lines cannot land on them.
    atend   include "zest/runtime.asm"
    endif
