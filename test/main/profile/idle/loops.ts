/**
 * Loops for both CPUs, with ` / ` between statements. Each is the body of a routine, with its set-up before a `|`
 * and any tidying after another. The CPU's `handler` sets `flag` to 1 and clears `busy`, and `zero` stays 0.
 *
 * `waits` are idle in every round, and `work` in none. `watchedWaits` are work only for the round that ends them, and
 * each comes with the cycles of that round and of its set-up.
 */
import { lines, suiteSource as m68kSuiteSource } from '../../../support/m68k-suites.ts';
import { section, suiteSource } from '../../../support/suites.ts';

const z80 = (text: string) => text.replaceAll(' / ', '\n');

const nops = (count: number) => Array(count).fill('nop').join(' / ');

export const Z80 = {
  name: 'Z80',
  /** Takes 26 cycles a count. */
  delay: (count: number) => `ld bc, ${count} / -: dec bc / ld a, b / or c / jr nz, -`,
  delaysPerFrame: 2300,
  returnCycles: 10,
  handler: 'zest.vblank.start / ld a, 1 / ld (flag), a / xor a / ld (busy), a / zest.vblank.end',
  waits: {
    'a flag': '| -: ld a, (flag) / or a / jr z, -',
    'a flag that is cleared': 'ld hl, busy | -: ld a, (hl) / or a / jr nz, -',
    'or (hl)': 'ld hl, flag / xor a | -: or (hl) / jr z, -',
    'cp (hl)': 'ld hl, flag / xor a | -: cp (hl) / jp z, -',
    'a bit through IX': 'ld ix, flag | -: bit 0, (ix+0) / jr z, -',
    'the VDP status, by rlca': 'di | -: in a, ($bf) / rlca / jr nc, - | ei',
    'the VDP status, by rla': 'di | -: in a, ($bf) / rla / jr nc, - | ei',
    'the V counter': '| -: in a, ($7e) / cp 100 / jr nz, -',
    'a range of lines': '| -: in a, ($7e) / cp 100 / jr c, - / cp 110 / jr nc, -',
    'a port in C': 'ld c, $7e | -: in a, (c) / cp 100 / jr nz, -',
    'a halt in a loop': '| -: halt / ld a, (flag) / or a / jr z, -',
    'ei in a loop': '| -: ei / ld a, (flag) / or a / jr z, -',
    'a test at the top': '| -: ld a, (flag) / or a / jr nz, + / nop / jr - / +:',
    'either of two flags': '| -: ld a, (zero) / or a / jr nz, + / ld a, (flag) / or a / jr z, - / +:',
    'a call': '| -: call readFlag / jr z, -',
    'a call of a routine that branches': '| -: call readEither / jr z, -',
    'a call of another wait': '| -: call waitForLine / ld a, (flag) / or a / jr z, -',
    'push and pop': '| -: push hl / ld hl, flag / bit 0, (hl) / pop hl / jr z, -',
    'the shadow registers': 'exx / ld hl, flag / exx | -: exx / ld a, (hl) / exx / or a / jr z, -',
    'a test-and-clear': 'ld hl, flag | -: ld a, (hl) / ld (hl), 0 / or a / jr z, -',
    'the V counter wrapping': 'in a, ($7e) | -: ld b, a / in a, ($7e) / cp b / jr nc, -',
    'a port read through the library': '| -: zest.ports.loadA $7e / cp 60 / jr nz, -',
    'the VDP status through the library': 'di | -: nop / zest.ports.loadA $bf / rlca / jr nc, - | ei',
    'a controller through the library':
      '| -: zest.ports.loadA $dc / inc a / jr nz, + / ld a, (flag) / or a / jr z, - / +:',
  },
  watchedWaits: {
    'a poll that can call work': [
      '-: ld a, (zero) / or a / call nz, count / ld a, (flag) / or a / jr z, -',
      13 + 4 + 10 + 13 + 4 + 7,
    ],
    'a main loop': [
      '-: ld a, (flag) / or a / jr z, - / ld hl, counter / inc (hl) / jp z, -',
      13 + 4 + 7 + 10 + 11 + 10,
    ],
    'a long poll': [`-: ${nops(8)} / call readFlag / jr z, -`, 8 * 4 + 17 + 27 + 7],
    'a long poll of a port in C': [
      `ld c, $7e / -: ${nops(8)} / in a, (c) / cp 100 / jr nz, -`,
      7 + 8 * 4 + 12 + 7 + 7,
    ],
    'a long poll through the library': [
      `-: zest.ports.loadA $7e / ${nops(8)} / and $f0 / jr nz, -`,
      8 * 4 + 7 + 7,
    ],
    'a flag that is shifted out': ['ld hl, flag / -: srl (hl) / jr nc, -', 10 + 15 + 7],
    'a shift that loads its pointer': ['-: ld hl, flag / srl (hl) / jr nc, -', 10 + 15 + 7],
  },
  work: {
    djnz: 'ld b, 9 | -: djnz -',
    'a 16-bit delay': 'ld bc, 300 | -: dec bc / ld a, b / or c / jr nz, -',
    'a count in memory': 'ld hl, counter / ld (hl), 9 | -: dec (hl) / jr nz, -',
    'a count on the stack': 'ld hl, 9 / push hl | -: pop hl / dec l / push hl / jr nz, - | pop hl',
    'a count in a shadow register':
      "ld a, 9 / ex af, af' | -: ex af, af' / dec a / ld b, a / ex af, af' / inc b / dec b / jr nz, -",
    'a copy': 'ld hl, 0 / ld de, counter / ld bc, 2 | -: ldi / jp pe, -',
    'a search': 'ld hl, text | -: ld a, (hl) / inc hl / or a / jr nz, -',
    'a search that tests first': 'ld hl, text | -: ld a, (hl) / or a / jr z, + / inc hl / jr - / +:',
    'a linked list': 'ld hl, list | -: ld a, (hl) / inc hl / ld h, (hl) / ld l, a / or h / jr nz, -',
    'a division': 'ld hl, text / ld a, 200 | -: sub (hl) / jr nc, -',
    'a shift': 'ld a, 64 | -: srl a / jr nc, -',
    'a shift by bytes': 'ld hl, 5 | -: ld a, h / or a / jr nz, + / ld h, l / ld l, 0 / jr - / +:',
    'a clamp': 'ld a, 50 | -: cp 10 / jr c, + / ld a, 9 / jr - / +:',
    'a set-up on first use': '| -: ld a, (counter) / or a / jr nz, + / ld a, 1 / ld (counter), a / jr - / +:',
    'a count that some rounds skip':
      'ld b, 3 | -: ld a, b / or a / jr z, + / dec b / +: ld a, b / or a / jr nz, -',
    'a parser': 'ld hl, text | -: ld a, (hl) / cp 7 / call z, advance / or a / jr nz, -',
    'a search that steps under a condition':
      'ld hl, text | -: ld a, (hl) / cp 7 / jr nz, + / inc hl / +: or a / jr nz, -',
    'a count that could stall':
      '| -: ld a, (counter) / cp 9 / jr z, + / and $80 / jr nz, - / ld hl, counter / inc (hl) / jr - / +:',
    'a count that could be paused':
      'ld b, 9 | -: ld a, (zero) / or a / jr nz, - / ld hl, counter / inc (hl) / djnz -',
    'a sum that could be tried again': `| -: ld a, (zero) / ${nops(8)} / or a / jr nz, -`,
    'a check of a register': 'ld a, 5 | -: nop / cp 5 / jr nz, -',
    'a shift in memory': 'ld hl, counter / ld (hl), 64 | -: srl (hl) / jr nc, -',
    'a rotation in memory': 'ld hl, counter / scf | -: rr (hl) / jr nc, -',
    'a search of VRAM through the library': 'di | -: zest.ports.loadA $be / and 0 / jr nz, - | ei',
    'a search that steps at its top':
      'ld hl, text - 1 | --: inc hl / -: ld a, (hl) / cp 7 / jr z, -- / or a / jr nz, -',
    'a search of VRAM': 'di | -: in a, ($be) / and 0 / jr nz, - | ei',
    'a search of VRAM through C': 'di / ld c, $be | -: in a, (c) / and 0 / jr nz, - | ei',
    'sampling R': '| -: ld a, r / and 3 / jr z, -',
    'a wait with a timeout': 'ld b, 20 | -: ld a, (flag) / or a / jr nz, + / djnz - / +:',
    'a wait that counts': '| -: call count / ld a, (flag) / or a / jr z, -',
    'a wait with a delay': '| --: ld b, 9 / -: dec b / jr nz, - / ld a, (flag) / or a / jr z, --',
    'a wait that writes to a port': '| -: ld a, $9f / out ($7f), a / ld a, (flag) / or a / jr z, -',
    'a wait that stores the line': '| -: in a, ($7e) / ld (counter), a / cp 100 / jr nz, -',
  },
  suite: (bodies: string[], routines: string[]) =>
    suiteSource(
      bodies.map((body, index) => `it "case ${index}."\n${z80(body)}`).join('\n'),
      '.ramsection "variables" slot zest.RAM_SLOT\nflag db\nbusy db\nzero db\ncounter dw\nramCode dsb 16\n.ends\n' +
        [
          'arm: xor a / ld (flag), a / ld (zero), a / ld (counter), a / inc a / ld (busy), a / ret',
          'readFlag: ld a, (flag) / or a / ret',
          'readEither: ld a, (zero) / or a / ret nz / ld a, (flag) / or a / ret',
          'waitForLine: in a, ($7e) / cp 50 / jr nz, waitForLine / ret',
          'count: ld hl, counter / inc (hl) / ret',
          'advance: inc hl / ret',
          'text: .db 7, 7, 7, 0 / list: .dw list + 2, list + 4, 0',
          ...routines,
        ]
          .map((code, index) => section(`routine ${index}`, z80(code)))
          .join(''),
    ),
  call: (name: string) => `call ${name}`,
  routine: (name: string, code: string) => `${name}: / ${code} / ret`,
};

