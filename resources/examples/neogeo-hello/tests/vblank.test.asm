    describe "VBLANK"

    it "acknowledges the interrupt and counts the frame"
        clr.w   Frames
        zest.vblank.use VBLANK
        zest.waitForVBlank
        expect.port.toHaveReceived REG_IRQACK, 4
        expect.address.toContain.w Frames, 1
