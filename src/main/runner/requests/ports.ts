import { hex } from '../../../shared/format.ts';
import { Owner } from '../code-owners.ts';
import { compare, type Service, type ServiceContext } from './service.ts';

interface Writes {
  count: number;
  /** Holds the first values written, up to the length of the longest list that an assertion expects. */
  first: number[];
}

/** Answers the test's port reads from queues, and records its port writes. The library's own I/O is left alone. */
export function servePorts({ suite, harness, testState }: ServiceContext): Service {
  const { machine } = harness;
  const queues = testState(() => new Map<number, number[]>());
  const writes = testState(() => new Map<number, Writes>());
  const longestLists = new Map<number, number>();
  const readForTest = suite.labels.named('zest.event.portRead')?.site;
  // A site hook is run as a step of its own, so that `harness.site` is exact.
  if (readForTest !== undefined) harness.hookSite(readForTest, () => {});
  const isTestAccess = (): boolean =>
    suite.owners.ownerOf(harness.site) !== Owner.library || harness.site === readForTest;

  const previousOverride = machine.portOverride;
  machine.portOverride = (port, value) =>
    (isTestAccess() ? queues.now.get(port)?.shift() : undefined) ?? previousOverride?.(port, value) ?? value;
  machine.portListener = (port, value) => {
    const longest = longestLists.get(port);
    if (longest === undefined || !isTestAccess()) return;
    const seen = writes.now.get(port) ?? { count: 0, first: [] };
    if (seen.count++ < longest) seen.first.push(value);
    writes.now.set(port, seen);
  };

  return {
    queue(request) {
      const [port, ...values] = request.values();
      return () => void queues.now.set(port, [...(queues.now.get(port) ?? []), ...values]);
    },
    forgetWrites: () => () => writes.now.clear(),
    writes(request) {
      const [port, ...expected] = request.values();
      longestLists.set(port, Math.max(expected.length, longestLists.get(port) ?? 0));
      return () => {
        const { count, first } = writes.now.get(port) ?? { count: 0, first: [] };
        const wrong = expected.findIndex((value, index) => index < count && value !== first[index]);
        if (wrong < 0) {
          const message = `Unexpected number of writes to port ${hex(port)}`;
          return compare(message, { name: 'Writes' }, expected.length, count);
        }
        const bits = Math.max(...expected, ...first) > 0xff ? 16 : 8;
        const message = `Unexpected value in write ${wrong + 1} to port ${hex(port)}`;
        return compare(message, { name: `Write ${wrong + 1}`, bits }, expected[wrong], first[wrong]);
      };
    },
  };
}
