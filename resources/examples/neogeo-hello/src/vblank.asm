; The 68000 comes here 60 times a second, once interrupts are on.
VBLANK:
    tst.b   BIOS_SYSTEM_MODE            ; bit 7 is clear while the system ROM wants the interrupt
    bmi     .ours
    jmp     SYS_INT1
.ours:
    move.w  #4,REG_IRQACK
    move.b  d0,REG_DIPSW                ; the watchdog resets the console after 8 frames without this
    addq.w  #1,Frames
    rte