export const M68K = {
  name: '68000',
  /** Takes 10 cycles a count. */
  delay: (count: number) => `move.w #${count},d7 / dbra d7,*`,
  delaysPerFrame: 20300,
  returnCycles: 16,
  handler: 'zest.vblank.start / move.b #1,flag / clr.b busy / zest.vblank.end',
  waits: {
    'a flag': '| .a: tst.b flag / beq.s .a',
    'a flag through a register': 'lea busy,a0 | .a: tst.b (a0) / bne.s .a',
    'a flag through a pointer in memory':
      'move.l #flag,counter | .a: move.l counter,a0 / tst.b (a0) / beq.s .a',
    'a word that changes': 'moveq #0,d0 | .a: cmp.w flag,d0 / beq.s .a',
    'a kick of the watchdog': '| .a: move.b d0,REG_DIPSW / tst.b flag / beq.s .a',
    'a kick through a register': 'lea REG_DIPSW,a1 | .a: move.b flag,d0 / move.b d0,(a1) / beq.s .a',
    'the raster line': '| .a: move.w REG_LSPCMODE,d0 / lsr.w #7,d0 / cmp.w #$150,d0 / bne.s .a',
    'a stop in a loop': '| .a: stop #$2000 / tst.b flag / beq.s .a',
    'a test at the top': '| .a: tst.b flag / bne.s .b / nop / bra.s .a / .b:',
    'a call': '| .a: bsr readFlag / beq.s .a',
    movem: '| .a: movem.l d0/a0,-(sp) / lea flag,a0 / move.b (a0),d0 / movem.l (sp)+,d0/a0 / beq.s .a',
    'a test-and-clear': '| .a: bclr #0,flag / beq.s .a',
    'the raster line wrapping':
      'moveq #0,d0 | .a: move.w d0,d1 / move.w REG_LSPCMODE,d0 / lsr.w #7,d0 / cmp.w d1,d0 / bcc.s .a',
  },
  watchedWaits: {
    'a main loop': ['moveq #0,d0 / .a: tst.b flag / beq.s .a / addq.w #1,d0 / beq.s .a', 4 + 16 + 8 + 4 + 8],
    'a long poll': [`.a: ${nops(8)} / bsr.w readFlag / beq.s .a`, 8 * 4 + 18 + 32 + 8],
    'a flag that is shifted out': ['.a: lsr.w flag / beq.s .a', 20 + 8],
    'a shift with a kick of the watchdog': ['.a: move.b d0,REG_DIPSW / lsr.w flag / beq.s .a', 16 + 20 + 8],
  },
  work: {
    'a search that steps under a condition':
      'lea text,a0 | .a: move.b (a0),d0 / cmp.b #7,d0 / bne.s .b / addq.l #1,a0 / .b: tst.b d0 / bne.s .a',
    'a count that could stall':
      'clr.w counter | .a: move.w counter,d0 / cmp.w #9,d0 / beq.s .b / tst.w d0 / bmi.s .a / addq.w #1,counter / bra.s .a / .b:',
    'a count that could be paused': 'clr.w counter / moveq #9,d0 | .a: tst.w counter / bne.s .a / dbra d0,.a',
    'a sum that could be tried again': `clr.w counter | .a: move.w counter,d0 / ${nops(8)} / bne.s .a`,
    'a check of a register': 'moveq #5,d0 | .a: nop / cmp.w #5,d0 / bne.s .a',
    'a shift in memory': 'move.w #64,counter | .a: lsr.w counter / bcc.s .a',
    'a search that steps at its top':
      'lea text-1,a0 | .a: addq.l #1,a0 / .b: cmp.b #7,(a0) / beq.s .a / tst.b (a0) / bne.s .b',
    dbra: 'moveq #9,d0 | .a: dbra d0,.a',
    'a wait with a timeout': 'moveq #9,d0 | .a: tst.b flag / dbne d0,.a',
    'a count in memory': 'move.w #9,counter | .a: subq.w #1,counter / bne.s .a',
    'a delay that kicks the watchdog': 'moveq #9,d1 | .a: move.b d0,REG_DIPSW / subq.w #1,d1 / bne.s .a',
    'a search': 'lea table,a0 | .a: cmp.b #$66,(a0)+ / bne.s .a',
    'a linked list': 'lea list,a0 | .a: move.l (a0),a0 / move.l a0,d0 / bne.s .a',
    'a wait that counts': '| .a: addq.l #1,d0 / tst.b flag / beq.s .a',
    'a wait that writes to VRAM': '| .a: move.w d0,REG_VRAMRW / tst.b flag / beq.s .a',
    'a wait that writes to VRAM through a register':
      'lea REG_VRAMRW,a1 | .a: move.w d0,(a1) / tst.b flag / beq.s .a',
  },
  suite: (bodies: string[], routines: string[]) =>
    m68kSuiteSource(
      bodies.map((body, index) => ` it "case ${index}."\n${lines(body)}`).join('\n'),
      'flag equ $100020\nbusy equ $100022\ncounter equ $100024\nramCode equ $100030\n' +
        [
          'arm: clr.w flag / st busy / rts',
          'readFlag: tst.b flag / rts',
          'text: dc.b 7,7,7,0',
          'list: dc.l list+4,list+8,0',
          ...routines,
        ]
          .map(lines)
          .join('\n'),
    ),
  call: (name: string) => `jsr ${name}`,
  routine: (name: string, code: string) => `${name}: / ${code} / rts`,
};
