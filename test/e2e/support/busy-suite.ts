import { FIXTURES, send } from '../../support/z80-suites.ts';
import { suiteSource } from '../../support/suites.ts';

const DRAWING = `
.section "drawing" free
  colours: .db $00, $03, $0c, $30
  firstCell: .dw $0201
  draw:
    ${send(0xc000, 'colours', 4)}
    ${send(0xc010, 'colours', 4)}
    ${send(0x4020, 'ring', 32)}
    ${send(0x6020, 'ring', 32)}
    ${send(0x7802, 'firstCell', 2)}
    ${send(0x7f00, 'spriteYs', 4)}
    ${send(0x7f80, 'spritePairs', 6)}
    ret
  ; Beeps with A from 3 down to 1.
  chime:
    ld a, 3
  @next:
    push af
    call beep ; the mock
    call delay
    pop af
    ld (buffer), a
    dec a
    jr nz, @next
    ret
.ends`;

/** Its first test has something for every lane of the timeline. The second is only slow. */
export const BUSY_SUITE = suiteSource(
  `describe "the title"
it "draws <b>and</b> chimes"
  call draw
  call chime
  expect.mock.toHaveBeenCalledTimes beep, 3
  ld ($1000), a ; to ROM
  ld a, 1
  ld ($fffe), a
  ld b, 44
- push bc
  call delay
  pop bc
  djnz -
  ld a, (buffer)
  expect.a.toBe 1
it "waits"
  zest.setTimeout 2
  ld de, 9000
- dec de
  ld a, d
  or e
  jr nz, -
it.skip "is to come"`,
  FIXTURES + DRAWING,
);
