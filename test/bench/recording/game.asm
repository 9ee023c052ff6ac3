; The Z80 workload of recording.bench.ts. Each frame it moves 64 objects as the buttons say, and then waits in a loop
; for the VBlank handler, which uploads them. About half of each frame is work.

.memorymap
  defaultslot 0
  slotsize $4000
  slot 0 $0000
  slot 1 $4000
  slot 2 $8000
.endme
.rombanksize $4000
.rombanks 4

.define OBJECT_COUNT 64
.define OBJECT_SIZE 4

.enum $c000
  frameSeen db
  buttons db
  objects dsb OBJECT_COUNT * OBJECT_SIZE
.ende

.bank 0 slot 0
.org 0
  di
  im 1
  ld sp, $dff0
  jp main
.org $38
  jp onFrame

.org $100
main:
  ld de, $8160 ; display and frame interrupts on
  call sendCommand
  ei
-:
  call waitForFrame
  in a, ($dc)
  ld (buttons), a
  call moveObjects
  jr -

sendCommand:
  ld a, e
  out ($bf), a
  ld a, d
  out ($bf), a
  ret

waitForFrame:
  xor a
  ld (frameSeen), a
-:
  ld a, (frameSeen)
  or a
  jr z, -
  ret

moveObjects:
  ld ix, objects
  ld b, OBJECT_COUNT
-:
  push bc
  call moveObject
  pop bc
  ld de, OBJECT_SIZE
  add ix, de
  djnz -
  ret

moveObject:
  ld a, (buttons)
  add a, b
  add a, (ix+0)
  ld (ix+0), a
  adc a, (ix+1)
  ld (ix+1), a
  ld b, 8
-:
  rrca
  xor b
  djnz -
  xor (ix+2)
  ld (ix+2), a
  ret p
  inc (ix+3)
  ret

onFrame:
  push af
  push bc
  push de
  push hl
  in a, ($bf)
  ld de, $7f00 ; write to the sprite table
  call sendCommand
  ld hl, objects
  ld bc, $00be
  otir
  ld a, 1
  ld (frameSeen), a
  pop hl
  pop de
  pop bc
  pop af
  ei
  ret
