; The frame interrupt: the timeout, and a test's own VBlank handler.

.ifdef zest.defaultTimeout
    .define zest.TIMEOUT_FRAMES zest.defaultTimeout
.else
    .define zest.TIMEOUT_FRAMES 10
.endif

.if zest.TIMEOUT_FRAMES < 0 || zest.TIMEOUT_FRAMES > 255
    .fail "zest.defaultTimeout must be from 0 to 255 frames"
.endif

; V counter values. A PAL console repeats those from $ba during VBlank, so only lower ones mean active display.
.define zest.LINE_REPEATS_FROM $ba
.define zest.LINE_AFTER_INTERRUPT $c2

.macro "zest.setTimeout"
    .if NARGS != 1
        .fail "zest.setTimeout takes a number of frames"
    .elif \1 < 0 || \1 > 255
        .fail "A timeout must be from 0 to 255 frames"
    .endif
    call zest.run.setTimeout
    .db \1
.endm

.macro "zest.waitForVBlank"
    call zest.run.waitForVBlank
.endm

.macro "zest.vblank.start"
    call zest.run.setVBlankHandler
    zest.inline.openHandler
.endm

.macro "zest.vblank.end"
    zest.inline.closeHandler
.endm

.orga $0038
.section "zest.interruptVector" force keep
    zest.code.interrupt:
        jp zest.interrupt
    zest.code.interrupt.end:
.ends

.orga $0066
.section "zest.pauseVector" force keep
    zest.code.pause:
        retn
    zest.code.pause.end:
.ends

.section "zest.interrupts" appendto zest.code
    zest.interrupt:
        push af
        push hl
        in a, (zest.vdp.CONTROL)
        call zest.ports.noteVdpStatus
        rla
        call c, zest.vblank
        pop hl
        pop af
        ei
        ret

    zest.vblank:
        ld hl, zest.scratch.frames
        inc (hl)
        ld hl, (zest.state.framesLeft)
        ld a, h
        cpl
        cp l
        jp nz, zest.event.overwrite
        ld a, (zest.state.running)
        or a
        ret z
    zest.event.frame:
        dec l
        jp z, zest.event.timeout
        inc h
        ld (zest.state.framesLeft), hl

        ld hl, (zest.state.vblankHandler)
        ld a, h
        or l
        ret z
        push bc
        push de
        push ix
        push iy
        ex af, af'
        exx
        push af
        push bc
        push de
        push hl
        exx
        ex af, af'
        call zest.callHL
        ex af, af'
        exx
        pop hl
        pop de
        pop bc
        pop af
        exx
        ex af, af'
        pop iy
        pop ix
        pop de
        pop bc
        ret

    zest.callHL:
        jp (hl)

    ; Allows A whole frames, on top of what is left of this one. Changes A and DE.
    zest.timeout.set:
        inc a
        ld e, a
        cpl
        ld d, a
        ld (zest.state.framesLeft), de
        ret

    zest.run.setTimeout:
        zest.inline.enter
        ld a, (hl)
        call zest.timeout.set
        jp zest.inline.leaveAfterByte

    zest.run.setVBlankHandler:
        zest.inline.enter
        call zest.inline.readHandler
        ld (zest.state.vblankHandler), de
        jp zest.inline.leave

    ; Watches the V counter, which works with interrupts off and takes no flag from the handler. It watches the
    ; count of VBlanks too, as a long handler may hide the lines that it waits for.
    zest.run.waitForVBlank:
        push af
        push hl
        ld hl, (zest.scratch.frames)
    -:  ld a, (zest.scratch.frames)
        cp l
        jr nz, +
        in a, (zest.vdp.V_COUNTER)
        cp zest.LINE_REPEATS_FROM
        jr nc, -
    -:  ld a, (zest.scratch.frames)
        cp l
        jr nz, +
        in a, (zest.vdp.V_COUNTER)
        cp zest.LINE_AFTER_INTERRUPT
        jr c, -
    +:  pop hl
        pop af
        ret
.ends
