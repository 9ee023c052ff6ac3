    describe "ClearRam"

    it "clears the variables, and no more"
        move.w  #$1111,Variables
        move.l  #$22223333,VariablesEnd-2
        jsr     ClearRam
        expect.address.toContain.w Variables, 0
        expect.address.toContain.w VariablesEnd-2, 0, $3333

    describe "ClearSprites"

    it "hides a sprite"
        move.w  #SCB3+1,REG_VRAMADDR
        move.w  #(496-100)<<7|1,REG_VRAMRW      ; at line 100, one tile high
        move.w  #SCB4+1,REG_VRAMADDR
        move.w  #100<<7,REG_VRAMRW
        expect.sprites.count.toBe 1
        jsr     ClearSprites
        expect.sprites.count.toBe 0

    describe "ClearFix"

    it "blanks the map from corner to corner"
        jsr     ClearFix
        expect.fix.toHaveTile 0, 0, BLANK
        expect.fix.toHaveTile 39, 31, BLANK
