; The system ROM's reading of the joysticks. Its variables have a 1 for a held button.

FIRST_REPEAT    equ 16                  ; frames
NEXT_REPEAT     equ 8
START_1         equ 0                   ; bit numbers in BIOS_STATCURNT
START_2         equ 2

; These are offsets from a player's BIOS_PnSTATUS.
PREVIOUS        equ BIOS_P1PREVIOUS-BIOS_P1STATUS
CURRENT         equ BIOS_P1CURRENT-BIOS_P1STATUS
CHANGE          equ BIOS_P1CHANGE-BIOS_P1STATUS
REPEAT          equ BIOS_P1REPEAT-BIOS_P1STATUS
TIMER           equ BIOS_P1TIMER-BIOS_P1STATUS

; SYS_IO, for once a frame.
ReadJoysticks:
    movem.l d0-d1/a0,-(sp)
    lea     BIOS_P1STATUS,a0
    move.b  REG_P1CNT,d0
    bsr     UpdatePlayer
    lea     BIOS_P2STATUS,a0
    move.b  REG_P2CNT,d0
    bsr     UpdatePlayer

    move.b  REG_STATUS_B,d0
    not.b   d0
    andi.b  #$0F,d0
    move.b  BIOS_STATCURNT,d1
    not.b   d1
    and.b   d0,d1
    move.b  d0,BIOS_STATCURNT
    move.b  d1,BIOS_STATCHANGE
    bsr     OfferStart
    movem.l (sp)+,d0-d1/a0
    rts

; a0: the player's variables. d0.b: the joystick's register.
UpdatePlayer:
    not.b   d0
    move.b  CURRENT(a0),d1
    move.b  d1,PREVIOUS(a0)
    move.b  d0,CURRENT(a0)
    not.b   d1
    and.b   d0,d1
    move.b  d1,CHANGE(a0)
    move.b  d1,REPEAT(a0)
    cmp.b   PREVIOUS(a0),d0
    beq     .held
    move.b  #FIRST_REPEAT,TIMER(a0)
    rts
.held:
    subq.b  #1,TIMER(a0)
    bne     .done
    move.b  d0,REPEAT(a0)
    move.b  #NEXT_REPEAT,TIMER(a0)
.done:
    rts

; Tells the cartridge who has just pressed start. A home console needs no credit. d1.b: BIOS_STATCHANGE.
OfferStart:
    tst.b   BIOS_USER_MODE
    beq     .done
    moveq   #0,d0
    btst    #START_1,d1
    beq     .second
    addq.b  #1,d0
.second:
    btst    #START_2,d1
    beq     .offer
    addq.b  #2,d0
.offer:
    tst.b   d0
    beq     .done
    move.b  d0,BIOS_START_FLAG
    movem.l d2-d7/a1-a6,-(sp)
    jsr     HEADER_PLAYER_START
    movem.l (sp)+,d2-d7/a1-a6
.done:
    rts
