; Access to the video chip. Interrupts must be off: the handler's status read would split a command in two.

.define zest.vdp.V_COUNTER $7e
.define zest.vdp.DATA $be
.define zest.vdp.CONTROL $bf

.define zest.vdp.READ_VRAM $0000
.define zest.vdp.WRITE_VRAM $4000
.define zest.vdp.WRITE_REGISTER $8000
.define zest.vdp.WRITE_PALETTE $c000

.define zest.vdp.TILEMAP $3800
.define zest.vdp.SPRITE_TABLE $3f00

; Values of register 1.
.define zest.vdp.BLANK_WITH_INTERRUPTS $a0
.define zest.vdp.DISPLAY_ONLY $c0

.section "zest.vdp" appendto zest.code
    ; Sends the command in HL. Changes A.
    zest.vdp.command:
        in a, (zest.vdp.CONTROL) ; drops half a command that a test may have left
        ld a, l
        out (zest.vdp.CONTROL), a
        ld a, h
        out (zest.vdp.CONTROL), a
        ret

    ; Writes B bytes from HL, 33 cycles apart, which is safe in active display. Changes BC and HL.
    zest.vdp.write:
        ld c, zest.vdp.DATA
    -:  outi
        ret z
        jr -

    ; Reads B bytes to HL, at the same safe rate.
    zest.vdp.read:
        ld c, zest.vdp.DATA
    -:  ini
        ret z
        jr -

    ; Sets every register, with the display off, and clears VRAM.
    zest.vdp.reset:
        ld de, zest.vdp.registers
        ld h, >zest.vdp.WRITE_REGISTER
        ld b, 11
    -:  ld a, (de)
        ld l, a
        call zest.vdp.command
        inc de
        inc h
        djnz -

        ld hl, zest.vdp.WRITE_VRAM
        call zest.vdp.command
        xor a
        ld bc, $4000 / 256
    -:  out (zest.vdp.DATA), a
        djnz -
        dec c
        jr nz, -
        ret

    ; The unused bits of registers 2 to 5 are set because the first model's chip masks addresses with them.
    zest.vdp.registers:
        .db $04, zest.vdp.BLANK_WITH_INTERRUPTS, $ff, $ff, $ff, $ff, $ff, $00, $00, $00, $ff
.ends
