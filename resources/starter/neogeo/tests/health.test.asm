    describe "TakeDamage"

    it "takes the damage from the health"
        moveq   #10,d0
        moveq   #3,d1
        jsr     TakeDamage
        expect.d0.toBe.w 7
        expect.zeroFlag.toBe 0

    it "stops at zero"
        moveq   #2,d0
        moveq   #3,d1
        jsr     TakeDamage
        expect.d0.toBe.w 0
        expect.zeroFlag.toBe 1

    it "changes only d0"
        zest.initRegisters
        jsr     TakeDamage
        expect.all.toBeUnclobberedExcept d0
