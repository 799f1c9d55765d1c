import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { button, field, pickExample } from './support/steps.ts';
import { expect, test } from './support/test.ts';

const remarksAt = (page, path) => page.locator(`[data-field="${path}"] .remark`);
const check = (page) => page.getByRole('complementary', { name: 'Check' });

test('a bad or oversized study is refused at its field, and survives a quit as it was typed', async ({ launch }) => {
  const first = await launch({ COILFLOW_BACKEND: 'typescript' });
  const { page } = first;
  await expect(page.getByRole('status')).toContainText('TypeScript kernels');
  await pickExample(page);

  await field(page, 'domain.size.0').fill('100000000');
  await expect(remarksAt(page, 'domain.size')).toBeVisible();
  await expect(check(page)).toContainText('Domain › Size');
  await expect(button(page, 'Run')).toBeDisabled();
  await first.menu('Run', 'Run study');
  await expect(page.getByRole('alert').filter({ hasText: 'Domain › Size: ' })).toBeVisible();
  await field(page, 'domain.size.0').fill('32');
  await expect(button(page, 'Run')).toBeEnabled();

  await field(page, 'polymer.beadRadius').fill('');
  await page.keyboard.type('2.50e-');
  await first.quit();
  const { page: reopened } = await launch();
  await expect(field(reopened, 'polymer.beadRadius')).toHaveValue('2.50e-');
  await expect(remarksAt(reopened, 'polymer.beadRadius')).toContainText('Bead radius cannot be "2.50e-"');
  await check(reopened).getByRole('button', { name: 'Bead radius' }).click();
  await expect(field(reopened, 'polymer.beadRadius')).toBeFocused();
});

test('an imported study shows its unknown and folded mistakes, and exports once mended', async ({ launch, home }) => {
  const { page, importStudy, exportStudy } = await launch();
  const example = JSON.parse(readFileSync('assets/examples/polymer-in-a-channel.json', 'utf8'));
  const file = join(home, 'mine.json');
  writeFileSync(file, '{ "coilflow": 1,');
  await importStudy(file);
  await expect(page.getByText('mine.json cannot be imported')).toBeVisible();

  writeFileSync(file, JSON.stringify({ ...example, sede: 2, output: { frames: -1 } }));
  await importStudy(file);
  await expect(remarksAt(page, 'sede')).toContainText('Did you mean "seed"?');
  await expect(remarksAt(page, 'output.frames')).toBeVisible();
  await field(page, 'output.frames').fill('5');
  await button(page, 'Remove sede').press('Enter');
  await expect(check(page)).toContainText('Ready');
  await page.getByRole('button', { name: /^Advanced.*Sample every/ }).click();
  await expect(field(page, 'output.sampleEvery')).toHaveAttribute('placeholder', /^automatic: \d/);
  expect(JSON.parse(await exportStudy(join(home, 'mended.json')))).toEqual({ ...example, output: { frames: 5 } });
});

test('projects and studies are made, renamed, copied, deleted and moved', async ({ launch, home }) => {
  const { page, menu, openProject } = await launch();
  const dialog = page.getByRole('dialog');
  const studies = page.getByRole('treeitem');
  async function enterName(name) {
    await expect(dialog.getByRole('textbox', { name: 'Name' })).toBeFocused();
    await page.keyboard.type(name);
  }

  await menu('File', 'New project…');
  await enterName('DNA/2\n');
  await expect(dialog.getByRole('alert')).toContainText('The name becomes a folder');
  await dialog.getByRole('textbox', { name: 'Name' }).fill('DNA');
  await dialog.getByRole('button', { name: 'Create' }).click();
  await expect(page).toHaveTitle('DNA – Coilflow');

  await menu('Study', 'New study…');
  await enterName('Lambda');
  await dialog.getByText(/^Lattice Boltzmann/).click();
  await dialog.getByText(/^Physical units/).click();
  await dialog.getByRole('button', { name: 'Create' }).click();
  await expect(check(page)).toContainText('Ready');
  await expect(field(page, 'solvent.viscosity')).toHaveValue(/\d \w/);

  await menu('Study', 'Duplicate');
  await expect(studies).toHaveText(['Lambda', 'Lambda copy']);
  await menu('Study', 'Rename…');
  await enterName('T4\n');
  await expect(studies).toHaveText(['Lambda', 'T4']);
  await studies.first().click();
  await menu('Study', 'Delete study');
  await expect(studies).toHaveText(['T4']);

  await menu('View', 'Dark theme');
  await expect(page.locator('body')).toHaveCSS('color-scheme', 'dark');
  await menu('File', 'Close project');
  await expect(page.getByRole('region', { name: 'Recent projects' })).toContainText('DNA');
  mkdirSync(join(home, 'archive'));
  renameSync(join(home, 'projects/DNA'), join(home, 'archive/DNA'));
  await openProject(join(home, 'archive/DNA'));
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('T4');
});
