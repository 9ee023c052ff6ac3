; These tests are assembly, and make a ROM of their own that also runs on a console.
; That suits routines which need no hardware. game.test.ts tests the game as it ships.

.include "zest.asm"

.define RAM_SLOT zest.RAM_SLOT
.include "src/ram.asm"
.include "src/fuel.asm"
.include "src/score.asm"

.macro "setWord" args address, value
    ld hl, value
    ld (address), hl
.endm

.section "tests" appendto zest.suite
    describe "addScore"

    it "adds in decimal"
        setWord score, $0175
        ld a, $25
        call addScore
        ld hl, (score)
        expect.hl.toBe $0200

    it "stops at 9999"
        setWord score, $9990
        ld a, $25
        call addScore
        ld hl, (score)
        expect.hl.toBe $9999

    describe "burnFuel"

    it "burns one unit"
        setWord fuel, 256
        call burnFuel
        ld hl, (fuel)
        expect.hl.toBe 255

    it "leaves an empty tank empty"
        setWord fuel, 0
        call burnFuel
        ld hl, (fuel)
        expect.hl.toBe 0
.ends
