describe "score.add"
    it "adds in decimal"
        setScore $00, $00, $25
        ld de, $0017
        call score.add
        expect.address.toContain score, $42, $00, $00

    it "carries through every byte"
        setScore $09, $99, $50
        ld de, $0050
        call score.add
        expect.address.toContain score, $00, $00, $10

    it "stops at 999,999"
        setScore $99, $95, $00
        ld de, $1000
        call score.add
        expect.address.toContain score, $99, $99, $99

    it "changes only AF"
        zest.initRegisters
        call score.add
        expect.all.toBeUnclobberedExcept "af"
