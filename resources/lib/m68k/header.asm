; A cartridge's vectors and header. Include it after regdefs.asm; it ends below $300.
;
; The program defines the labels VBLANK and USER. If it defines HAS_TIMER above this include, it also defines the
; label TIMER, for the timer interrupt. NGH, the cartridge's number, may be defined there too.
;
; SNK's system ROMs also look for a piece of SNK's code through the pointer at $182. It is not here.
;
; A test suite has the test library's header instead, so that it can include a whole game.

    ifndef zest.PROTOCOL_VERSION
    ifndef NGH
NGH equ $0052
    endif

    org 0
    dc.l    $10F300, $C00402            ; stack, reset
    dc.l    $C00408, $C0040E, $C00414   ; bus error, address error, illegal instruction
    dc.l    [3]$C00426                  ; division by zero, chk, trapv
    dc.l    $C0041A, $C00420            ; privilege violation, trace
    dc.l    [5]$C00426                  ; line A, line F, reserved
    dc.l    $C0042C                     ; uninitialised interrupt
    dc.l    [8]$C00426                  ; reserved
    dc.l    $C00432                     ; spurious interrupt
    dc.l    VBLANK
    ifdef HAS_TIMER
    dc.l    TIMER
    else
    dc.l    HeaderTimer
    endif
    dc.l    HeaderReset
    dc.l    [36]$C00426                 ; levels 4 to 7, traps, reserved

    dc.b    "NEO-GEO", 0
    dc.w    NGH
    dc.l    $100000                     ; size of the P ROM
    dc.l    RAMSTART                    ; the block that an arcade board keeps, and its size
    dc.w    0
    dc.b    2, 0                        ; no eye-catcher
    dc.l    [3]HeaderSettings           ; for Japan, the USA and Europe
    jmp     (USER).l                    ; $122
    jmp     (HeaderIgnore).l            ; a player pressed start
    jmp     (HeaderIgnore).l            ; the demo ends
    jmp     (HeaderIgnore).l            ; a coin went in

    org $200
HeaderSettings:
    dc.b    "ZESTER          "
    dc.b    [6]$FF, [10]0               ; no options

HeaderTimer:
    move.w  #2,REG_IRQACK
    rte

HeaderReset:
    move.w  #1,REG_IRQACK
    rte

HeaderIgnore:
    rts
    endif
