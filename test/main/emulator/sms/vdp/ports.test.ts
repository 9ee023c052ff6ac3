import { describe, expect, test } from 'vitest';
import { VdpBench } from '../../../../support/master-system.ts';

const reads = ({ vdp }: VdpBench, count: number) => Array.from({ length: count }, () => vdp.readData());

describe('the data port', () => {
  test('writes and reads successive addresses, wrapping at $3FFF', () => {
    const bench = new VdpBench().vram(0x3fff, 1, 2, 3);
    expect([...bench.vdp.vram.subarray(0, 2)]).toEqual([2, 3]);
    expect(reads(bench.command(0x3fff), 3)).toEqual([1, 2, 3]);
  });

  test('reads through a buffer, which a write fills and only a read command refreshes', () => {
    expect(reads(new VdpBench().vram(0x100, 1, 2, 3).command(0x4100), 3)).toEqual([3, 1, 2]);
  });

  test('writes one address further after a read command', () => {
    expect(new VdpBench().command(0x0100).data(7).vdp.vram[0x101]).toBe(7);
  });

  test('writes to VRAM after a register command', () => {
    expect(new VdpBench().register(7, 0x05).data(7).vdp.vram[0x705]).toBe(7);
  });

  test('writes six bits to CRAM, wrapping at 32', () => {
    const { cram, vram } = new VdpBench().cram(31, 0xff, 0x15).vdp;
    expect([cram[31], cram[0], vram[31]]).toEqual([0x3f, 0x15, 0]);
  });

  test('stores a Game Gear colour when its second byte comes', () => {
    const bench = new VdpBench({ isGameGear: true }).cram(62, 0x21);
    expect([...bench.vdp.cram.subarray(62)]).toEqual([0, 0]);
    expect([...bench.data(0xf3).vdp.cram.subarray(62)]).toEqual([0x21, 0x03]);
  });
});

describe('the control port', () => {
  test('takes the low byte of the address at once', () => {
    const bench = new VdpBench().command(0x4100);
    bench.vdp.writeControl(0x20, 0);
    expect(bench.data(7).vdp.vram[0x120]).toBe(7);
  });

  test.each([
    ['a status read', (bench) => bench.status()],
    ['a data read', (bench) => bench.vdp.readData()],
    ['a data write', (bench) => bench.data(0)],
  ])('starts afresh after %s', (_, access) => {
    const bench = new VdpBench();
    bench.vdp.writeControl(0x55, 0);
    access(bench);
    expect(bench.vram(0x200, 7).vdp.vram[0x200]).toBe(7);
  });

  test('ignores registers 11 to 15, and bits 4 and 5 of the number', () => {
    const bench = new VdpBench();
    const expected = bench.vdp.settings.registers.with(8, 0x12);
    bench.register(0x38, 0x12).register(11, 0x34).register(15, 0x56);
    expect(bench.vdp.settings.registers).toEqual(expected);
  });
});
