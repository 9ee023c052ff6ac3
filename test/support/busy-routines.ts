/** Busy for about `frames` frames, with calls, stack, RAM, VRAM and bank switches. */
export const busyRoutines = (frames: number) => `
busy:
  ld de, ${Math.round((frames * 59_736) / 1_240)}
@outer:
  ld hl, $d000
  ld b, 10
@inner:
  call mix
  djnz @inner
  ld a, e
  and 1
  ld ($ffff), a
  dec de
  ld a, d
  or e
  jr nz, @outer
  ret
mix:
  push bc
  ld a, (hl)
  add a, e
  xor b
  ld (hl), a
  out ($be), a
  inc hl
  rlca
  rlca
  rlca
  nop
  pop bc
  ret`;
