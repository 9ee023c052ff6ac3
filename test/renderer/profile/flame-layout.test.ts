import { expect, test } from 'vitest';
import { layOutFlame } from '../../../src/renderer/profile/flame-layout.ts';
import type { CallTreeNode } from '../../../src/shared/profile.ts';

function node(name: string, selfWork: number, ...children: CallTreeNode[]): CallTreeNode {
  const totalWork = children.reduce((sum, child) => sum + child.totalWork, selfWork);
  return { name, kind: 'routine', selfWork, totalWork, idle: 0, children };
}

const ROOTS = [node('main', 250, node('update', 249, node('draw', 250), node('tiny', 1))), node('irq', 250)];
const draw = (...zoomPath: string[]) =>
  layOutFlame(
    ROOTS,
    zoomPath.map((name) => `routine ${name}`),
  ).map(({ node, path, left, width }) => `${path.length} ${node.name} ${left}+${width}`);

test('a bar is as wide as its work and lies under its caller, and slivers are left out', () => {
  expect(draw()).toEqual(['1 main 0+0.75', '2 update 0+0.5', '3 draw 0+0.25', '1 irq 0.75+0.25']);
});

test('zooming widens a bar and its callers, as far as the path still exists', () => {
  expect(draw('main', 'update', 'gone')).toEqual(['1 main 0+1', '2 update 0+1', '3 draw 0+0.5']);
  expect(draw('main', 'update', 'tiny').at(-1)).toBe('3 tiny 0+1');
});
