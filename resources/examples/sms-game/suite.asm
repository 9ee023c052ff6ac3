; The tests of a small Master System game. Run them with: zester test suite.asm

.include "zest.asm"

; The game's own readPort macro is "in a, (port)". This one lets a test press the buttons.
.macro "readPort" args port
    zest.ports.loadA port
.endm

; The sound driver is left out of the suite. A mock stands in for it.
.ramsection "mocks" appendto zest.mocks
    sound.play instanceof zest.Mock
.ends

.define RAM_SLOT zest.RAM_SLOT

.include "src/score.asm"
.include "src/collision.asm"
.include "src/sprites.asm"
.include "src/rle.asm"
.include "src/player.asm"

.include "tests/fixtures.asm"

.section "tests" appendto zest.suite
    .include "tests/score.test.asm"
    .include "tests/collision.test.asm"
    .include "tests/sprites.test.asm"
    .include "tests/rle.test.asm"
    .include "tests/player.test.asm"
.ends
