.include "zest.asm"
.include "lives.asm"

.section "tests" appendto zest.suite
    describe "addLife"

    it "adds one"
        ld a, 3
        call addLife
        expect.a.toBe 4

    it "stops at nine"
        ld a, 9
        call addLife
        expect.a.toBe 9

    describe "saveLives"

    it "keeps $(bug) [A](command:x)"
        ld a, 2
        call saveLives
        expect.a.toBe 2
.ends
