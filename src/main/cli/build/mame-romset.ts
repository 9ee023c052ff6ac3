/** MAME starts only the games it knows, so a romset takes the names and sizes of one of them. */
import { UserError } from '../../../shared/diagnostics.ts';
import { shrinkTable } from '../../emulator/neogeo/lspc/shrink.ts';
import { P_BANK_SIZE, swapBytes, SYSTEM_ROM_SIZE, type OtherRoms } from '../../program/neogeo-map.ts';
import type { Program } from '../../program/program.ts';
import type { NamedBytes } from '../../program/zip.ts';

interface Game {
  name: string;
  number: string;
  /** These give the size of each ROM in bytes. */
  pRoms: number[];
  vRoms: number[];
  cPairs: number;
  /** This many bytes of sprites keep their tile numbers. Super Sidekicks' board maps the rest of its C ROMs elsewhere. */
  maxSpriteBytes: number;
}

export interface Romset {
  /** This is MAME's name for the game, which the folder must have. */
  name: string;
  /** The first P ROM comes first. */
  files: NamedBytes[];
}

const MEGABYTE = 0x100000;
const C_ROM_SIZE = 2 * MEGABYTE;
const SMALL_ROM_SIZE = 0x20000;
/** The smallest game comes first, and the first that fits is used. */
const GAMES: Game[] = [
  {
    name: 'ssideki',
    number: '052',
    pRoms: [MEGABYTE / 2],
    vRoms: [2 * MEGABYTE],
    cPairs: 1,
    maxSpriteBytes: 2 * MEGABYTE,
  },
  {
    name: 'fatfursp',
    number: '058',
    pRoms: [MEGABYTE, MEGABYTE / 2],
    vRoms: [2 * MEGABYTE, 2 * MEGABYTE, MEGABYTE],
    cPairs: 3,
    maxSpriteBytes: 12 * MEGABYTE,
  },
];
/** The sound CPU, a Z80, runs this: `di`, then a `jr` to itself. */
const SILENCE = Uint8Array.of(0xf3, 0x18, 0xfe);
const EMPTY = new Uint8Array();

function paddedRom(name: string, bytes: Uint8Array, size: number): NamedBytes {
  if (bytes.length > size)
    throw new UserError(`A romset's ${name} holds ${size / 1024} KB, and this ROM is larger.`);
  const padded = new Uint8Array(size);
  padded.set(bytes);
  return { name, bytes: padded };
}

function cRom(sprites: Uint8Array, index: number): Uint8Array {
  const pair = sprites.subarray((index >> 1) * 2 * C_ROM_SIZE).subarray(0, 2 * C_ROM_SIZE);
  return pair.filter((_, at) => at % 2 === index % 2);
}

export function mameRomset({ rom, otherRoms }: Program): Romset {
  const { system = EMPTY, fix = EMPTY, boardFix = fix, sprites = EMPTY }: OtherRoms = otherRoms ?? {};
  const game = GAMES.find(
    ({ pRoms, maxSpriteBytes }) =>
      rom.length <= pRoms.reduce((a, b) => a + b) && sprites.length <= maxSpriteBytes,
  );
  if (!game)
    throw new UserError('A romset holds at most 1.5 MB of program and 12 MB of sprites. Leave out --romset.');
  const nameOf = (chip: string, extension = chip): string => `${game.number}-${chip}.${extension}`;
  const files = [
    ...game.pRoms.map((size, index) => ({
      name: index === 0 ? nameOf('p1') : nameOf('p2', 'sp2'),
      bytes: swapBytes(rom.subarray(index * P_BANK_SIZE, index * P_BANK_SIZE + size), size),
    })),
    paddedRom(nameOf('s1'), fix, SMALL_ROM_SIZE),
    paddedRom(nameOf('m1'), SILENCE, SMALL_ROM_SIZE),
    ...game.vRoms.map((size, index) => paddedRom(nameOf(`v${index + 1}`), EMPTY, size)),
    ...Array.from({ length: game.cPairs * 2 }, (_, at) =>
      paddedRom(nameOf(`c${at + 1}`), cRom(sprites, at), C_ROM_SIZE),
    ),
    { name: 'sp-s2.sp1', bytes: swapBytes(system.subarray(0, SYSTEM_ROM_SIZE), SYSTEM_ROM_SIZE) },
    paddedRom('sfix.sfix', boardFix, SMALL_ROM_SIZE),
    paddedRom('sm1.sm1', SILENCE, SMALL_ROM_SIZE),
    { name: '000-lo.lo', bytes: Buffer.concat([shrinkTable(), shrinkTable()]) },
  ];
  return { name: game.name, files };
}
