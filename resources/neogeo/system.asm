; Zester's system ROM. It starts a cartridge as SNK's does, and has none of SNK's code.

    cpu     68000
    supmode on
    include "../lib/m68k/regdefs.asm"

SYSTEM_STACK    equ $10F300             ; the system's variables start here too
SYSTEM_RAM_END  equ $110000
HEADER_NAME     equ $100
HEADER_USER     equ $122
HEADER_PLAYER_START equ $128
REQUEST_STARTUP equ 0
REQUEST_GAME    equ 2
GAME_MODE       equ $80
COUNTRY_USA     equ 1
PLAIN_JOYSTICK  equ 1

; Zester shows the text after an `illegal` in this ROM as the reason for a crash. A console hangs in Halt.
stopWith macro reason
    illegal
    dc.b    reason, 0
    align   2
    endm

; The jump at the fixed address of a call.
entry macro address, routine
    org     address-SYSROM
    jmp     (routine).l
    endm

; A call that this ROM does not have.
missing macro call
    entry   call, .stop
    org     nextStop-SYSROM
.stop:
    stopWith "The program called call, which Zester's system ROM does not have"
nextStop set *
    endm

; Labels count from SYSROM, and org from the start of the ROM.
    org     0
    phase   SYSROM
Vectors:
    dc.l    SYSTEM_STACK, Reset
    dc.l    [23]Halt
    dc.l    SystemVblank, SystemTimer, SystemResetInterrupt
    dc.l    [4]Halt

    entry   $C00402, Reset
    rept    8                           ; the exceptions that cartridges hand on
    entry   *, Halt
    endm
    entry   SYS_INT1, SystemVblank
    entry   SYS_INT2, SystemTimer
    entry   SYS_RETURN, StartGame
    entry   SYS_IO, ReadJoysticks
    entry   SYS_FIX_CLEAR, ClearFix
    entry   SYS_LSP_1ST, ClearSprites
    entry   SYS_MESS_OUT, MessOut
    entry   SYS_CREDIT_CHECK, NothingToDo
    entry   SYS_CREDIT_DOWN, NothingToDo
    entry   SYS_CONTROLLER_SETUP, NothingToDo

nextStop set $C00600
    irp     name, SYS_READ_CALENDAR, SYS_SETUP_CALENDAR, SYS_CARD, SYS_CARD_ERROR, SYS_HOWTOPLAY, SYS_CHECKSUM
    missing name
    endm

    org     nextStop-SYSROM
Reset:
    move.w  #$2700,sr
    lea     SYSTEM_STACK,sp
    move.b  d0,REG_DIPSW
    move.b  d0,REG_SWPBIOS
    move.b  d0,REG_NOSHADOW
    move.b  d0,REG_PALBANK0
    move.w  #0,REG_LSPCMODE

    movea.l sp,a0
    move.w  #(SYSTEM_RAM_END-SYSTEM_STACK)/4-1,d1
    moveq   #0,d0
.clear:
    move.l  d0,(a0)+
    dbra    d1,.clear
    move.b  #COUNTRY_USA,BIOS_COUNTRY_CODE
    move.b  #PLAIN_JOYSTICK,BIOS_P1STATUS
    move.b  #PLAIN_JOYSTICK,BIOS_P2STATUS

    cmpi.l  #"NEO-",HEADER_NAME
    bne     .noHeader
    move.l  HEADER_NAME+4,d0
    clr.b   d0                          ; a version number
    cmpi.l  #"GEO"<<8,d0
    bne     .noHeader
    moveq   #REQUEST_STARTUP,d0
    bra     CallUser
.noHeader:
    stopWith "The cartridge has no NEO-GEO at $100. Include header.asm"

; SYS_RETURN. There is no eye-catcher and no coin slot, so whatever USER has finished, the game is next.
StartGame:
    move.w  #$2700,sr
    lea     SYSTEM_STACK,sp
    move.b  d0,REG_DIPSW
    move.b  #1,BIOS_USER_MODE           ; title or demo
    moveq   #REQUEST_GAME,d0

; d0.b: the request. USER starts with interrupts off, an empty stack and a clear screen.
CallUser:
    bsr     ClearFix
    bsr     ClearSprites
    move.l  #BIOS_MESS_BUFFER,BIOS_MESS_POINT
    clr.b   BIOS_MESS_BUSY
    move.b  d0,BIOS_USER_REQUEST
    move.b  #GAME_MODE,BIOS_SYSTEM_MODE
    move.b  d0,REG_DIPSW
    move.b  d0,REG_SWPROM
    move.b  d0,REG_CRTFIX
    move.w  #7,REG_IRQACK
    jmp     HEADER_USER

; SYS_INT1: the VBlank handler while bit 7 of BIOS_SYSTEM_MODE is clear.
SystemVblank:
    move.w  #4,REG_IRQACK
    move.b  d0,REG_DIPSW
    bsr     ReadJoysticks
    bsr     MessOut
    rte

; SYS_INT2.
SystemTimer:
    move.w  #2,REG_IRQACK
    rte

SystemResetInterrupt:
    move.w  #1,REG_IRQACK
    rte

; A home console has no credits to check or take, and both controllers are always plain joysticks.
NothingToDo:
    rts

Halt:
    move.b  d0,REG_DIPSW
    bra     Halt

    include "clear.asm"
    include "joysticks.asm"
    include "mess-out.asm"
