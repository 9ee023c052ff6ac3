import type { CallNode, CallTree } from './call-tree.ts';

/**
 * Writes the call tree as a sampled profile in speedscope's file format, weighted in cycles. If any were idle, a second
 * profile has only the work, and speedscope opens that one.
 */
export function toSpeedscope(tree: CallTree, title: string): string {
  const frames: { name: string; file?: string; line?: number }[] = [];
  const indexes = new Map<string, number>();
  function frameOf({ name, kind, location }: CallNode): number {
    const shown = kind === 'macro' ? `${name} (macro)` : name;
    if (!indexes.has(shown)) indexes.set(shown, frames.push({ name: shown, ...location }) - 1);
    return indexes.get(shown)!;
  }

  function profileOf(name: string, weightOf: (node: CallNode) => number): object {
    const [samples, weights]: [number[][], number[]] = [[], []];
    function visit(index: number, callers: number[]): void {
      const node = tree.nodes[index];
      const stack = [...callers, frameOf(node)];
      if (weightOf(node) > 0) {
        samples.push(stack);
        weights.push(weightOf(node));
      }
      for (const child of node.children.values()) visit(child, stack);
    }
    tree.nodes.forEach(({ parent }, index) => parent < 0 && visit(index, []));
    const endValue = weights.reduce((sum, cycles) => sum + cycles, 0);
    return {
      type: 'sampled',
      name: `${title} (${name})`,
      unit: 'none',
      startValue: 0,
      endValue,
      samples,
      weights,
    };
  }

  const profiles = [profileOf('cycles', ({ cycles }) => cycles)];
  if (tree.nodes.some(({ idle }) => idle > 0))
    profiles.push(profileOf('work', ({ cycles, idle }) => cycles - idle));
  return JSON.stringify({
    $schema: 'https://www.speedscope.app/file-format-schema.json',
    name: title,
    exporter: 'zester',
    shared: { frames },
    profiles,
    activeProfileIndex: profiles.length - 1,
  });
}
