import { expect, test } from 'vitest';
import { projectWith } from '../../testing/project';
import { findPacks } from '../pack';
import { problemsOf, resolveFirst } from './testing/packs';

test('files that only resemble a manifest stay plain, and raise no problem', async () => {
  const project = await projectWith({
    'package.json': { name: 'game', files: ['dist'], dependencies: { phaser: '^4' } },
    'tsconfig.json': { compilerOptions: {}, files: [], references: [] },
    'bucket.json': { listing: { files: [{ key: 'a.png', type: 'file', url: 'a.png' }] } },
    'shop.json': { bundles: [{ name: 'Starter', price: 5, assets: ['sword'] }] },
    'rev-manifest.json': { 'logo.png': 'logo-1a2b.png' },
    'imports.json': { 'a.js': ['b.js'] },
    'hosts.json': { 'example.com': ['www.example.com'] },
    'main.lua': 'function love.load() end',
    'loader.lua':
      '-- crystal_package = true\nreturn function(raw) return raw.crystal_package == true end',
    'luau.lua': 'local x: number = 1',
    'items.csv': 'name;icon\nsword;sword.png\n',
    'rows.csv': 'sword;sword.png\nshield;shield.png\n',
    'index.csv': 'id,icon\n1,a.png\n2,b.png\n',
    'mail_index.csv': 'ann;ann@example.com\n',
    'blank.csv': '',
    'deps.edn': '{:deps {threeagent/threeagent {:mvn/version "1.0"}}}',
    'people.edn': '[["Ann" :admin {:age 30}]]',
    'routes.cljs': '(def routes [["/" {:loader fetch-home} ["about" :about {}]]])',
    'view.cljs': '(ns app (:require [threeagent.core :as th]))\n(defn box [] [:box {:width 1}])',
    'sprites.pack': 'sprites.png\nformat: RGBA8888\n',
  });
  expect(await findPacks(project)).toEqual([]);
  expect(await problemsOf(project)).toEqual([]);
});

test.each([
  ['phaser', 'a.json', '{ "s": { "files": [\n{ "type": "image" "key": "a" }] } }', 2, 'comma'],
  [
    'pixi',
    'a.json',
    '{ "bundles": [\n\n{ "assets": [{ "src": \'a.png\' }] }] }',
    3,
    'double quotes',
  ],
  ['dart', 'a.pack', '{ "a": {\n"url": "a.png }', 2, 'closing quote'],
  [
    'crystal',
    'a.lua',
    'return { crystal_package = true,\nfiles = { "a" "b" } }',
    2,
    "'}' expected",
  ],
  ['threeagent', 'a.edn', '[["m" {:loader x}\n ["a.glb" :a {:scale}]]]', 2, 'has no value'],
  [
    'threeagent',
    'a.cljs',
    '(def tree\n [["m" {:loader x}\n ["a.glb" :a {}]])',
    3,
    'closing ] is expected',
  ],
])(
  'a malformed %s manifest (%s) gets its line and cause',
  async (dialect, path, text, line, cause) => {
    const table = await resolveFirst({ [path]: text, 'a.png': '', 'm/a.glb': '' });
    expect(table.dialect).toBe(dialect);
    expect(table.problems).toContain(`syntax:${line}`);
    expect(table.messages).toContain(cause);
  },
);

test.each([
  ['a.edn', `[["m" {:loader x} ${'['.repeat(50_000)}`],
  ['a.lua', `return { crystal_package = true, files = ${'{'.repeat(50_000)}`],
  ['a.j3map', 'a: {\n'.repeat(50_000)],
  ['a.json', { bundles: [{ assets: [{ alias: 'a', src: '{a,b}'.repeat(40) }] }] }],
])('%s past a limit is refused', async (path, content) => {
  expect((await resolveFirst({ [path]: content })).problems.join()).toContain('too-large');
});
