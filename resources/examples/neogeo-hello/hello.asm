; Hello world for the Neo Geo.
;
;   zester hello.asm    shows it
;   zester suite.asm    tests its routines

    cpu     68000
    supmode on
    include "regdefs.asm"
    include "header.asm"
    include "src/ram.asm"

    org     $300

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

; The system ROM comes here, and says in BIOS_USER_REQUEST what it wants.
USER:
    moveq   #0,d0
    move.b  BIOS_USER_REQUEST,d0
    lsl.w   #2,d0
    movea.l .requests(pc,d0.w),a0
    jmp     (a0)
.requests:
    dc.l    SYS_RETURN                  ; start-up: nothing to prepare
    dc.l    SYS_RETURN                  ; no eye-catcher
    dc.l    Game
    dc.l    Game                        ; title

Game:
    bsr     ClearRam
    bsr     ClearSprites
    bsr     ClearFix
    bsr     SetPalette
    bsr     Greet
.idle:
    stop    #$2000                      ; turns interrupts on, and sleeps until the next
    bra     .idle

    include "src/clear.asm"
    include "src/text.asm"
