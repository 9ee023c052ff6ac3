import { expect, test } from 'vitest';
import { assemble68k } from '../../../support/neo-geo.ts';
import { lines } from './support.ts';

function build(source) {
  const { program, diagnostics } = assemble68k(lines(source));
  return [Buffer.from(program?.rom ?? []).toString('hex'), ...diagnostics.map(({ message }) => message)];
}

const once = (source) => ` if MOMPASS=1¦${source}¦ endif¦`;

/** The bytes are those of AS 1.42 build 282. */
test.for([
  [' dc.w MOMPASS¦L:', '0001'],
  [' dc.w MOMPASS,L¦L:', '00020004'],
  [`${once('K equ 4¦V set 5¦M:')} dc.w K,V,M,L¦L:`, '0004000500000008'],
  [`${once('m macro¦ dc.w 5¦ endm')} m¦ dc.w L¦L:`, '00050004'],
  [`${once('f function v,v+1')} dc.w f(1),L¦L:`, '00020004'],
  [`${once('S struct¦a ds.w 1¦b ds.w 1¦S endstruct')} dc.w S_b,L¦i S¦L: nop`, '00020008ffffffff4e71'],
  [' move.w R,d0¦R reg d3', '3003'],
  [' dc.b "\\{26}"¦ outradix 10¦L:', '3141'],
  [' outradix 8¦ dc.b "\\{26}"¦ dc.w L¦ outradix 10¦L:', '33320004'],
])('%s', ([source, hex]) => {
  expect(build(source)).toEqual([hex]);
});

test.for([
  [' dc.w L¦ nop¦nop macro¦ dc.w 3¦ endm¦L:', '00044e71', 'AS calls the macro in its second pass'],
  [' addi.w d1,(a0)', 'd350', 'a plain add'],
  [' eori.w d1,d0', 'b340', 'a plain eor'],
  [' supmode on¦ movea.w d0,sr', '46c0', 'a plain move'],
  [' addi.w 6,d0', '', 'addi does not take these addressing modes.'],
])('%s has one message', ([source, hex, message]) => {
  expect(build(source)).toEqual([hex, expect.stringContaining(message)]);
});

test.for([
  [' moveq #5^1,d0', '7005', 'exclusive or in vasm'],
  [' dc.w 5!1', '0004', 'inclusive or in vasm'],
  [' dc.w 1<2', '0001', '-1 in vasm'],
  [' dc.w -1&3', 'ffff', 'before them in vasm'],
])('%s warns that vasm differs, unless the source shows a sign of AS', ([source, hex, message]) => {
  expect(build(source)).toEqual([hex, expect.stringContaining(message)]);
  expect(build(`${source}¦ cpu 68000`)).toEqual([hex]);
});

test('operators that vasm reads alike do not warn', () => {
  expect(build(' if (1<2)&&(2=2)¦ dc.w -(1&3),1+2<<1,-1¦ endif')).toEqual(['ffff0005ffff']);
});
