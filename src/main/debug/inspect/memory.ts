import type { MemoryView, Moment } from '../../../shared/debug.ts';
import type { Playhead } from '../playhead.ts';
import { CPU_SPACE, spaceNamed } from '../spaces.ts';

export function memoryAt(
  playhead: Playhead,
  request: { moment: Moment; space: string; address: number; size: number; against?: Moment },
): MemoryView {
  const { machine, replay } = playhead;
  const { address, against } = request;
  const space = spaceNamed(machine, request.space);
  const length = Math.max(0, Math.min(request.size, space.size - address));
  const read = (moment: Moment): Uint8Array => {
    playhead.seek(moment);
    return Uint8Array.from({ length }, (_, offset) => space.peek(address + offset));
  };
  const previous = against === undefined ? undefined : read(against);
  const bytes = read(request.moment);
  const symbols: MemoryView['symbols'] = [];
  for (let offset = 0; offset < length && space.name === CPU_SPACE; offset++) {
    const site = machine.siteOf(address + offset);
    const label = offset === 0 ? replay.labels.containing(site) : replay.labels.at(site);
    if (label)
      symbols.push({ name: label.name, address: address + offset - (site - label.site), size: label.size });
  }
  return { address, bytes, ...(previous && { previous }), symbols };
}
