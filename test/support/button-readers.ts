/** Programs whose state depends on the very cycle at which each button changes. */
import { join } from 'node:path';
import { loadProgram } from '../../src/main/service/pipeline/load-program.ts';
import { ENABLE_VBLANK, gameSource } from './sms-games.ts';
import { temporaryFolder } from './temporary-folder.ts';

/** It adds up both controller ports without a rest, and sleeps until VBlank while Down is held. */
export const Z80_READER = `${gameSource(
  `${ENABLE_VBLANK}
poll:
  in a, ($dd)
  ld d, a
  in a, ($00)
  xor d
  ld d, a
  in a, ($dc)
  ld e, a
  add hl, de
  ld ($c000), hl
  bit 1, a
  jr nz, +
  halt
+: bit 4, e
  call z, fire
  jr poll`,
  `fire:
  ld ($c002), a
  ret
onVblank:
  push af
  in a, ($bf)
  pop af
  ei
  ret`,
)}
.org $38
  jp onVblank
.org $66
  inc ix
  retn
`;

/** It does the same with both joysticks. To be quick to run, it reads them only from VBlank until a little after line 0. */
export const M68K_READER = `
    cpu 68000
    supmode on
    org 0
    dc.l $10f300, start
    org $64
    dc.l onVblank
    org $100
    dc.b "NEO-GEO", 0
    org $122
    jmp start
    org $200
start:
    move.w #$2000,sr
    moveq #0,d2
poll:
    move.b d0,$300001
    move.b $340000,d0
    add.l d0,d1
    move.b $380000,d0
    add.l d0,d1
    move.b $300000,d0
    add.l d0,d1
    move.l d1,$100000
    btst #1,d0
    dbeq d2,awake
    stop #$2000
    move.w #300,d2
awake:
    btst #4,d0
    bne poll
    bsr fire
    bra poll
fire:
    move.b d0,$100004
    rts
onVblank:
    move.w #4,$3c000c
    rte
`;

export function buildReader(system, source = system === 'neogeo' ? M68K_READER : Z80_READER) {
  return loadProgram(join(temporaryFolder({ 'game.asm': source }), 'game.asm'), { system }).program;
}
