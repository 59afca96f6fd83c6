import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import ts from 'typescript';
import { build } from 'vite';
import { expect, test } from '../support/cli';

const EXAMPLE = /```ts\n\/\/ (\S+)\n([^]*?)```\s+Add `(\w+)` to `(\w+)` in `(\S+)`/g;

/** Does what the page says to a copy of the source, and returns the files that it touched. */
function followThePage(copy) {
  for (const path of ['src', 'scripts', 'package.json', 'vite.cli.config.ts'])
    cpSync(path, copy.path(path), { recursive: true });
  symlinkSync(resolve('node_modules'), copy.path('node_modules'), 'junction');
  const examples = [...readFileSync('docs/extending.md', 'utf8').matchAll(EXAMPLE)];
  expect(examples).toHaveLength(3);
  return examples.flatMap(([, file, code, name, list, registry]) => {
    const from = posix.relative(posix.dirname(registry), file).replace(/\.ts$/, '');
    const listed = copy
      .text(registry)
      .replace(new RegExp(`const ${list}\\b.*= \\[`), `$&${name}, `);
    copy.write({ [file]: code, [registry]: `import { ${name} } from './${from}';\n${listed}` });
    return [copy.path(file), copy.path(registry)];
  });
}

function typeErrorsIn(files) {
  const { compilerOptions } = JSON.parse(readFileSync('tsconfig.json', 'utf8'));
  const { options } = ts.convertCompilerOptionsFromJson({ ...compilerOptions, types: [] }, '.');
  const program = ts.createProgram(files, options);
  return files
    .flatMap((file) => program.getSemanticDiagnostics(program.getSourceFile(file)))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
}

function pak(name, content) {
  const u32 = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  const entry = [name.padEnd(56, '\0'), u32(12, content.length)];
  const parts = ['PACK', u32(12 + content.length, 64), content, ...entry];
  return Buffer.concat(parts.map((part) => Buffer.from(part)));
}

test('the examples in docs/extending.md compile and work', async ({ folder, newFolder }) => {
  const copy = newFolder('source');
  expect(typeErrorsIn(followThePage(copy))).toEqual([]);
  await build({ root: copy.root, configFile: copy.path('vite.cli.config.ts'), logLevel: 'silent' });
  const cli = (...args) =>
    spawnSync(process.execPath, [copy.path('dist/cli/main.js'), ...args], {
      cwd: folder.root,
      encoding: 'utf8',
    });

  folder.write({
    'packwright.json': '',
    'game.files': 'crate.skin\nbase.pak/maps/start.txt\n',
    'crate.skin': '# Wood\n  lid,wood.webp\n',
    'wood.webp': 'wood',
    'base.pak': pak('maps/start.txt', 'Welcome'),
  });
  expect(cli('cat', 'base.pak/maps/start.txt').stdout).toBe('Welcome');
  expect(cli('check')).toMatchObject({ status: 0 });

  expect(cli('mv', 'crate.skin', 'props/crate.skin')).toMatchObject({ status: 0 });
  expect(folder.text('game.files')).toBe('props/crate.skin\nbase.pak/maps/start.txt\n');
  expect(folder.text('props/crate.skin')).toBe('# Wood\n  lid,../wood.webp\n');

  expect(cli('export', 'game.files', '--out', copy.path('game.zip'))).toMatchObject({ status: 0 });
  expect(newFolder('unzipped').unzip(copy.path('game.zip')).files()).toEqual([
    'base.pak',
    'game.files',
    'props/crate.skin',
    'wood.webp',
  ]);

  expect(cli('pack', 'props', '--as', 'file-list')).toMatchObject({ status: 0 });
  expect(folder.text('props/props.files')).toBe('crate.skin\n');
});
