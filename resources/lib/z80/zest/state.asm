; The library's RAM. The position (the current describe and test) has a checksum and a backup in VRAM, so the ROM can
; name a test that wiped RAM.

; These count the position's bytes from zest.state.describe, without and with the checksum.
.define zest.POSITION_SIZE 8
.define zest.SEALED_SIZE 10

; The backup lies in the gap between the two halves of the sprite table, which the video chip never reads.
.define zest.BACKUP_ADDRESS $3f40

.ramsection "zest.ram" slot zest.RAM_SLOT keep
    zest.state.describe: dw ; its name, or 0
    zest.state.describeBank: db
    zest.state.test: dw ; its name, or 0 between tests
    zest.state.bank: db
    zest.state.passed: dw
    zest.state.checksum: dw

    zest.state.running: db
    ; The interrupt handler checks this pair, which one instruction writes so that it never sees half a change.
    zest.state.framesLeft: db
    zest.state.framesLeftInverted: db
    zest.state.vblankHandler: dw ; or 0

    zest.scratch.frames: db ; counts VBlanks
    zest.scratch.portDC: db
    zest.scratch.portDD: db
    zest.scratch.vdpStatus: db
    zest.scratch.isVdpStatusMocked: db
.ends

.section "zest.state" appendto zest.code
    ; Sums the position at HL into DE, and leaves HL at its checksum. The seeds are such that no fill of RAM with
    ; one value passes.
    zest.position.sum:
        ld de, $5aa5
        ld b, zest.POSITION_SIZE
    -:  ld a, (hl)
        inc hl
        add a, e
        ld e, a
        add a, d
        ld d, a
        djnz -
        ret

    ; Sets Z if the position in RAM is intact.
    zest.position.verify:
        ld hl, zest.state.describe
    ; Sets Z if the position at HL is intact.
    zest.position.verifyAt:
        call zest.position.sum
        ld a, (hl)
        cp e
        ret nz
        inc hl
        ld a, (hl)
        cp d
        ret

    ; Call after changing the position.
    zest.position.seal:
        ld hl, zest.state.describe
        call zest.position.sum
        ld (zest.state.checksum), de
        ld hl, zest.vdp.WRITE_VRAM | zest.BACKUP_ADDRESS
        call zest.vdp.command
        ld hl, zest.state.describe
        ld b, zest.SEALED_SIZE
        jp zest.vdp.write

    ; Reads the backup into the bytes above the stack, and sets Z if it is intact.
    zest.position.readBackup:
        ld hl, zest.vdp.READ_VRAM | zest.BACKUP_ADDRESS
        call zest.vdp.command
        ld hl, zest.STACK_TOP
        ld b, zest.SEALED_SIZE
        call zest.vdp.read
        ld hl, zest.STACK_TOP
        jr zest.position.verifyAt

    ; Repairs a damaged position from the backup. If that is damaged too, the position names no describe and no test.
    zest.position.recover:
        call zest.position.verify
        ret z
        call zest.position.readBackup
        jr nz, zest.position.clear
        ld hl, zest.STACK_TOP
        ld de, zest.state.describe
        ld bc, zest.SEALED_SIZE
        ldir
        ret

    zest.position.clear:
        ld hl, zest.state.describe
        ld b, zest.SEALED_SIZE
    -:  ld (hl), 0
        inc hl
        djnz -
        ret
.ends
