; A saucer among the stars, for the Master System.
;
;   zester game.asm    opens it; then choose Play
;
; The pad steers, button 1 speeds the stars up, and button 2 jumps to a new sky.
; That jump drops a frame. Stop playing, and the profile shows which routine is to blame.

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

.define STARS 40
.define PAD_PORT $dc
.define VDP_DATA $be
.define VDP_CONTROL $bf

; These are the bits of `held` and `pressed`.
.define UP 0
.define DOWN 1
.define LEFT 2
.define RIGHT 3
.define BOOST 4
.define JUMP 5

.ramsection "game" slot 1
    vblankSeen db
    held db
    pressed db
    seed dw
    saucerX db
    saucerY db
    starX ds STARS
    starY ds STARS
    starSpeed ds STARS
.ends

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
    call drawSprites
    call displayOn
    ei
-:  call waitForVblank
    call drawSprites
    call readPad
    call steerSaucer
    call moveStars
    ld a, (pressed)
    bit JUMP, a
    call nz, jumpToNewSky
    jr -

onVblank:
    push af
    in a, (VDP_CONTROL)         ; Reading the status ends the interrupt.
    ld a, 1
    ld (vblankSeen), a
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

.include "src/saucer.asm"
.include "src/stars.asm"
.include "src/video.asm"
