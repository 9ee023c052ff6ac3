import type { Moment } from '../../../shared/debug.ts';
import type { Site } from '../../program/program.ts';
import type { Playhead } from '../playhead.ts';

/** At an exit the test's own code hands over to code outside its body, with no call left open. */
interface Exit {
  moment: Moment;
  site: Site;
}

const exitsOf = new WeakMap<Playhead, Exit[]>();

/** Returns a test for the sites of the replayed test's body, or null if the replay is not of an assembly test. */
function bodyOf({ replay }: Playhead): ((site: Site) => boolean) | null {
  // Tests of the same name all count, which does no harm, since no test runs another's body.
  const bodies = replay.library?.boundaries.filter(
    ({ kind, text }) => kind === 'test' && text === replay.result?.name,
  );

  if (!bodies?.length) return null;
  return (at) => bodies.some(({ site, end }) => at >= site && (end === null || at < end));
}

function findExits(playhead: Playhead, isInBody: (site: Site) => boolean): Exit[] {
  const exits: Exit[] = [];
  const { moment: present, calls } = playhead;
  playhead.listen(playhead.start, null, () => {
    let last: Exit | null = null;
    while (playhead.moment < playhead.end) {
      if (isInBody(playhead.site)) last = { moment: playhead.moment, site: playhead.site };
      playhead.step();
      if (!last || calls.frames.length > 0 || isInBody(playhead.site)) continue;
      exits.push(last);
      last = null;
    }
  });
  playhead.seek(present);
  return exits;
}

/**
 * Returns the last instruction of the test's own body that ran before the playhead's moment, if `site` is outside that
 * body. The first such question replays the test once.
 */
export function testExitBefore(playhead: Playhead, site: Site): Site | undefined {
  const isInBody = bodyOf(playhead);
  if (!isInBody || isInBody(site)) return undefined;
  if (!exitsOf.has(playhead)) exitsOf.set(playhead, findExits(playhead, isInBody));
  return exitsOf.get(playhead)!.findLast(({ moment }) => moment < playhead.moment)?.site;
}
