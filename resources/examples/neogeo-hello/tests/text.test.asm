    describe "Greet"

    it "says hello"
        jsr     ClearFix
        jsr     SetPalette
        jsr     Greet
        expect.fix.toHaveText 13, 13, "Hello, world!"
        expect.fix.toHaveText 12, 16, "This is Neo Geo"

    it "is quick enough for one VBlank"
        zest.budget.start
        jsr     Greet
        expect.cycles.toBeAtMost 40*768

    describe "PrintTall"

    it "puts the bottom half of each letter under its top half"
        lea     Hi,a0
        move.w  #fixCell(5,10),d0
        jsr     PrintTall
        expect.fix.toHaveTile 5, 10, TOP_HALVES+'H'
        expect.fix.toHaveTile 5, 11, BOTTOM_HALVES+'H'
        expect.fix.toHaveTile 6, 10, TOP_HALVES+'i'
        expect.fix.toHaveTile 6, 11, BOTTOM_HALVES+'i'

    it "writes nothing for an empty text"
        jsr     ClearFix
        lea     Nothing,a0
        move.w  #fixCell(5,10),d0
        jsr     PrintTall
        expect.fix.toHaveTile 5, 10, BLANK

    it "changes only d0 and d1"
        zest.initRegisters
        lea     Hi,a0
        move.w  #fixCell(5,10),d0
        jsr     PrintTall
        expect.a0.toBe Hi
        expect.all.toBeUnclobberedExcept d0-d1/a0

    describe "SetPalette"

    it "makes the text white on blue"
        jsr     SetPalette
        expect.palette.toContain 0, BLACK, WHITE, MIDBLUE
