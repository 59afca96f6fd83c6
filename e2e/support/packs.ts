import { expect } from './app';

/** Fills a dialog's fields by label, and submits it with Enter. */
export async function answer(app, answers) {
  for (const [label, text] of Object.entries(answers))
    await app.page
      .getByLabel(label, { exact: true })
      .and(app.page.locator('form input'))
      .fill(text);
  await app.page.keyboard.press('Enter');
  await expect(app.page.locator('form')).toHaveCount(0);
}

export async function add(app, what, answers) {
  await app.button('Add').click();
  await app.page.getByRole('menuitem', { name: what }).click();
  await answer(app, answers);
}

/** Adds the file that best matches `name` and, given an `id`, renames it. */
export async function addFile(app, name, id) {
  await expect(app.button('Add')).toBeEnabled();
  await app.page.keyboard.press('Alt+a');
  await app.page.getByRole('searchbox', { name: 'Find a file or folder' }).fill(name);
  await app.page.keyboard.press('Enter');
  const newId = app.page.getByRole('tree', { name: 'New ids' }).getByRole('treeitem');
  const row = app.row('Pack', (await newId.getAttribute('aria-label')).split('.').at(-1));
  await answer(app, {});
  if (id === undefined) return;
  await expect(row).toHaveAttribute('aria-selected', 'true');
  await app.page.getByRole('textbox', { name: 'Id', exact: true }).fill(id);
  await app.page.keyboard.press('Enter');
}

export async function renameRow(app, name, id) {
  await app.row('Pack', name).click();
  await app.page.keyboard.press('F2');
  await app.page.keyboard.type(`${id}\n`);
}

export async function deleteRow(app, name) {
  await app.row('Pack', name).click();
  await app.page.keyboard.press('Delete');
  await expect(app.row('Pack', name)).toHaveCount(0);
}

/** Types into a field of the selected asset's value, and leaves it. */
export async function setField(app, label, text) {
  const field = app.page.getByRole('region', { name: 'Value' }).getByLabel(label, { exact: true });
  await field.fill(text);
  await field.blur();
}

export async function choose(app, label, option) {
  await app.dialog.getByRole('button', { name: label }).click();
  await app.page.getByRole('option', { name: option, exact: true }).click();
}

/** Exports the open pack, and returns the zip's path. */
export async function exportPack(app, format) {
  await app.button('Export').click();
  if (format) await choose(app, 'Pack format', format);
  return app.download(() => app.dialog.getByRole('button', { name: /^Export / }).click());
}
