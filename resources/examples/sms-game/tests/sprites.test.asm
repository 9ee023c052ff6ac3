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
    it "writes each Y and then ends the table"
        ld bc, 40 * 256 + 100
        call sprites.add
        zest.waitForVBlank
        call sprites.copyToVram

        ld hl, $3f00 ; read the sprite table back
        call vdp.command
        in a, (vdp.DATA)
        expect.a.toBe 40
        in a, (vdp.DATA)
        expect.a.toBe sprites.END
