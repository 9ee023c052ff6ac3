; Bank 0 stays in slot 0 and holds the library and the code under test. The suite's banks take turns in slot 1.

.ifdef zest.SUITE_BANKS
    .define zest.LAST_BANK zest.SUITE_BANKS
.else
    .define zest.LAST_BANK 1
.endif

.if zest.LAST_BANK < 1 || zest.LAST_BANK > 255
    .fail "zest.SUITE_BANKS must be from 1 to 255"
.endif

.define zest.RAM_SLOT 3

; The mapper's registers are mirrored in the last bytes of RAM, so the stack starts below them.
.define zest.STACK_TOP $dff0
; The stack pointer at the start of a test. It points at the address that the bank returns to.
.define zest.TEST_STACK $dfee

.define zest.mapper.CONTROL $fffc
.define zest.mapper.SLOT_1 $fffe

.memorymap
    defaultslot 0
    slotsize $4000
    slot 0 $0000
    slot 1 $4000
    slot 2 $8000
    slotsize $2000
    slot 3 $c000
.endme

.rombankmap
    bankstotal zest.LAST_BANK + 1
    banksize $4000
    banks zest.LAST_BANK + 1
.endro

; An export console's BIOS starts only a cartridge with a header and a correct checksum.
.smstag

; For suites that use .asc with no table of their own. The library's own text is plain ASCII.
.asciitable
    map " " to "~" = 0
.enda

.macro "zest.setBank"
    .if NARGS != 1
        .fail "zest.setBank takes a bank number"
    .elif \1 < 0 || \1 > zest.LAST_BANK
        .fail "zest.setBank takes a bank from 0 to zest.SUITE_BANKS. Define that before including zest.asm"
    .elif \1 == 0
        .bank 0 slot 0
    .else
        .bank \1 slot 1
    .endif
.endm

zest.setBank 0
