; What the library needs of the machine, under names of its own: the game's regdefs.asm may be any version.

zest.ROM_END            equ $100000
zest.STACK_TOP          equ $10F300
zest.TEST_STACK         equ zest.STACK_TOP-4
; The library's RAM is a part of the system's that is unused while a game runs, so the game keeps all of its own.
zest.RAM_START          equ $10F400

zest.P1CNT              equ $300000
zest.WATCHDOG           equ $300001
zest.P2CNT              equ $340000
zest.STATUS_B           equ $380000
zest.NOSHADOW           equ $3A0001
zest.BRDFIX             equ $3A000B
zest.SWPROM             equ $3A0013
zest.VRAMADDR           equ $3C0000
zest.VRAMRW             equ $3C0002
zest.VRAMMOD            equ $3C0004
zest.LSPCMODE           equ $3C0006
zest.IRQACK             equ $3C000C
zest.PALETTES           equ $400000
zest.BACKDROP           equ $401FFE

zest.SYS_RESET          equ $C00402
zest.SYS_RETURN         equ $C00444
zest.USER_REQUEST       equ $10FDAE
zest.REQUEST_GAME       equ 2

zest.FIXMAP             equ $7000
zest.FIX_COLUMNS        equ 40
zest.FIX_ROWS           equ 32
zest.SCB2               equ $8000
zest.SCB3               equ $8200
zest.SCB4               equ $8400
zest.SPRITES            equ 381
zest.TOP_Y              equ 496         ; a sprite's Y counts upwards, and has this value on the picture's first line

zest.ACK_RESET          equ 1
zest.ACK_TIMER          equ 2
zest.ACK_VBLANK         equ 4
zest.ACK_ALL            equ 7

zest.SUPERVISOR_BIT     equ 13
zest.INTERRUPTS_ON      equ $2000
zest.INTERRUPTS_OFF     equ $2700

zest.NO_INPUT           equ 0
zest.UP                 equ $001
zest.DOWN               equ $002
zest.LEFT               equ $004
zest.RIGHT              equ $008
zest.BUTTON_A           equ $010
zest.BUTTON_B           equ $020
zest.BUTTON_C           equ $040
zest.BUTTON_D           equ $080
zest.START              equ $100
zest.SELECT             equ $200
