import { rmSync } from 'node:fs';
import { expect, test } from '../support/app';

const FILES = {
  'game.pack.json': { assets: { note: 'docs/note.txt', lives: 3 } },
  'docs/note.txt': 'Hello',
  'dot.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"><circle r="7"/></svg>',
};

async function deleteAsset(app, name) {
  await app.row('Pack', name).click();
  await app.page.keyboard.press('Delete');
}

test('the picker opens a folder, and the recent list opens it again', async ({
  app,
  page,
  folder,
}) => {
  await app.expectAccessible();
  // The native picker cannot be driven, so it hands over the handle of a drop that the app does not see.
  await page.addInitScript(() => {
    const dropped = new Promise((resolve) => {
      const take = (event) => {
        event.preventDefault();
        event.stopImmediatePropagation();
        resolve(event.dataTransfer.items[0].getAsFileSystemHandle());
      };
      addEventListener('drop', take, { capture: true, once: true });
    });
    window.showDirectoryPicker = () => dropped;
  });
  await page.reload();
  await app.button('Open folder').click();
  await app.drop(folder.write(FILES).root);
  await app.row('Pack', 'lives').waitFor();

  await page.reload();
  await app.button(/^my_mod/).click();
  await deleteAsset(app, 'lives');
  await app.save();
  expect(folder.json('game.pack.json')).toEqual({ assets: { note: 'docs/note.txt' } });

  await app.palette('Close project');
  rmSync(folder.root, { recursive: true });
  await app.button(/^my_mod/).click();
  await expect(page.getByRole('alert')).toContainText('no longer where it was');
});

test('files are browsed with text and image previews', async ({ app, page, folder }) => {
  await app.open(folder.write(FILES), 'Files');
  await app.row('Files', 'docs').dblclick();
  await app.row('Files', 'note.txt').click();
  await expect(page.getByRole('textbox', { name: 'Text of docs/note.txt' })).toHaveText('Hello');
  await app.row('Files', 'dot.svg').click();
  await expect(page.getByRole('img', { name: 'dot.svg' })).toHaveJSProperty('naturalWidth', 7);
});

test('a new pack is created and saved', async ({ app, page, folder }) => {
  await app.open(folder.write({ 'a.txt': '' }), 'Packs');
  await app.button('New pack…').click();
  await page.keyboard.type('ui/menus\n');
  await app.row('Pack', 'Assets').waitFor();
  await app.save();
  expect(folder.text('ui/menus.pack.json')).toBe('{\n  "assets": {}\n}\n');
});

test('without the File System Access API, a folder opens read-only and changes are downloaded', async ({
  app,
  page,
  folder,
  newFolder,
}) => {
  await page.addInitScript(() => {
    window.showDirectoryPicker = undefined;
    DataTransferItem.prototype.getAsFileSystemHandle = undefined;
  });
  await page.reload();
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    app.button('Open folder').click(),
  ]);
  await chooser.setFiles(folder.write(FILES).root);
  await expect(page.getByText('This browser cannot save to a folder')).toBeVisible();

  await deleteAsset(app, 'lives');
  const changes = newFolder('changes').unzip(
    await app.download(() => app.button('Download changes (1)').click()),
  );
  expect(changes.files()).toEqual(['game.pack.json']);
  expect(changes.json('game.pack.json')).toEqual({ assets: { note: 'docs/note.txt' } });
  expect(folder.json('game.pack.json')).toEqual(FILES['game.pack.json']);

  await app.button('Export').click();
  const exported = newFolder('exported').unzip(
    await app.download(() => app.button('Export game.zip').click()),
  );
  expect(exported.files()).toEqual(['docs/note.txt', 'game.pack.json']);
});

test('a file that is written before the browser starts to watch the folder is found', async ({
  app,
  page,
  folder,
}) => {
  await page.evaluate(() => {
    const { observe } = FileSystemObserver.prototype;
    const allowed = new Promise((resolve) => (window.startWatching = resolve));
    FileSystemObserver.prototype.observe = function (...args) {
      return allowed.then(() => observe.apply(this, args));
    };
  });
  await app.open(folder.write({ 'early.txt': '' }), 'Files');
  await app.row('Files', 'early.txt').waitFor();
  folder.write({ 'late.txt': '' });
  await page.evaluate('startWatching()');
  await expect(app.row('Files', 'late.txt')).toBeVisible();
});

test('what a closed project was still reading does not show in the next', async ({
  app,
  page,
  folder,
  newFolder,
}) => {
  await app.open(folder.write({ 'a.txt': '' }), 'Packs');
  await page.evaluate(() => {
    const { getFile } = FileSystemFileHandle.prototype;
    const resumed = new Promise((resolve) => (window.resume = resolve));
    FileSystemFileHandle.prototype.getFile = async function () {
      const file = await getFile.call(this);
      if (file.size === '[1]'.length) await ((window.isWaiting = true), resumed);
      return file;
    };
  });
  folder.write({ 'game.json': '[1]' });
  await page.waitForFunction(() => window.isWaiting);
  const next = newFolder('next').write({ 'game.json': { assets: { seed: 1 } } });
  await app.drop(next.root, page.getByRole('navigation', { name: 'Workspaces' }));
  await page.getByRole('menuitem', { name: /^Open/ }).click();
  await app.button('next').waitFor();
  await page.evaluate('resume()');
  await expect(app.row('Pack', 'seed')).toBeVisible();
});
