/** What a user does to the layers of a view. */
import { expect } from '@playwright/test';
import { chooseFromMenu } from './steps.ts';

const layerButton = (page, name) =>
  page.getByRole('group', { name: 'Layers' }).getByRole('button', { name, exact: true });

export const addLayer = (page, type) => chooseFromMenu(page.getByRole('main'), 'Add a layer', new RegExp(`^${type}$`));

export const selectLayer = (page, name) => layerButton(page, name).click();

export async function hideLayers(page, ...names) {
  for (const name of names) await layerButton(page, `Hide ${name}`).click();
}

export const showLayer = (page, name) => layerButton(page, `Show ${name}`).click();

/** Opens one of the toolbar's popovers for `change`, and closes it. */
export async function withOptions(page, name, change) {
  const opener = page.getByRole('button', { name, exact: true });
  await opener.click();
  await change(page.locator('.viewer-options'));
  await opener.click();
  await expect(page.locator('.viewer-options')).toBeHidden();
}

export const settled = (page) => page.locator('[data-testid="viewer"][data-settled="true"]').waitFor();
