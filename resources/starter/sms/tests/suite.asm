; Run these tests with "zester test .", or open them with "zester ."

.include "zest.asm"

; The code under test. zester.json names the folder that it is in.
.include "health.asm"

.section "tests" appendto zest.suite
    .include "health.test.asm"
.ends
