; Tests of the routines in src/. "zester hello.asm" shows the program itself.

    include "zest.asm"
    include "regdefs.asm"
    include "src/ram.asm"

    org     $300
    include "src/clear.asm"
    include "src/text.asm"
    include "src/vblank.asm"

Hi: dc.b    "Hi", 0
Nothing:
    dc.b    0

    include "tests/text.test.asm"
    include "tests/clear.test.asm"
    include "tests/vblank.test.asm"
