; Four of these tests fail, each in a different way, because of a bug in src/. Select a failure and step back from
; it to find the cause. The answers are in ANSWERS.md.

.include "zest.asm"

.define RAM_SLOT zest.RAM_SLOT

.include "src/ram.asm"
.include "src/score.asm"
.include "src/sprites.asm"
.include "src/map.asm"
.include "src/boulder.asm"

.section "tests" appendto zest.suite
    .include "tests/score.test.asm"
    .include "tests/sprites.test.asm"
    .include "tests/map.test.asm"
    .include "tests/boulder.test.asm"
.ends
