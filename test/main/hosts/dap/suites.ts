/** The same two tests for each CPU. Comments mark the lines that the adapter's tests look for. */
const Z80 = `.include "zest.asm"
.ramsection "variables" slot zest.RAM_SLOT
  total dw
  spare dw
.ends
.macro addOne
  inc l ; add
  ld (total), hl ; store
.endm
.section "code" free
bump:
  addOne ; use
  ; no code
  ret ; return
sum:
  sub b ; bug
  ret
.ends
.section "suite" appendto zest.suite
describe "sums"
it "counts"
  ld hl, 0 ; first
  call bump ; call 1
  call bump ; call 2
  call bump
  expect.hl.toBe 3 ; last
it "adds"
  ld a, 5 ; start of failure
  ld b, 3
  call sum
  expect.a.toBe 8 ; assertion
.ends
`;

const M68000 = ` include "zest.asm"
total equ $100010
spare equ $100012
addOne macro
  addq.l #1,d0 ; add
  move.w d0,total ; store
  endm
bump:
  addOne ; use
  ; no code
  rts ; return
sum:
  sub.l d1,d0 ; bug
  rts
 describe "sums"
 it "counts"
  moveq #0,d0 ; first
  bsr bump ; call 1
  bsr bump ; call 2
  bsr bump
  expect.d0.toBe 3 ; last
 it "adds"
  moveq #5,d0 ; start of failure
  moveq #3,d1
  bsr sum
  expect.d0.toBe 8 ; assertion
`;

/** `total` holds the bytes of the word 2. */
export const SUITES = [
  { cpu: 'Z80', source: Z80, counter: 'hl', total: [2, 0], code: { add: 'inc l', returnBytes: 'C9' } },
  {
    cpu: '68000',
    source: M68000,
    counter: 'd0',
    total: [0, 2],
    code: { add: 'addq.l #1,d0', returnBytes: '4E 75' },
  },
];

/** Makes the second test pass, which spares a launch the search for suspects. */
export const mended = (source: string) => source.replace('toBe 8', 'toBe 2');
