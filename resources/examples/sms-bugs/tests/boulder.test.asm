describe "boulder.drop"
    it "falls 16 pixels in 8 frames"
        ld a, boulder.FLOOR - 16
        call boulder.drop
        expect.a.toBe boulder.FLOOR
        expect.b.toBe 8

    it "lands on the floor from an odd height"
        ld a, boulder.FLOOR - 15
        call boulder.drop
        expect.a.toBe boulder.FLOOR
        expect.b.toBe 8
