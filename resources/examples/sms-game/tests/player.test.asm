describe "player.walk"
    it "stands still with no button pressed"
        call player.walk
        expect.address.toContain player.left, 100

    it "walks right"
        zest.mockController1 zest.RIGHT
        call player.walk
        expect.address.toContain player.left, 102

    it "stops at the left edge"
        ld a, 1
        ld (player.left), a
        zest.mockController1 zest.LEFT
        call player.walk
        expect.address.toContain player.left, 0

    it "stops at the right edge"
        ld a, player.MAX_LEFT - 1
        ld (player.left), a
        zest.mockController1 zest.RIGHT
        call player.walk
        expect.address.toContain player.left, player.MAX_LEFT

describe "player.collectCoin"
    it "scores 150 and plays the coin sound"
        zest.mock.start sound.play
            expect.a.toBe sound.COIN "Played the wrong sound"
        zest.mock.end

        ld iy, box.inside
        call player.collectCoin
        expect.carry.toBe 1
        expect.address.toContain score, $50, $01, $00
        expect.mock.toHaveBeenCalledTimes sound.play, 1

    it "leaves a coin that is out of reach"
        ld iy, box.alongside
        call player.collectCoin
        expect.carry.toBe 0
        expect.mock.toHaveBeenCalledTimes sound.play, 0
