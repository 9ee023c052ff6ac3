; Takes the digits as they read: setScore $01, $23, $40 is 12,340.
.macro "setScore" args high middle low
    ld a, low
    ld (score), a
    ld a, middle
    ld (score + 1), a
    ld a, high
    ld (score + 2), a
.endm

describe "score.add"
    it "adds in decimal"
        setScore $00, $00, $25
        ld de, $0017
        call score.add
        expect.address.toContain score, $42, $00, $00

    it "carries into the ten thousands"
        setScore $00, $99, $50
        ld de, $0050
        call score.add
        expect.address.toContain score, $00, $00, $01

    it "reaches 100,000"
        setScore $09, $99, $50
        ld de, $0050
        call score.add
        ld a, (score + 2)
        expect.a.toBe $10
