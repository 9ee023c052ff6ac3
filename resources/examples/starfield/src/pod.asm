.define POD_POINTS $25
; The saucer catches a pod that is no further than this many pixels away, both across and down.
.define REACH 8

.section "pod" free
; Sends a new pod in from the right, at a random height below the gauges.
launchPod:
    ld a, 255
    ld (podX), a
    call random
    and 127
    add a, 32
    ld (podY), a
    ret

movePod:
    ld hl, podX
    dec (hl)
    ret nz
    jp launchPod

catchPod:
    ld a, (podY)
    ld b, a
    ld a, (saucerY)
    call isNear
    ret nc
    ld a, (podX)
    ld b, a
    ld a, (saucerX)
    add a, 4                    ; The saucer is 8 pixels wider than the pod.
    call isNear
    ret nc
    call refuel
    ld a, POD_POINTS
    call addScore
    jp launchPod

; Sets the carry flag if A and B are no more than REACH apart.
isNear:
    sub b
    add a, REACH
    cp 2 * REACH + 1
    ret
.ends
