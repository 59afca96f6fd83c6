import { flat, png } from '../../src/core/testing/images';
import { expect, test } from '../support/app';
import { stageTextures } from '../support/rvmat';

const r = String.raw;
const generated = (page) => page.getByRole('textbox', { name: 'Generated RVMAT' });
const editor = (page) => page.getByRole('textbox', { name: /^Text of / });
const problems = (page) => page.getByRole('list', { name: 'Template problems' });

test('a template shows its output and its problems as it is typed', async ({
  app,
  page,
  folder,
}) => {
  const template = 'n = <NOHQ|PAA|flat>;\r\n';
  folder.write({
    'a_nohq.paa': '',
    'b_nohq.paa': '',
    'b_as.paa': '',
    't.rvmat_template': template,
  });
  await app.open(folder);
  await app.palette('t.rvmat_template');
  await expect(generated(page)).toContainText(r`n = "my_mod\a_nohq.paa";`);

  await editor(page).press('Control+End');
  await page.keyboard.type('s = <AS|PAA>;');
  await expect(problems(page)).toContainText(/has 2 parts.*t\.rvmat_template:2/);
  await app.expectAccessible();
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.type('|white');
  await expect(generated(page)).toContainText('s = "white";');
  await expect(problems(page)).toBeHidden();

  await page.getByRole('button', { name: /Set$/ }).click();
  await page.getByRole('option', { name: 'b' }).click();
  await expect(generated(page)).toContainText(r`s = "my_mod\b_as.paa";`);

  // The template is still unsaved, and stays so.
  await app.button('Use for all sets').click();
  await app.button('Write 2 materials').click();
  await app.button('Continue').click();
  await page.getByText('Wrote 2 materials.').waitFor();
  expect(folder.text('a.rvmat')).toBe('n = "my_mod\\a_nohq.paa";\r\ns = "white";');
  expect(folder.text('t.rvmat_template')).toBe(template);
});

test('templates are made from a built-in one and from a material', async ({
  app,
  page,
  folder,
  cli,
}) => {
  const material = r`PixelShaderID="Super"; class Stage1 { texture="old\can_nohq.paa"; }; // mine`;
  await app.open(folder.write({ 'lid_nohq.paa': '', 'can.rvmat': material }));
  await page.getByRole('tab', { name: 'Template' }).click();
  await app.button('Copy the template into the project').click();
  await app.button('Create').click();
  await expect(editor(page)).toContainText('<NOHQ,');

  await app.row('Materials', 'can.rvmat').click();
  await app.button('Make a template').click();
  await app.dialog.getByRole('textbox').fill('templates/SUPER');
  await expect(app.button('Create')).toBeDisabled();
  await app.dialog.getByRole('textbox').fill('tin');
  await app.button('Create').click();
  await expect(generated(page)).toContainText('// mine');
  await app.save();

  const textFrom = (name) =>
    cli('materials', '.', '--template', name, '--dry-run', '--json').json.materials[0].text;
  expect(textFrom('templates/super.rvmat_template')).toBe(textFrom('super'));
  expect(stageTextures(textFrom('tin.rvmat_template'))).toEqual({ 1: r`my_mod\lid_nohq.paa` });
  expect(folder.text('can.rvmat')).toBe(material);
});

test('a Call of Duty template follows its fields', async ({ app, page }) => {
  const result = page.getByRole('region', { name: 'Output' });
  const skipped = page.locator('.skipped').filter({ hasText: 'techniqueSet' });
  await app.openDemo('Materials');
  await app.button('Show the material files').click();
  await app.row('Materials', 'prop.template').click();
  await expect(result).toContainText('prop_solid_c0n0');
  await expect(skipped).toContainText('"_c0" ');
  await app.expectAccessible();

  await page.locator('label', { hasText: 'noBump' }).click();
  await app.button('Values of finish').click();
  await page.getByRole('menuitem', { name: 'glowing' }).click();
  await expect(result.getByText('prop_glow_c0', { exact: true })).toBeVisible();
  await expect(skipped).toContainText('"_c0n0"');

  await page.getByRole('textbox', { name: 'finish' }).fill('wet');
  await expect(problems(page)).toContainText('not "wet"');
  await app.button('surface.template:11').click();
  await expect(editor(page)).toContainText('#define FILTER');

  await page.getByRole('button', { name: /Asset$/ }).click();
  await page.getByRole('option', { name: 'mtl_crate_objective' }).click();
  await expect(result).toContainText('1, 0.8, 0.2, 1');
  await expect(problems(page)).toBeHidden();
});

test('an include loop is named, and can be edited away', async ({ app, page, folder }) => {
  folder.write({ 'a.template': 'techniqueSet( "plain" );\n#include "a.template"' });
  await app.open(folder, 'Materials');
  await app.row('Materials', 'a.template').click();
  await expect(problems(page)).toContainText('a.template → a.template');
  await app.button('a.template:2').click();
  await page.keyboard.type('// ');
  await expect(page.getByRole('region', { name: 'Output' })).toContainText('plain');
});

test('an image is measured again when it changes', async ({ app, page, folder, newFolder }) => {
  folder.write({
    'a.template': 'width( imageWidth( "a.png" ) );',
    'a.png': png(flat([0, 0, 0], 16)),
  });
  await app.open(folder, 'Materials');
  await app.row('Materials', 'a.template').click();
  const output = page.getByRole('region', { name: 'Output' });
  await expect(output).toContainText('width16');
  await app.drop(
    newFolder('new')
      .write({ 'a.png': png(flat([0, 0, 0], 32)) })
      .path('a.png'),
  );
  await page.getByRole('menuitem', { name: 'Copy into the project' }).click();
  await app.button('Replace').click();
  await expect(output).toContainText('width32');
});
