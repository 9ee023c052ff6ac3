describe "collision.overlaps"
    it "finds boxes that overlap at a corner"
        ld ix, box.hero
        ld iy, box.overlapping
        call collision.overlaps
        expect.carry.toBe 1

    it "finds them in either order"
        ld ix, box.overlapping
        ld iy, box.hero
        call collision.overlaps
        expect.carry.toBe 1

    it "finds a box inside another"
        ld ix, box.hero
        ld iy, box.inside
        call collision.overlaps
        expect.carry.toBe 1

    it "lets boxes stand side by side"
        ld ix, box.hero
        ld iy, box.alongside
        call collision.overlaps
        expect.carry.toBe 0

    it "lets one box rest on another"
        ld ix, box.hero
        ld iy, box.above
        call collision.overlaps
        expect.carry.toBe 0
