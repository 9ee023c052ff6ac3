// Each of these tests finds a bug that playing would seldom show. ANSWERS.md has the fixes.
import { expect, it, load, range } from 'zester';

const game = load('game.asm');
const flying = game.checkpoint('flying', () => game.frames(20));

it('catches only what is within reach, wherever the two are', () => {
  game.sweep('isNear', { a: range(256), b: range(256) }, ({ cf }, { a, b }) => {
    expect(cf).toBe(Math.abs(a - b) <= 8 ? 1 : 0);
  });
});

it('keeps count of the fuel when VBlank interrupts a refuel', () => {
  flying.restore();
  game.write('fuel', [100, 0]);
  game.interruptEverywhere('refuel', {}, () => {
    expect(game.word('fuel')).toBe(100 + 400 - 1);
  });
});

it('jumps to a new sky without dropping a frame', () => {
  flying.restore();
  expect(game.press('button2').dropped).toBe(0);
});
