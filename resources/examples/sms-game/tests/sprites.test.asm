describe "sprites.add"
    it "stores each sprite after the last"
        ld a, 7
        ld bc, 40 * 256 + 100
        call sprites.add
        ld a, 8
        ld bc, 48 * 256 + 108
        call sprites.add

        expect.carry.toBe 0
        expect.address.toContain sprites.count, 2
        expect.address.toContain sprites.ys, 40, 48
        expect.address.toContain sprites.xsAndTiles, 100, 7, 108, 8

    it "refuses a 65th sprite"
        ld a, sprites.MAX
        ld (sprites.count), a
        call sprites.add
        expect.carry.toBe 1
        expect.address.toContain sprites.count, sprites.MAX

    it "changes only AF"
        zest.initRegisters
        call sprites.add
        expect.all.toBeUnclobberedExcept "af"

describe "sprites.copyToVram"
    it "writes the sprites and then ends the table"
        ld a, 7
        ld bc, 40 * 256 + 100
        call sprites.add
        zest.waitForVBlank
        call sprites.copyToVram

        expect.sprites.count.toBe 1
        expect.sprites.toContain 100, 40, 7

    it "copies a full table within VBlank"
        ld a, sprites.MAX
        ld (sprites.count), a
        ld hl, sprites.ys ; no test has filled the table yet
        ld b, sprites.MAX * 3
    -:  ld (hl), 0
        inc hl
        djnz -

        zest.waitForVBlank
        zest.budget.start
        call sprites.copyToVram
        expect.cycles.toFitInVBlank
        expect.scanlines.toBeAtMost 20
