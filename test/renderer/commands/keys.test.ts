import { expect, test } from 'vitest';
import { KeyOwners } from '../../../src/renderer/commands/key-owners.ts';
import { keyCaps } from '../../../src/renderer/commands/keys.ts';
import { menuCommands } from '../../../src/renderer/commands/menu.ts';

test.each([
  ['$mod+Shift+P', ['Ctrl', 'Shift', 'P'], ['⌘', '⇧', 'P']],
  ['Alt+KeyW', ['Alt', 'W'], ['⌥', 'W']],
  ['$mod+Period', ['Ctrl', '.'], ['⌘', '.']],
  ['+', ['+'], ['+']],
  ['$mod++', ['Ctrl', '+'], ['⌘', '+']],
  ['?', ['?'], ['?']],
  ['ArrowUp', ['↑'], ['↑']],
])('the key caps of %s', (binding, elsewhere, onMac) => {
  expect([keyCaps(binding, false), keyCaps(binding, true)]).toEqual([elsewhere, onMac]);
});

test('the native menu gets plain data, and no accelerator that is a typed character', () => {
  const run = () => {};
  expect(
    menuCommands([
      { id: 'a', title: 'A', menu: 'View', keys: ['/', '$mod+Digit1'], enabled: () => false, run },
      { id: 'b', title: 'B', menu: 'Help', keys: ['?'], checked: () => true, run },
      { id: 'c', title: 'C', menu: 'Run', keys: ['Shift+F8'], run },
    ]),
  ).toStrictEqual([
    { id: 'a', title: 'A', menu: 'View', enabled: false, accelerator: 'CmdOrCtrl+1' },
    { id: 'b', title: 'B', menu: 'Help', enabled: true, checked: true },
    { id: 'c', title: 'C', menu: 'Run', enabled: true, accelerator: 'Shift+F8' },
  ]);
});

test('a key that two commands claim is a clash, however it is spelt', () => {
  const owners = new KeyOwners();
  expect(owners.claim({ id: 'a', keys: ['Alt+Shift+KeyM', 'm'] })).toEqual([]);
  expect(owners.claim({ id: 'a', keys: ['m'] })).toEqual([]);
  expect(owners.claim({ id: 'b', keys: ['Alt+KeyM', 'Shift+Alt+M'] })).toEqual([
    'Shift+Alt+M is the key of both a and b',
  ]);
});
