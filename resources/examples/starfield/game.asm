; A saucer among the stars, for the Master System.
;
;   zester game.asm    opens it; then choose Play
;   zester test .      runs its tests, of which three find a bug
;
; Catch the fuel pods before the tank runs dry. The pad steers, button 1 speeds the stars up,
; and button 2 jumps to a new sky.

.memorymap
    defaultslot 0
    slotsize $8000
    slot 0 $0000
    slotsize $2000
    slot 1 $c000
.endme
.rombanksize $8000
.rombanks 1
.smstag

.define RAM_SLOT 1
.define PAD_PORT $dc
.define VDP_DATA $be
.define VDP_CONTROL $bf

.include "src/ram.asm"

.bank 0 slot 0
.org 0
    di
    im 1
    ld sp, $dff0
    jp main

.org $38
    jp onVblank

; The Pause button comes here.
.org $66
    retn

.section "main" free
main:
    call setUpVideo
    xor a
    ld (held), a
    ld hl, $ace1
    ld (seed), hl
    ld a, 120
    ld (saucerX), a
    ld (saucerY), a
    call scatterStars
    call launchPod
    call startRound
    call drawSprites
    call displayOn
    ei
-:  call waitForVblank
    call drawSprites
    call drawGauges
    call readPad
    call steerSaucer
    call moveStars
    call movePod
    call catchPod
    call isTankEmpty
    call z, startRound
    ld a, (pressed)
    bit JUMP, a
    call nz, jumpToNewSky
    jr -

startRound:
    ld hl, 0
    ld (score), hl
    ld hl, FULL_TANK
    ld (fuel), hl
    ret

; Fuel burns here, so that it keeps time even when a frame is dropped.
onVblank:
    push af
    push hl
    in a, (VDP_CONTROL)         ; Reading the status ends the interrupt.
    ld a, 1
    ld (vblankSeen), a
    call burnFuel
    pop hl
    pop af
    ei
    ret

waitForVblank:
    xor a
    ld (vblankSeen), a
-:  ld a, (vblankSeen)
    or a
    jr z, -
    ret

; Sets `held`, and in `pressed` the buttons that were not held a frame ago.
readPad:
    ld a, (held)
    cpl
    ld b, a
    in a, (PAD_PORT)
    cpl
    ld (held), a
    and b
    ld (pressed), a
    ret
.ends

.include "src/fuel.asm"
.include "src/gauges.asm"
.include "src/pod.asm"
.include "src/saucer.asm"
.include "src/score.asm"
.include "src/stars.asm"
.include "src/video.asm"
