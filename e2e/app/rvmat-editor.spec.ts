import { expect, test } from '../support/app';
import { Preview, texture } from '../support/studio';

const TEXT = String.raw`// Rôle: hull paint
diffuse[]={0.40000001,.5,1,1}; /* keep */
specularPower=80.0;
PixelShaderID="Super";
class Stage1
{
  texture="mod\hull_nohq.paa";
  class uvTransform { aside[]={1,0,0}; up[]={0,1,0}; };
};
class Stage3
{
  texture="(argb,8,8,3)color(0,0,0,0.0,MC)";
};
class Stage6
{
  texture="#(ai,32,128,1)fresnel(1,0.5)";
};
`.replaceAll('\n', '\r\n');

const FLAT = texture('a_nohq.paa', () => [128, 128, 255]);

async function type(field, text) {
  await field.fill(text);
  await field.press('Enter');
}

test('the form changes only the bytes of what was edited', async ({ app, page, newFolder }) => {
  const folder = newFolder('mod').write({
    $PBOPREFIX$: 'mod',
    'hull.rvmat': Buffer.from(TEXT, 'latin1'),
    'hull_nohq.paa': FLAT,
    'data/deck_nohq.paa': FLAT,
  });
  await app.open(folder, 'Files');
  await app.palette('hull.rvmat');
  const stage = (name) => page.getByRole('region', { name });
  const field = (name, within = page) => within.getByRole('textbox', { name });

  await type(field('Diffuse blue').first(), '0,75');
  await page.getByRole('slider', { name: 'Specular power' }).press('ArrowRight');
  await stage('Stage1').getByRole('button', { name: 'Choose a texture' }).click();
  await app.expectAccessible();
  await app.dialog.getByRole('option', { name: 'deck_nohq.paa' }).dblclick();
  await stage('Stage1').getByText('UV: tex').click();
  await type(field('aside x', stage('Stage1')), '4');
  await stage('Stage3').getByRole('button', { name: 'Fix' }).click();
  await type(field('Colour red', stage('Stage3')), '0.5');
  await new Preview(page).choose('Fresnel preset', 'Gold');
  await expect(page.getByRole('img', { name: 'Reflects 89% head on' })).toBeVisible();
  await app.expectAccessible();
  await app.save();

  expect(folder.bytes('hull.rvmat').toString('latin1')).toBe(
    TEXT.replace('.5,1,1}', '.5,0.75,1}')
      .replace('80.0', '81')
      .replace('hull_nohq', 'data\\deck_nohq')
      .replace('aside[]={1', 'aside[]={4')
      .replace('(argb,8,8,3)color(0,', '#(argb,8,8,3)color(0.5,')
      .replace('fresnel(1,0.5)', 'fresnel(0.3,3)'),
  );
});

test('form and text follow each other, and undo covers both', async ({ app, page, newFolder }) => {
  await app.open(newFolder('mod').write({ 'a.rvmat': 'specularPower = 5;\n' }), 'Files');
  await app.palette('a.rvmat');
  const power = page.getByRole('textbox', { name: 'Specular power' });
  const text = page.getByRole('textbox', { name: 'Text of a.rvmat' });
  const show = (name) => page.getByRole('tab', { name }).click();

  await type(power, 'lots');
  await expect(page.getByText('Not a number')).toBeVisible();
  await type(power, '20');
  await show('Text');
  await expect(text).toHaveText('specularPower = 20;');
  await page.keyboard.press('Control+z');
  await expect(text).toHaveText('specularPower = 5;');

  await text.fill('specularPower = 300;\nPixelShaderID = "Glass";\n');
  await show('Form');
  await expect(power).toHaveValue('300');
  await app.button('Add a stage').click();
  await page.getByRole('menuitem', { name: 'Fresnel' }).click();
  await show('Text');
  await expect(text).toContainText('class Stage1');
});

test('a binarised material opens, and says that an edit makes it text', async ({
  app,
  page,
  newFolder,
}) => {
  const header = '\0raP\0\0\0\0\x08\0\0\0\0\0\0\0';
  const folder = newFolder('mod').write({
    'a.rvmat': `${header}\0\x01\x01\x02specularPower\0\x28\0\0\0`,
  });
  await app.open(folder, 'Files');
  await app.palette('a.rvmat');
  await expect(page.getByText('Saving an edit replaces it with text.')).toBeVisible();
  await page.getByRole('slider', { name: 'Specular power' }).press('ArrowRight');
  await app.save();
  expect(folder.text('a.rvmat')).toBe('specularPower = 41;\n');
});

test('a config.bin is shown as text that cannot be changed', async ({ app, page, folder }) => {
  const header = '\0raP\0\0\0\0\x08\0\0\0\0\0\0\0';
  await app.open(
    folder.write({ 'config.bin': `${header}\0\x01\x01\x02scope\0\x02\0\0\0` }),
    'Files',
  );
  await app.palette('config.bin');
  await expect(page.getByText('This config is binarised.')).toBeVisible();
  const text = page.getByRole('textbox', { name: 'Text of config.bin' });
  await text.pressSequentially('typed');
  await expect(text).toHaveText('scope = 2;');
  await expect(app.button('Save')).toBeDisabled();
  await app.expectAccessible();
});

test('stages are added, emptied and removed from the palette', async ({ app, page, folder }) => {
  const text = 'PixelShaderID="Super"; class Stage1 { texture="a_nohq.paa"; }; class Stage2 {};';
  await app.open(folder.write({ 'a.rvmat': text, '0_nohq.paa': '', 'a_nohq.paa': '' }), 'Files');
  await app.palette('a.rvmat');
  await page.getByRole('region', { name: 'Stage1 Normal' }).waitFor();
  await app.palette('Stage1 Normal: Choose a texture');
  await expect(app.dialog.getByRole('option', { selected: true })).toHaveAccessibleName(
    'a_nohq.paa',
  );
  await app.button('Cancel').click();
  await app.palette('Stage1 Normal: Use a neutral value');
  await app.palette('Stage2 Detail: Remove the stage');
  await app.palette('Add the Macro stage');
  await app.palette('Edit as text');
  await expect(page.getByRole('textbox', { name: 'Text of a.rvmat' })).toHaveText(
    /1,NOHQ\)"; };\s*class Stage3/,
  );
});
