import { seededRandom } from './seeded-random.ts';
import { gameSource } from './sms-games.ts';

const ROUTINES = 5;
const numbers = (count: number) => Array.from({ length: count }, (_, index) => index);

/** Routines that call later ones in several ways. `pieces` and `endings` take a callee and a number of rounds. */
function randomRoutines(seed: number, pieces, endings): string {
  const { below, pick } = seededRandom(seed);
  return numbers(ROUTINES)
    .map((index) => {
      const code = (choices) =>
        pick(
          choices(
            index + 1 < ROUTINES ? `r${index + 1 + below(ROUTINES - index - 1)}` : 'leaf',
            1 + below(200),
          ),
        );
      return [`r${index}:`, ...numbers(2 + below(3)).map(() => code(pieces)), code(endings)].join('\n ');
    })
    .join('\n');
}

/**
 * A Master System game whose work changes from frame to frame. It has macros, tail calls, a jump table, a handler that
 * makes calls, and a long delay in some frames, for which Button 1 turns the display off.
 */
export function randomZ80Game(seed: number): string {
  const routines = randomRoutines(
    seed,
    (to, rounds) => [`spin ${rounds}`, `call ${to}`, `via ${to}`, `ld a, (tick)\n and 3\n call z, ${to}`],
    (to) => ['ret', `jp ${to}`, `ld hl, ${to}\n push hl\n ret`],
  );
  // A long poll is watched as it spins, so the profiler has state there that a checkpoint must keep.
  const padding = seed % 4 ? '' : 'nop\n '.repeat(12);
  const wait = seed % 2 ? 'halt' : `xor a\n ld (seen), a\n-: ${padding}ld a, (seen)\n or a\n jr z, -`;
  return `.define tick $c000\n.define seen $c001
.macro spin isolated\n ld b, \\1\n-: djnz -\n.endm
.macro via\n call \\1\n.endm
${gameSource(
  ` xor a\n ld (tick), a\n ld a, $60\n call setMode\n ei
--: call wait\n via update\n jr --`,
  `wait:\n ${wait}\n ret
setMode:\n out ($bf), a\n ld a, $81\n out ($bf), a\n ret
update:
 ld a, (tick)\n and 1\n add a, a\n ld e, a\n ld d, 0\n ld hl, _table\n add hl, de\n ld a, (hl)\n inc hl\n ld h, (hl)\n ld l, a
 jp (hl)
_even:\n call r0\n ret
_odd:\n ld a, (tick)\n and 6\n jp nz, r1
 in a, ($dc)\n and $10\n add a, a\n add a, a\n or $20\n call setMode
 ld c, ${20 + (seed % 30)}
-: spin 0\n dec c\n jr nz, -
 ld a, $60\n jp setMode
_table: .dw _even, _odd
${routines}
leaf:\n ret
onFrame:
 push af\n push bc\n push hl\n in a, ($bf)\n ld hl, tick\n inc (hl)\n ld a, 1\n ld (seen), a\n call r${ROUTINES - 1}
 pop hl\n pop bc\n pop af\n ei\n ret
.org $38\n jp onFrame`,
)}`;
}

/** A Neo Geo game of the same kind, whose jump table is one of branches. */
export function randomM68kGame(seed: number): string {
  const routines = randomRoutines(
    seed,
    (to, rounds) => [`spin ${4 * rounds}`, `bsr.w ${to}`, `via ${to}`],
    (to) => ['rts', `bra.w ${to}`, `pea ${to}\n rts`],
  );
  const wait = seed % 2 ? 'stop #$2000' : 'clr.b seen\n.poll:\n tst.b seen\n beq.s .poll';
  return ` cpu 68000\n supmode on
tick equ $100000\nseen equ $100002
spin macro rounds\n move.w #rounds,d0\nagain:\n dbra d0,again\n endm
via macro callee\n bsr.w callee\n endm
 org 0\n dc.l $10f300, start
 org $64\n dc.l onFrame
 org $100\n dc.b "NEO-GEO", 0
 org $122\n jmp start
 org $200
start:\n clr.w tick\n move.w #7,$3c000c\n move.w #$2000,sr
.loop:\n bsr.w wait\n via update\n bra.s .loop
wait:\n ${wait}\n rts
update:\n move.w tick,d0\n andi.w #1,d0\n lsl.w #2,d0\n jmp .table(pc,d0.w)
.table:\n bra.w .even\n bra.w .odd
.even:\n bsr.w r0\n rts
.odd:\n move.w tick,d0\n andi.w #6,d0\n bne.w r1\n spin ${21_000 + 500 * (seed % 20)}\n rts
${routines}
leaf:\n rts
onFrame:
 move.l d0,-(sp)\n move.w #4,$3c000c\n move.b d0,$300001\n addq.w #1,tick\n st seen\n bsr.w r${ROUTINES - 1}
 move.l (sp)+,d0\n rte
`;
}
