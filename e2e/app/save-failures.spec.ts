import { App, expect, test } from '../support/app';

const OLD = { 'a.txt': 'old a', 'c.txt': 'old c' };
const NEW = { 'a.txt': 'new a', 'b.txt': 'new b', 'c.txt': 'new c' };

const contentsOf = (folder) =>
  Object.fromEntries(folder.files().map((path) => [path, folder.text(path)]));

async function stageNewFiles(app, folder, newFolder) {
  await app.open(folder.write(OLD), 'Files');
  const source = newFolder('new').write(NEW);
  await app.drop(
    source.files().map((path) => source.path(path)),
    app.row('Files', 'a.txt'),
  );
  await app.button('Replace').click();
  await expect(app.button('Save (3)')).toBeVisible();
}

/** Until `resume()` is called in the page, a write to c.txt hangs just before it ends, or fails. */
function obstruct(page, failure) {
  return page.evaluate((failure) => {
    const { createWritable } = FileSystemFileHandle.prototype;
    const resumed = new Promise((resolve) => {
      window.resume = () =>
        resolve((FileSystemFileHandle.prototype.createWritable = createWritable));
    });
    FileSystemFileHandle.prototype.createWritable = async function () {
      if (this.name === 'c.txt' && failure) throw new DOMException('', failure);
      const stream = await createWritable.call(this);
      const close = stream.close.bind(stream);
      return this.name === 'c.txt'
        ? Object.assign(stream, { close: () => resumed.then(close) })
        : stream;
    };
  }, failure);
}

async function saveHalfway(app, folder) {
  await obstruct(app.page);
  await app.button('Save (3)').click();
  await expect.poll(() => folder.text('a.txt')).toBe('new a');
  expect(folder.text('c.txt')).toBe('old c');
}

async function newTab(context, appUrl) {
  const page = await context.newPage();
  await page.goto(appUrl);
  return new App(page);
}

test('unsaved edits survive a reload, until they are saved', async ({
  app,
  page,
  folder,
  newFolder,
}) => {
  page.on('dialog', (dialog) => dialog.accept());
  await stageNewFiles(app, folder, newFolder);
  await page.reload();
  await page.getByRole('button', { name: /^my_mod Unsaved changes/ }).click();
  await expect(page.getByText('Restored 3 unsaved changes.')).toBeVisible();
  expect(contentsOf(folder)).toEqual(OLD);
  await app.save();
  expect(contentsOf(folder)).toEqual(NEW);

  await page.reload();
  await app.open(folder);
  await expect(app.button('Save')).toBeDisabled();
});

test('edits that were discarded on closing do not come back', async ({
  app,
  folder,
  newFolder,
}) => {
  await stageNewFiles(app, folder, newFolder);
  await app.palette('Close project');
  await app.button('Discard').click();
  await app.open(folder);
  await expect(app.button('Save')).toBeDisabled();
});

test('after a tab is killed in a save, the project is old and the edits are there', async ({
  app,
  page,
  context,
  appUrl,
  folder,
  newFolder,
}) => {
  await stageNewFiles(app, folder, newFolder);
  await saveHalfway(app, folder);
  const devtools = await context.newCDPSession(page);
  devtools.send('Page.crash').catch(() => undefined);
  await page.waitForEvent('crash');

  const next = await newTab(context, appUrl);
  await next.open(folder);
  await expect(next.page.getByText('An earlier save was interrupted')).toBeVisible();
  expect(contentsOf(folder)).toEqual(OLD);
  await next.save();
  expect(contentsOf(folder)).toEqual(NEW);
  expect(folder.has('.packwright-save')).toBe(false);
});

test('a full disk leaves the old files, and the edits staged', async ({
  app,
  page,
  folder,
  newFolder,
}) => {
  await stageNewFiles(app, folder, newFolder);
  await obstruct(page, 'QuotaExceededError');
  await app.button('Save (3)').click();
  await expect(page.getByText(/Nothing was saved.*the disk is full/)).toBeVisible();
  expect(contentsOf(folder)).toEqual(OLD);

  await page.evaluate('resume()');
  await app.save();
  expect(contentsOf(folder)).toEqual(NEW);
});

test("a second tab waits for the first one's save, and leaves its edits alone", async ({
  app,
  page,
  context,
  appUrl,
  folder,
  newFolder,
}) => {
  await stageNewFiles(app, folder, newFolder);
  const second = await newTab(context, appUrl);
  await second.open(folder, 'Files');
  await expect(second.button('Save')).toBeDisabled();
  await second.drop(
    newFolder('more').write({ 'd.txt': 'd' }).path('d.txt'),
    second.row('Files', 'a.txt'),
  );
  await second.page.evaluate(() => {
    const { request } = LockManager.prototype;
    LockManager.prototype.request = function (...args) {
      window.timesAsked = (window.timesAsked ?? 0) + 1;
      return request.apply(this, args);
    };
  });

  await saveHalfway(app, folder);
  await second.button('Save (1)').click();
  await second.page.waitForFunction(() => window.timesAsked > 1);
  expect(folder.has('d.txt')).toBe(false);

  await page.evaluate('resume()');
  await expect(second.button('Save')).toBeDisabled();
  expect(contentsOf(folder)).toEqual({ ...NEW, 'd.txt': 'd' });
});
