/**
 * How long a picture takes to draw, which play does 60 times a second. Video memory and graphics ROMs are noise, and the
 * Neo Geo has 96 full-width sprites on every line. Each figure is the median of five runs of 60 pictures, in CPU time.
 */
import { createMachine } from '../../src/main/emulator/create-machine.ts';
import { VideoSpace, type Machine } from '../../src/main/emulator/machine.ts';
import { MasterSystem } from '../../src/main/emulator/sms/master-system.ts';
import { SYSTEM_IDS, type SystemId } from '../../src/shared/systems.ts';
import { setVdpRegister } from '../support/master-system.ts';
import { seededRandom } from '../support/seeded-random.ts';
import { cpuTime, medianOf, report } from './measure.ts';

const PICTURES = 60;
/** A picture may take this share of a frame, which leaves the rest to the CPU and the page. */
const MAX_SHARE = 0.4;
const FRAME_MILLISECONDS = 1000 / 60;

const random = seededRandom(1);
const noise = (size: number) => new Uint8Array(size).map(() => random.bits(8));

function busyMachine(system: SystemId): Machine {
  const roms = { rom: noise(0x8000), otherRoms: { fix: noise(0x20000), sprites: noise(0x100000) } };
  const empty = { labels: [], definitions: {}, sections: [], sources: [], sourceMap: null };
  const machine = createMachine({ system, ...roms, ...empty }, 'ntsc');
  machine.videoMemories.forEach(({ size }, memory) =>
    noise(size).forEach((byte, offset) => machine.pokeVideo(memory, offset, byte)),
  );
  if (machine instanceof MasterSystem) {
    setVdpRegister(machine, 1, 0xc0);
    return machine;
  }
  for (let sprite = 0; sprite < 381; sprite++) {
    machine.pokeVideo(VideoSpace.vram, (0x8000 + sprite) * 2, 0x0f);
    machine.pokeVideo(VideoSpace.vram, (0x8200 + sprite) * 2 + 1, 32);
  }
  return machine;
}

for (const system of SYSTEM_IDS) {
  const machine = busyMachine(system);
  const measure = (): number =>
    cpuTime(() => {
      for (let picture = 0; picture < PICTURES; picture++) machine.renderScreen();
    });
  measure();
  const share = medianOf(5, measure) / PICTURES / FRAME_MILLISECONDS;
  report(`${system}: a picture, over a frame's time`, share, 'x', { atMost: MAX_SHARE });
}
