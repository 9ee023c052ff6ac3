/** A Master System program with no test library. `main` starts at $100, with the stack set. */
export const gameSource = (main: string, rest = '') => `.memorymap
defaultslot 0
slotsize $4000
slot 0 $0000
slot 1 $4000
slot 2 $8000
.endme
.rombanksize $4000
.rombanks 4
.bank 0 slot 0
.org 0
  di
  im 1
  ld sp, $dff0
  jp main
.org $100
main:
${main}
${rest}
`;

export const ENABLE_VBLANK = 'ld a, $20\nout ($bf), a\nld a, $81\nout ($bf), a\nei';

/** Sleeps through each frame, and does 7 + 13 * 100 - 5 + 10 = 1,312 cycles of `work` in its VBlank. */
export const SLEEPY_GAME = gameSource(
  `${ENABLE_VBLANK}\n-: halt\njr -`,
  `work:
  ld b, 100
-: djnz -
  ret
.org $38
vblank:
  in a, ($bf)
  call work
  ei
  ret`,
);
