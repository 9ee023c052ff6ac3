; One long test that mixes what games do: block copies, a checksum, a sort, indexed object updates, multiplication,
; BCD, a bank switch and VRAM uploads. Each round's data comes from the last one's. Interrupts are off, so that every
; emulator runs the same instructions.

.include "zest.asm"

.define ROUNDS 3000
.define OBJECT_COUNT 32
.define OBJECT_SIZE 8

.ramsection "workload" slot zest.RAM_SLOT
  workloadState: .db
  roundsLeft: dw
  seed: dw
  crc: dw
  score: dw
  buffer: dsb 256
  objects: dsb OBJECT_COUNT * OBJECT_SIZE
  workloadStateEnd: db
.ends

.section "suite" appendto zest.suite
  describe "the workload"
  it "runs every round"
    di
    call play
    ld hl, (roundsLeft)
    expect.hl.toBe 0
    ei
.ends

.section "workload routines" free

play:
  ld hl, workloadState
  ld de, workloadState + 1
  ld bc, workloadStateEnd - workloadState - 1
  ld (hl), 1
  ldir
  ld de, $8140 ; display on
  call sendCommand
  ld hl, ROUNDS
-:
  ld (roundsLeft), hl
  ld a, h
  or l
  ret z
  call playRound
  ld hl, (roundsLeft)
  dec hl
  jr -

playRound:
  call fillBuffer
  call checksum
  ld hl, buffer
  ld de, objects
  ld bc, OBJECT_COUNT * OBJECT_SIZE
  ldir
  call sort
  call moveObjects
  ld a, (crc)
  ld ($ffff), a
  jp upload

; A 16-bit xorshift.
random:
  push hl
  ld hl, (seed)
  ld a, h
  rra
  ld a, l
  rra
  xor h
  ld h, a
  ld a, l
  rra
  ld a, h
  rra
  xor l
  ld l, a
  xor h
  ld h, a
  ld (seed), hl
  pop hl
  ret

fillBuffer:
  ld hl, buffer
  ld b, 0
-:
  call random
  ld (hl), a
  inc hl
  djnz -
  ret

; CRC-16 of the buffer's first 64 bytes.
checksum:
  ld hl, (crc)
  ld de, buffer
  ld c, 64
--:
  ld a, (de)
  inc de
  xor h
  ld h, a
  ld b, 8
-:
  add hl, hl
  jr nc, +
  ld a, h
  xor $10
  ld h, a
  ld a, l
  xor $21
  ld l, a
+:
  djnz -
  dec c
  jr nz, --
  ld (crc), hl
  ret

; Bubble sort of the buffer's first 24 bytes.
sort:
  ld c, 23
--:
  ld hl, buffer
  ld b, c
-:
  ld a, (hl)
  inc hl
  cp (hl)
  jp c, +
  ld d, (hl)
  ld (hl), a
  dec hl
  ld (hl), d
  inc hl
+:
  djnz -
  dec c
  jp nz, --
  ret

moveObjects:
  ld ix, objects
  ld b, OBJECT_COUNT
-:
  ld a, (ix+0)
  add a, (ix+2)
  ld (ix+0), a
  ld a, (ix+1)
  sub (ix+3)
  ld (ix+1), a
  bit 0, (ix+4)
  call nz, addScore
  set 7, (ix+4)
  dec (ix+5)
  exx
  ld c, (ix+0)
  ld e, (ix+1)
  call multiply
  sbc hl, de
  ld (ix+6), l
  ld (ix+7), h
  exx
  ld de, OBJECT_SIZE
  add ix, de
  djnz -
  ret

; hl = c * e
multiply:
  ld hl, 0
  ld d, l
  ld b, 8
-:
  srl c
  jr nc, +
  add hl, de
+:
  sla e
  rl d
  djnz -
  ret

addScore:
  push af
  ld hl, (score)
  ld a, $25
  add a, l
  daa
  ld l, a
  ld a, 0
  adc a, h
  daa
  ld h, a
  ld (score), hl
  pop af
  ret

; Copies the objects over the sprite table, no faster than the VDP allows in active display.
upload:
  ld de, $7f00
  call sendCommand
  ld hl, objects
  ld bc, $00be
-:
  outi
  jp nz, -
  ret

sendCommand:
  ld c, $bf
  out (c), e
  out (c), d
  ret

.ends
