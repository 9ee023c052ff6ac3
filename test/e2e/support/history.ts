import type { Page } from 'playwright-core';

export function historyOf(page: Page) {
  const region = (name: string) => page.getByRole('region', { name, exact: true });
  return {
    region,
    goTo: (name: string) => page.getByRole('tab', { name, exact: true }).click(),
    footer: (name: string) => region('Test list').getByRole('button', { name }),
    test: (name: string) => page.getByRole('treeitem').filter({ hasText: name }),
    runs: page.getByRole('listbox', { name: 'Runs' }).getByRole('option'),
    changes: page.getByRole('table', { name: 'Changes' }).getByRole('row'),
  };
}
