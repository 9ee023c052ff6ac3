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
    include "src/vblank.asm"
