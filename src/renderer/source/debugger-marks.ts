import type { Diagnosis, Execution } from '../../shared/debug.ts';
import type { Workbench } from '../state/workbench.ts';
import { markAt, type Annotations } from './annotations.ts';

/** Lists each instruction that is to blame, with a note that says for what. */
export function blame(diagnosis: Diagnosis | null | undefined): { guilty: Execution; note: string }[] {
  if (!diagnosis?.guilty) return [];
  const { guilty, clobbers, interrupted, overwrite, timeout, wrongValue } = diagnosis;
  if (clobbers) {
    return [...Map.groupBy(clobbers, ({ guilty }) => guilty?.address).values()].flatMap((group) => {
      const names = group.map(({ register }) => register.toUpperCase()).join(', ');
      return group[0].guilty ? [{ guilty: group[0].guilty, note: `Clobbers ${names}` }] : [];
    });
  }
  if (interrupted) return [{ guilty, note: 'An interrupt just before this line fails the test' }];
  if (overwrite) return [{ guilty, note: 'Overwrites the test runner’s state' }];
  if (timeout)
    return [{ guilty, note: timeout.loop ? 'The loop that did not end in time' : 'Never gets past this' }];
  return [{ guilty, note: wrongValue ? 'The wrong value comes from here' : 'The failure comes from here' }];
}

/** Marks the lines to blame, apart from the failure's own line, which has its message already. */
export function guiltyLines({ debugging }: Workbench, file: string): Annotations {
  const diagnosis = debugging.session?.overview.diagnosis;
  const failed = diagnosis?.failure.location;
  return {
    marks: blame(diagnosis).flatMap(({ guilty: { location }, note }) =>
      location?.file === failed?.file && location?.line === failed?.line
        ? []
        : markAt(file, location, 'fail', note),
    ),
  };
}

/** Marks the instruction that is about to run, and more faintly the calls that it is inside. */
export function currentLine({ code }: Workbench, file: string): Annotations {
  const callStack = code.state?.callStack ?? [];
  const callers = [...code.macroStack, ...callStack.slice(1).map(({ place }) => place.location)];
  return {
    marks: [
      ...markAt(file, code.current, 'accent').map((mark) => ({
        ...mark,
        isCurrent: true,
        aside: code.state?.currentLine?.isMacroCall ? undefined : code.effect,
      })),
      ...callers.flatMap((location) => markAt(file, location, 'muted')),
    ],
  };
}
