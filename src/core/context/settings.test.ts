import { format } from 'prettier';
import { expect, test } from 'vitest';
import * as z from 'zod/mini';
import { openProject } from '../project/open-project';
import { applyTo, projectWith, textOf } from '../testing/project';
import { editSettings } from './edit-settings';
import { settingsSchema } from './settings-schema';

async function edited(text, change) {
  const project = await projectWith(text === undefined ? {} : { 'packwright.json': text });
  await applyTo(project, await editSettings(project, change));
  return textOf(project, 'packwright.json');
}

async function opened(settings) {
  const { fs } = await projectWith({ 'packwright.json': settings });
  return openProject('game', fs);
}

// `npx vitest run settings -u` writes the file again.
test('the published JSON Schema is the one that reads the settings', async () => {
  const schema = z.toJSONSchema(settingsSchema, { io: 'input', target: 'draft-7' });
  const text = JSON.stringify({ title: 'Packwright project settings', ...schema }, null, 2);
  await expect(await format(text, { parser: 'json', printWidth: 100 })).toMatchFileSnapshot(
    '../../../public/schemas/packwright.schema.json',
  );
});

test.each([undefined, '', ' \n'])(
  'settings that were %j start with their version',
  async (text) => {
    expect(await edited(text, { webRoot: 'public' })).toBe(
      '{\n  "version": 1,\n  "webRoot": "public"\n}\n',
    );
  },
);

test('an edit keeps comments, unknown keys, tabs and line ends', async () => {
  const before =
    '{\r\n\t"mine": 1.0, // kept\r\n\t"webRoot": "www",\r\n\t"newPathsFrom": "pack"\r\n}';
  expect(await edited(before, { newPathsFrom: 'root', webRoot: undefined })).toBe(
    '{\r\n\t"version": 1,\r\n\t"mine": 1.0, // kept\r\n\t"newPathsFrom": "root"\r\n}',
  );
});

test.each([
  ['{ "webRoot": ', /Correct the text first/],
  ['[]', /must be an object/],
  ['{ "version": 2 }', /version that this Packwright does not know/],
])('%s is left alone', async (text, reason) => {
  await expect(edited(text, { webRoot: 'public' })).rejects.toThrow(reason);
});

test.each([
  [{ webRoot: '../www' }, 2, '"webRoot" must be a folder inside the project.'],
  [{ newPathsFrom: 'here' }, 2, '"newPathsFrom" must be "pack" or "root".'],
  [{ assetTypes: [{ extension: '*.lvl' }] }, 4, 'must be an extension, such as "lvl".'],
  [{ assetTypes: [{ extension: 'lvl', showAs: 'jsno' }] }, 5, '"jsno" is not the name or'],
])('%j is reported at its line', async (settings, line, message) => {
  const { problems } = await opened(settings);
  expect(problems).toMatchObject([
    { code: 'bad-setting', line, message: expect.stringContaining(message) },
  ]);
});
