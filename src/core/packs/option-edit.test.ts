import { expect, test } from 'vitest';
import { applyTo, projectWith, textOf } from '../testing/project';
import { effectsOf } from './loader-effects';
import { setFields } from './operations/set-fields';
import { optionEdit, readNumber } from './option-edit';
import { loadPack } from './pack';

async function firstAsset(project, path) {
  const pack = await loadPack(project, path);
  const [entry] = pack.document.assets;
  return {
    pack,
    entry,
    options: pack.dialect.optionsFor(entry, project.typeNameOf(entry.files[0].text)),
  };
}

async function set(project, path, label, raw) {
  const { pack, entry, options } = await firstAsset(project, path);
  const option = options.find((each) => each.label === label);
  const change = optionEdit(options, option, entry.value, raw && { raw });
  await applyTo(project, [setFields(pack, [{ id: entry.id, ...change }])]);
  const after = await firstAsset(project, path);
  return effectsOf(after.options, after.entry.value);
}

test.each([
  ['a.pack.json', '{ "assets": { "a": { "filename": "a.png" } } }', '"repeat": { "x": 1, "y": 3 }'],
  [
    'a.edn',
    '[["art" {:loader assets/texture-loader} ["a.png" :a {:rotation 1}]]]',
    ':repeat {:x 1 :y 3}',
  ],
])('in %s the repeats come and go as a pair', async (path, text, written) => {
  const project = await projectWith({ [path]: text, 'a.png': 'x' });
  expect(await set(project, path, 'Repeat Y', '3')).toMatchObject({
    'repeat-x': 1,
    'repeat-y': 3,
    'wrap-x': 'clamp',
  });
  expect(await textOf(project, path)).toContain(written);
  await set(project, path, 'Repeat X', '2');
  await set(project, path, 'Repeat X', undefined);
  expect(await textOf(project, path)).toContain(written);
  await set(project, path, 'Repeat Y', undefined);
  expect(await textOf(project, path)).toBe(text);
});

test('clearing the last option in a map takes the map away', async () => {
  const text = '{ "s": { "files": [{ "type": "svg", "key": "a", "url": "a.svg" }] } }';
  const project = await projectWith({ 'a.json': text, 'a.svg': 'x' });
  expect(await set(project, 'a.json', 'Scale', '2')).toEqual({ scale: 2 });
  await set(project, 'a.json', 'Scale', undefined);
  expect(await textOf(project, 'a.json')).toBe(text);
});

test('ranges are in seconds, and what is computed counts as the default', async () => {
  const config = ':volume (loudness) :loop true :sprite {:hit [500 250] :odd later}';
  const project = await projectWith({
    'a.edn': `[["sfx" {:loader assets/audio-howler-loader} ["a.ogg" :a {${config}}]]]`,
  });
  const { options, entry } = await firstAsset(project, 'a.edn');
  expect(effectsOf(options, entry.value)).toMatchObject({
    volume: 1,
    loop: true,
    'sprite-ranges': [{ name: 'hit', start: 0.5, end: 0.75 }],
  });
});

test.each([
  [' 0,5 ', {}, 0.5],
  ['.5', {}, 0.5],
  ['0,125', {}, 0.125],
  ['1,500', {}, 'Enter a number, such as 2 or 0.5.'],
  ['1e999', {}, 'Enter a number, such as 2 or 0.5.'],
  ['1.5', { integer: true }, 'Enter a whole number.'],
  ['-1', { min: 0 }, 'The least is 0.'],
  ['2', { max: 1 }, 'The most is 1.'],
])('%j with %j reads as %j', (text, rules, outcome) => {
  expect(readNumber(text, rules)).toBe(outcome);
});
