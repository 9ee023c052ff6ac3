.define FULL_TANK 2047
.define POD_FUEL 400

.section "fuel" free
; Burns one frame's fuel, if there is any. Changes A and HL.
burnFuel:
    call isTankEmpty
    ret z
    dec hl
    ld (fuel), hl
    ret

; Sets Z if there is no fuel. Returns the fuel in HL.
isTankEmpty:
    ld hl, (fuel)
    ld a, h
    or l
    ret

; Adds a pod's fuel, as far as the tank has room.
refuel:
    ld hl, (fuel)
    ld de, POD_FUEL
    add hl, de
    ld a, h
    cp (FULL_TANK >> 8) + 1
    jr c, +
    ld hl, FULL_TANK
+:  ld (fuel), hl
    ret
.ends
