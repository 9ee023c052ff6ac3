/** Finds the write that damaged the test library's state, and what else it ran over. */
import type { Execution, Moment, OverwriteDiagnosis } from '../../../shared/debug.ts';
import { Flow } from '../../emulator/machine.ts';
import { OUTSIDE_ROM, type Site } from '../../program/program.ts';
import { Owner } from '../../runner/code-owners.ts';
import { callStackOf } from '../inspect/call-stack.ts';
import { executionAt } from '../places.ts';
import type { Playhead } from '../playhead.ts';
import { ramVariables } from '../ram-map.ts';

interface Write {
  moment: Moment;
  /** The instruction. */
  author: Site;
  address: number;
  site: Site;
  value: number;
  previous: number;
  isPush: boolean;
}

/** Tells of each write to RAM until `visit` returns true. */
function eachWrite(playhead: Playhead, visit: (write: Write) => boolean): void {
  const { machine } = playhead;
  const pending: Write[] = [];
  let moment = 0;
  const write = (address: number, site: Site, value: number, previous: number): void => {
    if (site >= OUTSIDE_ROM)
      pending.push({ moment, author: playhead.site, address, site, value, previous, isPush: false });
  };
  playhead.listen(playhead.start, { write }, () => {
    while (playhead.moment < playhead.end) {
      moment = playhead.moment;
      const { sp } = machine;
      playhead.step();
      if (pending.length === 0) continue;
      for (const each of pending.splice(0)) {
        each.isPush = each.address >= machine.sp && each.address < sp;
        if (visit(each)) return;
      }
    }
  });
}

/** The user's first write that changed the guarded state; failing that, the first push by anyone that did. */
function findDamage(playhead: Playhead): Write | undefined {
  const { library, owners } = playhead.replay;
  let byUser: Write | undefined;
  let byStack: Write | undefined;
  eachWrite(playhead, (write) => {
    if (write.value === write.previous) return false;
    if (!library!.guardedState.some(({ site, size }) => write.site >= site && write.site < site + size))
      return false;
    if (playhead.flow === Flow.interrupt || owners.ownerOf(write.author) === Owner.user) byUser = write;
    else if (write.isPush) byStack ??= write;
    return byUser !== undefined;
  });
  return byUser ?? byStack;
}

export function diagnoseOverwrite(
  playhead: Playhead,
): { guilty: Execution; overwrite: OverwriteDiagnosis } | null {
  const damage = findDamage(playhead);
  if (!damage) return null;
  const { machine } = playhead;
  const before = new Map<Site, number>();
  eachWrite(playhead, ({ author, site, previous, isPush }) => {
    if ((damage.isPush ? isPush : author === damage.author) && !before.has(site)) before.set(site, previous);
    return false;
  });
  let [first, last] = [damage.site, damage.site];
  while (before.has(first - 1)) first--;
  while (before.has(last + 1)) last++;
  const [address, size] = [first - OUTSIDE_ROM, last - first + 1];

  const variables = ramVariables(playhead.replay)
    .filter((region) => region.address < address + size && region.address + region.size > address)
    .map((region) => {
      const after = Array.from({ length: region.size }, (_, offset) => machine.peek(region.address + offset));
      const earlier = after.map(
        (value, offset) => before.get(OUTSIDE_ROM + region.address + offset) ?? value,
      );
      return { ...region, before: earlier, after };
    });
  const guilty = executionAt(playhead, damage.moment);
  const throughMirror = damage.address !== damage.site - OUTSIDE_ROM;
  return {
    guilty,
    overwrite: {
      callStack: callStackOf(playhead),
      address,
      size,
      throughMirror,
      byStack: damage.isPush,
      variables,
    },
  };
}
