/** These are the game tests that game.bench.ts times. Those of memory print the bytes that they hold. */
import { expect, it, load, range } from 'zester';

const TURNS = 7;

const game = load('../../cases/game/walker.asm');

/** Returns the bytes that this thread's objects and buffers take, once its garbage has been collected. */
function heldBytes(): number {
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** Sweeps `multiply` over every pair, `repeats` times over. `atLastCase` runs in the last check. */
function multiplyAll(repeats: number, atLastCase = () => {}): void {
  const values = { ...(repeats > 1 && { c: range(repeats) }), h: range(256), e: range(256) };
  let left = repeats * 65536;
  game.sweep('multiply', values, (out, { h, e }) => {
    expect(out.hl).toBe(h * e);
    if (--left === 0) atLastCase();
  });
}

it.each(range(TURNS))('time once %i', () => multiplyAll(1));
it.each(range(TURNS))('time ten %i', () => multiplyAll(10));
it('memory once', () => multiplyAll(1, () => console.log(heldBytes())));
it('memory ten', () => multiplyAll(10, () => console.log(heldBytes())));
