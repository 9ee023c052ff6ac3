; Run these tests with "zester test .", or open them with "zester ."

    include "zest.asm"
    include "regdefs.asm"

; The code under test. zester.json names the folder that it is in.
    include "health.asm"

; The tests come last, since each runs into whatever follows it.
    include "health.test.asm"
