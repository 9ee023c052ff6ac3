import { expect, test } from './support/app.ts';

test('the page loads under its content security policy, with no error', async ({ openApp }) => {
  const { page } = await openApp();
  await expect.poll(() => page.locator('#app').innerText()).toContain('Zester');
});
