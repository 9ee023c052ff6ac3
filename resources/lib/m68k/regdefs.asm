; The Neo Geo's addresses, under the names that the NeoGeo Development Wiki uses.

; Memory
RAMSTART            equ $100000     ; 64 KB, of which the system ROM has $10F300 and up
PALETTES            equ $400000     ; 256 palettes of 16 words
BACKDROP            equ $401FFE     ; the colour behind everything
BACKDROPCOLOR       equ BACKDROP
MEMCARD             equ $800000
SYSROM              equ $C00000

; VRAM, in words
SCB1                equ $0000       ; 64 words a sprite: tile and attributes, 32 times
FIXMAP              equ $7000       ; 40 columns of 32 rows
SCB2                equ $8000       ; shrink: horizontal << 8, vertical
SCB3                equ $8200       ; (496 - y) << 7, chain bit $40, height
SCB4                equ $8400       ; x << 7

; Inputs, which read 0 when pressed, and outputs
REG_P1CNT           equ $300000
REG_DIPSW           equ $300001     ; a write kicks the watchdog
REG_SYSTYPE         equ $300081
REG_SOUND           equ $320000
REG_STATUS_A        equ $320001
REG_P2CNT           equ $340000
REG_STATUS_B        equ $380000     ; start and select of both players
REG_POUTPUT         equ $380001
REG_SLOT            equ $380021

; Switches, set by writing any byte
REG_NOSHADOW        equ $3A0001
REG_SHADOW          equ $3A0011
REG_SWPBIOS         equ $3A0003     ; the system ROM's vectors
REG_SWPROM          equ $3A0013     ; the cartridge's vectors
REG_CRDUNLOCK1      equ $3A0005
REG_CRDLOCK1        equ $3A0015
REG_CRDLOCK2        equ $3A0007
REG_CRDUNLOCK2      equ $3A0017
REG_CRDREGSEL       equ $3A0009
REG_CRDNORMAL       equ $3A0019
REG_BRDFIX          equ $3A000B     ; the board's fix tiles
REG_CRTFIX          equ $3A001B     ; the cartridge's fix tiles
REG_SRAMLOCK        equ $3A000D
REG_SRAMUNLOCK      equ $3A001D
REG_PALBANK1        equ $3A000F
REG_PALBANK0        equ $3A001F

; The video chip, all words
REG_VRAMADDR        equ $3C0000
REG_VRAMRW          equ $3C0002
REG_VRAMMOD         equ $3C0004     ; added to the address after each write
REG_LSPCMODE        equ $3C0006
REG_TIMERHIGH       equ $3C0008
REG_TIMERLOW        equ $3C000A
REG_IRQACK          equ $3C000C     ; 4 VBlank, 2 timer, 1 reset
REG_TIMERSTOP       equ $3C000E

; Bit numbers in REG_P1CNT, BIOS_P1CURRENT and the other joystick bytes
CNT_UP              equ 0
CNT_DOWN            equ 1
CNT_LEFT            equ 2
CNT_RIGHT           equ 3
CNT_A               equ 4
CNT_B               equ 5
CNT_C               equ 6
CNT_D               equ 7

; Calls of the system ROM
SYS_INT1            equ $C00438     ; jump here from VBlank while the system has it
SYS_INT2            equ $C0043E
SYS_RETURN          equ $C00444     ; jump here at the end of USER
SYS_IO              equ $C0044A
SYS_CREDIT_CHECK    equ $C00450
SYS_CREDIT_DOWN     equ $C00456
SYS_READ_CALENDAR   equ $C0045C
SYS_SETUP_CALENDAR  equ $C00462
SYS_CARD            equ $C00468
SYS_CARD_ERROR      equ $C0046E
SYS_HOWTOPLAY       equ $C00474
SYS_CHECKSUM        equ $C0047A
SYS_FIX_CLEAR       equ $C004C2
SYS_LSP_1ST         equ $C004C8
SYS_MESS_OUT        equ $C004CE
SYS_CONTROLLER_SETUP equ $C004D4

; Variables of the system ROM
BIOS_SYSTEM_MODE    equ $10FD80     ; bit 7 is set while the game has VBlank
BIOS_MVS_FLAG       equ $10FD82
BIOS_COUNTRY_CODE   equ $10FD83
BIOS_GAME_DIP       equ $10FD84
BIOS_P1STATUS       equ $10FD94
BIOS_P1PREVIOUS     equ $10FD95
BIOS_P1CURRENT      equ $10FD96
BIOS_P1CHANGE       equ $10FD97
BIOS_P1REPEAT       equ $10FD98
BIOS_P1TIMER        equ $10FD99
BIOS_P2STATUS       equ $10FD9A
BIOS_P2PREVIOUS     equ $10FD9B
BIOS_P2CURRENT      equ $10FD9C
BIOS_P2CHANGE       equ $10FD9D
BIOS_P2REPEAT       equ $10FD9E
BIOS_P2TIMER        equ $10FD9F
BIOS_STATCURNT      equ $10FDAC
BIOS_STATCHANGE     equ $10FDAD
BIOS_USER_REQUEST   equ $10FDAE     ; 0 start-up, 1 eye-catcher, 2 game, 3 title
BIOS_USER_MODE      equ $10FDAF
BIOS_START_FLAG     equ $10FDB4
BIOS_MESS_POINT     equ $10FDBE
BIOS_MESS_BUSY      equ $10FDC2
BIOS_MESS_BUFFER    equ $10FF00

; Colours
BLACK               equ $8000
WHITE               equ $7FFF
RED                 equ $4F00
GREEN               equ $20F0
BLUE                equ $100F
CYAN                equ $30FF
MAGENTA             equ $5F0F
YELLOW              equ $6FF0
ORANGE              equ $6F70
MIDRED              equ $4700
MIDGREEN            equ $2070
MIDBLUE             equ $1007
MIDCYAN             equ $3077
MIDMAGENTA          equ $5707
MIDYELLOW           equ $6770
MIDGREY             equ $7777
