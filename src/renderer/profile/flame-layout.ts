import type { CallTreeNode } from '../../shared/profile.ts';

/** A bar with a smaller share of the width would be a sliver, so it is left out until its caller is zoomed into. */
const MIN_SHARE = 0.003;

/** `left` and `width` are shares of the graph's width. */
export interface FlameBar {
  node: CallTreeNode;
  /** These are the keys of the nodes from a root down to this one. */
  path: string[];
  left: number;
  width: number;
}

const keyOf = ({ kind, name }: CallTreeNode): string => `${kind} ${name}`;

/**
 * Lays out a call tree by work, with callers above their callees. The nodes along `zoomPath` take the whole width. The
 * path goes by name, so that it still applies to another range of frames, as far as that has the same calls.
 */
export function layOutFlame(roots: CallTreeNode[], zoomPath: readonly string[]): FlameBar[] {
  const bars: FlameBar[] = [];
  let level = roots;
  let total = roots.reduce((sum, { totalWork }) => sum + totalWork, 0);
  for (const key of zoomPath) {
    const node = level.find((each) => keyOf(each) === key && each.totalWork > 0);
    if (!node) break;
    bars.push({ node, path: zoomPath.slice(0, bars.length + 1), left: 0, width: 1 });
    [level, total] = [node.children, node.totalWork];
  }

  function place(nodes: CallTreeNode[], callerPath: string[], left: number): void {
    for (const node of nodes) {
      const width = node.totalWork / total;
      if (width >= MIN_SHARE) {
        const path = [...callerPath, keyOf(node)];
        bars.push({ node, path, left, width });
        place(node.children, path, left);
      }
      left += width;
    }
  }
  place(level, zoomPath.slice(0, bars.length), 0);
  return bars;
}
