describe "rle.unpack"
    it "repeats a byte"
        ld hl, packed.floor
        ld de, unpacked
        call rle.unpack
        expect.address.toContain unpacked, $11, $11, $11, $11
        expect.de.toBe unpacked + 4

    it "mixes copies and repeats"
        ld hl, packed.ledge
        ld de, unpacked
        call rle.unpack
        expect.address.toContain unpacked, $20, $21, $22, $22, $22, $23

    it "writes nothing for an empty map"
        ld hl, packed.empty
        ld de, unpacked
        call rle.unpack
        expect.de.toBe unpacked
        expect.hl.toBe packed.empty + 1
