// These tests drive the game from outside, just as it ships. Run them with: zester test game.test.ts
import { beforeEach, describe, expect, it, load, range } from 'zester';

const game = load('game.asm');
const flying = game.checkpoint('flying', () => game.frames(20));
const FULL_TANK = 2047;

const setWord = (label: string, value: number) => game.write(label, [value & 0xff, value >> 8]);
const saucer = () => [game.byte('saucerX'), game.byte('saucerY')];

/** Puts the pod this far from the middle of the saucer. */
function placePod(across: number, down: number) {
  game.write('podX', game.byte('saucerX') + 4 + across);
  game.write('podY', game.byte('saucerY') + down);
}

beforeEach(() => flying.restore());

describe('the saucer', () => {
  it('starts in the middle, with no score', () => {
    expect(saucer()).toEqual([120, 120]);
    expect(game.word('score')).toBe(0);
  });

  it.each([
    ['left', 100, 120],
    ['right', 140, 120],
    ['up', 120, 100],
    ['down+right', 140, 140],
  ])('flies %s at two pixels a frame', (buttons, x, y) => {
    game.hold(buttons, 10);
    expect(game.byte('saucerX')).toBe(x);
    expect(game.byte('saucerY')).toBe(y);
  });

  it('stops at the edges', () => {
    game.hold('up+left', 65);
    expect(saucer()).toEqual([0, 0]);
    game.hold('down+right', 125);
    expect(saucer()).toEqual([240, 182]);
  });
});

describe('the stars', () => {
  it.each([
    ['drift at their own speeds', [], 1],
    ['go four times as fast under button 1', ['button1'], 4],
  ])('%s', (_, buttons, boost) => {
    const [before, speeds] = [game.bytes('starX', 40), game.bytes('starSpeed', 40)];
    game.hold(buttons, 1);
    expect(game.bytes('starX', 40)).toEqual(before.map((x, star) => (x - boost * speeds[star]) & 0xff));
  });

  it('are scattered over the screen', () => {
    game.call('scatterStars');
    expect(Math.max(...game.bytes('starY', 40))).toBeLessThan(184);
    expect(new Set(game.bytes('starSpeed', 40))).toEqual(new Set([1, 2, 3]));
  });

  it('are sorted with the fastest first', () => {
    const speeds = game.bytes('starSpeed', 40);
    game.call('sortStars');
    expect(game.bytes('starSpeed', 40)).toEqual(speeds.sort().reverse());
  });

  it('change once for each press of button 2, however long', () => {
    const jump = game.stub('jumpToNewSky');
    game.hold('button2', 10);
    expect(jump.calls).toHaveLength(1);
  });

  it('take their places from a linear congruential generator', () => {
    setWord('seed', 1000);
    expect(game.call('random').a).toBe((5 * 1000 + 13849) >> 8);
    expect(game.word('seed')).toBe(5 * 1000 + 13849);
  });
});

describe('a pod', () => {
  it('drifts left, and another follows it', () => {
    game.write('podX', 3);
    game.frames(2);
    expect(game.byte('podX')).toBe(1);
    game.frames(1);
    expect(game.byte('podX')).toBe(255);
  });

  it.each([
    [0, 0, 'caught'],
    [8, -8, 'caught'],
    [-8, 8, 'caught'],
    [9, 0, 'missed'],
    [0, -9, 'missed'],
  ])('that is %i across and %i down is %s', (across, down, outcome) => {
    placePod(across, down);
    game.call('catchPod');
    expect(game.word('score')).toBe(outcome === 'caught' ? 0x25 : 0);
  });

  it('refuels the saucer, and is gone', () => {
    setWord('fuel', 500);
    placePod(0, 0);
    game.call('catchPod');
    expect(game.word('fuel')).toBe(900);
    expect(game.byte('podX')).toBe(255);
  });

  it('does not overfill the tank', () => {
    setWord('fuel', FULL_TANK - 399);
    game.call('refuel');
    expect(game.word('fuel')).toBe(FULL_TANK);
  });
});

describe('a round', () => {
  it('adds any points to the score in decimal', () => {
    const bcd = (value: number) => parseInt(String(value), 16);
    setWord('score', bcd(9950));
    game.sweep('addScore', { a: Array.from(range(100), bcd) }, (_, { a }) => {
      expect(game.word('score')).toBe(bcd(Math.min(9999, 9950 + Number(a.toString(16)))));
    });
  });

  it('starts again when the tank runs dry', () => {
    setWord('score', 0x0100);
    setWord('fuel', 5);
    const { frames } = game.runUntil('word[score] == 0');
    expect(frames).toBeLessThan(7);
    game.runUntil('waitForVblank');
    expect(game.word('fuel')).toBe(FULL_TANK);
  });

  it('shows the score and the fuel', () => {
    setWord('score', 0x1975);
    setWord('fuel', 700);
    game.frames(2);
    expect(game.screen()).toMatchSnapshot('gauges');
  });

  it('fits each frame with room to spare', () => {
    const { dropped, worst } = game.hold('up+button1', 60);
    expect(dropped).toBe(0);
    expect(worst.scanlines).toBeLessThan(70);
  });
});
