/** Two small games with the same labels, one for each CPU, whose play depends on all that a call might disturb. */
import { gameSource } from '../../support/sms-games.ts';
import { buildSource } from '../../support/suites.ts';

export const Z80_GAME = `.enum $c000
tick db\nseen db\nnoise db\npad db\npauses db\nscore dw\nshown dw\nbuffer dsb 8
.ende
${gameSource(
  ` ld hl, $c000\n ld de, $c001\n ld bc, 31\n ld (hl), 0\n ldir
 ld a, 2\n ld ($ffff), a
 ld a, $60\n out ($bf), a\n ld a, $81\n out ($bf), a\n ei
-: halt\n call update\n jr -`,
  `update:
 ld a, r\n ld b, a\n in a, ($7e)\n xor b\n ld b, a\n in a, ($be)\n xor b\n ld b, a\n ld a, ($8000)\n xor b
 ld hl, noise\n add a, (hl)\n ld (hl), a
 call readPad
 ld (pad), a
 and 8\n ret z
addPoint:
 ld hl, score\n inc (hl)
 ret nz
 inc hl\n inc (hl)\n ret
readPad:\n in a, ($dc)\n cpl\n ret
onFrame:
 push af\n push hl\n in a, ($bf)\n ld hl, (score)\n ld (shown), hl\n ld hl, tick\n inc (hl)
inHandler:
 pop hl\n pop af\n ei\n ret
double:
 add a, a\n ret
safeAdd:
 di\n call addPoint\n ei\n ret
deep:
 push hl\n push de\n call double\n exx\n ld hl, 1\n pop de\n pop hl\n ret
nosy:
 in a, ($bf)\n in a, ($be)\n in a, ($7e)\n di\n ei\n ret
waitForBeam:
-: in a, ($7e)\n cp 200\n jr nz, -\n ret
sleep:
 ei\n halt\n ret
sleepForGood:
 halt\n ret
spin:
-: inc b\n jr -
crash:
 jp 0
subtract:
 ld hl, 2\n add hl, sp\n ld a, (hl)\n inc hl\n inc hl\n sub (hl)\n ret
fill:
 ld hl, 0\n add hl, sp\n ld sp, buffer + 8\n push de\n push de\n ld sp, hl\n ret
pointsFor:
 call readPad\n ld (score), a\n ret
paint:
 out ($be), a\n ret
sloppy:
 ld ($100), a\n out ($fd), a\n ret
.org $38\n jp onFrame
.org $66\n push hl\n ld hl, pauses\n inc (hl)\n pop hl\n retn
.bank 3 slot 2\n.org 0
banked:
 ld a, ($ffff)\n push af\n call visit\n pop af\n ld a, (table)\n ret
table: .db 42, 43
.bank 0 slot 0\n.org $800
visit:
 ld a, ($ffff)\n ld b, a\n ld a, 1\n ld ($ffff), a\n ld a, b\n ld ($ffff), a\n ret`,
)}`;

export const M68K_GAME = ` cpu 68000\n supmode on
 org $100000
tick: ds.b 2\nnoise: ds.w 1\npad: ds.b 2\nscore: ds.b 2\nshown: ds.b 2
 org 0\n dc.l $10f300, start
 org $64\n dc.l onFrame
 org $100\n dc.b "NEO-GEO", 0
 org $122\n jmp start
 org $200
start:
 clr.l tick\n clr.l pad\n clr.w shown\n move.w #7,$3c000c
.loop:\n stop #$2000\n bsr.w update\n bra.s .loop
update:
 move.w $3c0006,d0\n add.w $200000,d0\n add.w d0,noise
 bsr.w readPad
 move.b d0,pad
 btst #3,d0\n bne.s addPoint\n rts
addPoint:
 addq.b #1,score+1
 bne.s .done
 addq.b #1,score
.done:\n rts
readPad:\n move.b $300000,d0\n not.b d0\n rts
onFrame:
 move.w #4,$3c000c\n move.b d0,$300001\n move.w score,shown\n addq.b #1,tick
inHandler:
 rte
double:\n add.l d0,d0\n rts
deep:\n movem.l d0-d7,-(sp)\n link a6,#-40\n clr.l -40(a6)\n bsr.w double\n unlk a6\n movem.l (sp)+,d0-d7\n rts
nosy:\n move.b d0,$300001\n move.w #7,$3c000c\n move.w $3c0006,d0\n rts
waitForBeam:\n move.w $3c0006,d0\n lsr.w #7,d0\n cmp.w #$1f8,d0\n bne.s waitForBeam\n rts
sleep:\n stop #$2000\n rts
sleepForGood:\n stop #$2700\n rts
spin:\n addq.l #1,d1\n bra.s spin
crash:\n divu d1,d0\n rts
subtract:\n move.l 4(sp),d0\n sub.l 8(sp),d0\n rts
 org $100000\n phase $200000\n dc.w 1\n dephase
 org $200000\n phase $200000
banked:\n move.b table,d0\n rts
table:\n dc.b 42, 43\n dephase
`;

function builtOnce(source: string) {
  let program;
  return () => (program ??= buildSource(source));
}

/** `result` is the register that a routine of the game takes and returns a value in. */
export const Z80 = { name: 'Z80', source: Z80_GAME, program: builtOnce(Z80_GAME), result: 'a' };
export const M68K = { name: '68000', source: M68K_GAME, program: builtOnce(M68K_GAME), result: 'd0' };
export const GAMES = [Z80, M68K];

export const range = (count: number) => Array.from({ length: count }, (_, index) => index);
