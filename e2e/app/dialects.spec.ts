import { expect, test } from '../support/app';
import {
  addFile,
  answer,
  choose,
  deleteRow,
  exportPack,
  renameRow,
  setField,
} from '../support/packs';
import { png } from '../support/web-game';

const PICTURES = Object.fromEntries(
  ['a', 'b', 'c', 'd', 'e'].map((name) => [`${name}.png`, png(8)]),
);

// In each: the first entry is renamed, the second deleted, the third pointed at d.png, and e.png added.
const MANIFESTS = [
  {
    path: '_.pack',
    before:
      '{"a":{"url":"a.png","type":"image"},"b":{"url":"b.png","type":""},"c":{"url":"c.png","type":"image"}}',
    after:
      '{"z":{"url":"a.png","type":"image"},"c":{"url":"d.png","type":"image"}, "e": { "url": "e.png", "type": "image" }}',
    field: 'url',
  },
  {
    path: 'assets.cljs',
    before:
      '(def tree\n  [["" {:loader a/texture-loader}\n    ["a.png" :a {}] ; first\n    ["b.png" :b {}]\n    ["c.png" :c {:x (a/ref :a)}]]])\n',
    after:
      '(def tree\n  [["" {:loader a/texture-loader}\n    ["a.png" :z {}] ; first\n    ["d.png" :c {:x (a/ref :z)}]\n    ["e.png" :e {}]]])\n',
    field: 'path',
  },
  {
    path: 'art.j3map',
    before: '// art\r\na: "a.png";\r\nb: "b.png";\r\nc: "c" + ".png";',
    after: '// art\r\nz: "a.png";\r\nc: "d.png";\r\ne: "e.png";',
    field: 'Value',
  },
  {
    path: 'package.lua',
    before:
      "return {\n\tcrystal_package = true,\n\tfiles = {\n\t\t'x.png', -- first\n\t\t'b.png',\n\t\t'c.png',\n\t},\n}\n",
    after:
      "return {\n\tcrystal_package = true,\n\tfiles = {\n\t\t'a.png', -- first\n\t\t'd.png',\n\t\t'e.png',\n\t},\n}\n",
    field: 'Value',
    rows: ['x.png', 'a.png', 'b.png', 'c.png', 'e.png'],
  },
  {
    path: 'index.csv',
    before: 'x.png\r\nb.png\r\nc.png\r\n',
    after: 'a.png\r\nd.png\r\ne.png\r\n',
    field: 'Value',
    rows: ['x.png', 'a.png', 'b.png', 'c.png', 'e.png'],
  },
];

for (const { path, before, after, field, rows = ['a', 'z', 'b', 'c', 'e'] } of MANIFESTS) {
  test(`${path} is edited in place, and exported with its files`, async ({
    app,
    folder,
    newFolder,
  }) => {
    const [first, renamed, second, third, added] = rows;
    await app.open(folder.write({ ...PICTURES, [path]: before }), 'Packs');
    await renameRow(app, first, renamed);
    await deleteRow(app, second);
    await app.row('Pack', third).click();
    await setField(app, field, 'd.png');
    await expect(app.page.getByRole('region', { name: 'File', exact: true })).toContainText(
      'd.png',
    );
    await addFile(app, 'e.png');
    await expect(app.row('Pack', added)).toHaveAttribute('aria-selected', 'true');
    await app.save();
    expect(folder.text(path)).toBe(after);
    const unpacked = newFolder('unpacked').unzip(await exportPack(app));
    expect(unpacked.files()).toEqual([path, 'a.png', 'd.png', 'e.png'].sort());
  });
}

test('a conversion lists its losses first, and the web root can be set', async ({
  app,
  page,
  folder,
}) => {
  const assets = { logo: { filename: 'public/a.png', author: 'Ann' }, lives: 3 };
  await app.open(folder.write({ 'public/a.png': png(8), 'game.pack.json': { assets } }), 'Packs');
  await app.button('Convert to…').click();
  await page.getByLabel('The converted pack').waitFor();
  await page.keyboard.press('Escape');
  await app.button('Convert to…').click();
  await choose(app, 'Convert to', 'PixiJS');
  await expect(page.getByRole('group', { name: 'What is lost' })).toContainText(
    /PixiJS.*"author".*logo.*no file: lives/,
  );
  await app.expectAccessible();
  await app.button('Create game.manifest.json').click();

  const facts = page.getByRole('region', { name: 'Pack', exact: true });
  await expect(facts).toContainText(/PixiJS.*Web rootthe project root/);
  await app.button('Change the web root').click();
  await answer(app, { Folder: 'public' });
  await expect(facts).toContainText('Web rootpublic');
  await expect(app.row('Pack', 'logo')).toContainText('does not exist');
  await app.save();
  expect(folder.json('packwright.json').webRoots).toEqual({ 'game.manifest.json': 'public' });
  expect(folder.json('game.manifest.json').bundles[0].assets).toEqual([
    { alias: 'logo', src: 'public/a.png' },
  ]);
});

test('what is computed is named above the tree, and what cannot be written is refused', async ({
  app,
  page,
  folder,
}) => {
  const tree = '(def tree [["" {:loader a/texture-loader}\n ["a.png" :a {}]\n (more-pictures)]])';
  await app.open(folder.write({ ...PICTURES, 'assets.cljs': tree }), 'Packs');
  await expect(page.getByRole('group', { name: 'Warnings about the text' })).toContainText(
    /\(more-pictures\).*line 3/,
  );
  await renameRow(app, 'a', 'two words');
  await expect(page.getByText('"two words" cannot be a keyword')).toBeVisible();
  await expect(app.button('Save')).toBeDisabled();
});

test('a sidecar is found by its address, shown, changed and created', async ({
  app,
  page,
  folder,
}) => {
  const uuid = '11772b6d-0330-4580-9202-2448eb3f3db2';
  const subassets = [{ displayName: 'a', address: '@Assets/wall', uuid, type: 'Texture' }];
  await app.open(
    folder.write({ ...PICTURES, 'a.png.meta': { defaultUuid: uuid, subassets } }),
    'Files',
  );
  await app.palette('@Assets/wall');
  const section = page.getByRole('region', { name: 'Grindstone sidecar' });
  await expect(section).toContainText(uuid);
  await section.getByLabel('Address').fill('@Assets/floor');
  await page.keyboard.press('Enter');
  await app.expectAccessible();

  await page.getByRole('searchbox', { name: 'Search files' }).fill(uuid.slice(0, 8));
  await expect(page.getByRole('treeitem')).toHaveText([/a\.png/]);
  await app.palette('b.png');
  await app.button('Create a sidecar').click();
  await section.getByLabel('Address').waitFor();
  await app.palette('Create missing sidecars');
  await answer(app, { Folder: '.' });
  await expect(page.getByText('Created 3 sidecars.')).toBeVisible();
  await app.save();
  expect(folder.json('a.png.meta').subassets[0].address).toBe('@Assets/floor');
  expect(
    new Set(Object.keys(PICTURES).map((path) => folder.json(`${path}.meta`).defaultUuid)).size,
  ).toBe(5);
});
