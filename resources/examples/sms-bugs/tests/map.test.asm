describe "map.tileAt"
    it "finds the first tile"
        ld bc, 15 * 256 + 15
        call map.tileAt
        expect.hl.toBe map.tiles

    it "finds the last tile"
        ld bc, 191 * 256 + 255
        call map.tileAt
        expect.hl.toBe map.tiles + map.SIZE - 1

describe "map.clear"
    it "fills the map with sky"
        ld a, map.ROCK
        ld (map.tiles + map.SIZE - 1), a
        ld a, map.SKY
        call map.clear
        expect.address.toContain map.tiles, map.SKY, map.SKY
        expect.address.toContain map.tiles + map.SIZE - 1, map.SKY
