describe "sprites.add"
    it "stores the position and the tile"
        xor a
        ld (sprites.count), a
        ld a, 7
        ld bc, 40 * 256 + 100
        call sprites.add
        expect.address.toContain sprites.count, 1
        expect.address.toContain sprites.ys, 40
        expect.address.toContain sprites.xsAndTiles, 100, 7

    it "changes only the flags"
        xor a
        ld (sprites.count), a
        zest.initRegisters
        call sprites.add
        expect.all.toBeUnclobberedExcept "f"
