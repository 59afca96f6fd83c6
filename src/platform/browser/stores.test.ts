import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { App, launchBrowser } from '../../../e2e/support/app';
import { Folder } from '../../../e2e/support/folder';
import { readableContract, writableContract } from '../../core/testing/file-system-contract';
import { temporaryFolder } from '../../core/testing/temporary-folder';
import { FileListSystem } from './file-list-system';

describe('a list of files', () =>
  readableContract(
    (files) =>
      new FileListSystem(
        new Map(Object.entries(files).map(([path, text]) => [path, new File([text], path)])),
      ),
  ));

describe('in Chromium', () => {
  const profile = new Folder(mkdtempSync(join(tmpdir(), 'packwright-')));
  let context, page;

  beforeAll(async () => {
    const entry = fileURLToPath(new URL('./testing/store-page.ts', import.meta.url));
    const lib = { entry, formats: ['iife'], name: 'unused' };
    const [{ output }] = await build({
      configFile: false,
      logLevel: 'silent',
      build: { lib, write: false },
    });
    context = await launchBrowser(profile);
    page = context.pages()[0];
    // Handles need a secure origin. The route answers for it, so no request is made.
    const body = '<div id="root" style="height: 100vh"></div>';
    await page.route('**', (route) => route.fulfill({ contentType: 'text/html', body }));
    await page.goto('http://localhost/');
    await page.addScriptTag({ content: output[0].code });
  }, 120_000);

  afterAll(async () => {
    await context?.close();
    rmSync(profile.root, { recursive: true, maxRetries: 5 });
  }, 60_000);

  /** A store over a real folder, which lives in the page. */
  const inPage = (store) => async (files) => {
    await page.evaluate('expectDrop()');
    await new App(page).drop(temporaryFolder(files));
    const method =
      (name) =>
      async (...args) => {
        const { value, failure } = await page.evaluate(
          (call) => window.call(...call),
          [store, name, args],
        );
        if (failure) throw Object.assign(new Error(), failure);
        return value;
      };
    return new Proxy({}, { get: (_, name) => (name === 'then' ? undefined : method(name)) });
  };

  describe('a handle', () => writableContract(inPage('handle')));
  describe('a dropped folder', () => readableContract(inPage('dropped')));

  // Other systems would not let the test create these files.
  test.runIf(process.platform === 'linux')(
    'the names that are known to be hidden are those that a handle hides',
    async () => {
      const names = [
        ...[
          'a.lnk',
          'a.URL',
          'a.scf',
          'desktop.ini',
          'Thumbs.db',
          'aux.json',
          'CON',
          'com1.txt',
          'clock$',
          'conin$',
        ],
        ...[
          'a.',
          'a ',
          ' a',
          'a~',
          '~a',
          '~$lock.docx',
          'a~1.txt',
          'a:b',
          'a?',
          'a\tb',
          'a\u200eb',
          '..a',
          'a.{1234}',
        ],
        ...[
          '.git',
          '.gitignore',
          '$PBOPREFIX$',
          'model.cfg',
          'a.ini',
          'a.dll',
          'a.exe',
          'auxiliary',
          'a b',
          'ü#%.paa',
        ],
      ];
      const handle = await inPage('handle')(Object.fromEntries(names.map((name) => [name, ''])));
      const seen = (await handle.list('')).map(({ name }) => name);
      const known = await page.evaluate((all) => window.knownToBeHidden(all), names);
      expect(known).toEqual(names.filter((name) => !seen.includes(name)));
    },
  );
});
