/** What a user does again and again. */
import { expect } from '@playwright/test';

export const field = (page, path) => page.locator(`[name="${path}"]`);
export const button = (page, name) => page.getByRole('main').getByRole('button', { name, exact: true });
export const openTab = (page, name) => page.getByRole('tab', { name }).click();
export const expectState = (page, state) =>
  expect(page.getByTestId('run-state')).toHaveText(state, { timeout: 180_000 });

export async function pickExample(page, name = 'Polymer in a channel') {
  await page.getByRole('region', { name: 'Examples' }).getByRole('heading', { name, exact: true }).click();
  await expect(page.getByRole('heading', { name: /^Ready/ })).toBeVisible();
}

export async function stepReached(page) {
  const [, step = '0'] = /step ([\d,]+) of/.exec(await page.getByTestId('run-work').innerText()) ?? [];
  return Number(step.replaceAll(',', ''));
}

/** Starts a run of the open study that no test will see the end of, and leaves its log showing. */
export async function startEndlessRun(page) {
  await field(page, 'time.duration').fill('100000000');
  await button(page, 'Run').click();
  await openTab(page, 'Log');
  await expect.poll(() => stepReached(page)).toBeGreaterThan(0);
}

/** The process of the run whose log is showing. */
export async function processId(page) {
  const line = await page.getByRole('log').getByText('Started process').last().innerText();
  return Number(/\d+/.exec(line)[0]);
}

/** As the system does when files are dragged onto the window. They are given as text, by name. */
export const dropFiles = (page, files) =>
  page.evaluate((entries) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of entries) dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, Object.entries(files));

export async function runDropped(page, study) {
  await dropFiles(page, { 'study.json': JSON.stringify({ coilflow: 1, ...study }) });
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(study.name);
  await button(page, 'Run').click();
  await expectState(page, 'Finished');
}

export async function chooseFromMenu(scope, opener, item) {
  await scope.getByRole('button', { name: opener }).click();
  await scope.page().getByRole('menuitem', { name: item }).click();
}

/** With COILFLOW_PICTURES=1, for the manual. */
export async function takePicture(page, name) {
  if (!process.env.COILFLOW_PICTURES) return;
  await page.mouse.move(0, 0);
  await page.waitForTimeout(1500);
  await page
    .locator('.toasts, .status-bar > :first-child')
    .evaluateAll((parts) => parts.forEach(({ style }) => (style.visibility = 'hidden')));
  await page.screenshot({ path: `docs/images/${name}.png` });
}
