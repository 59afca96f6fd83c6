import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ProblemError } from '../../base/problem';
import { corpus } from '../../testing/corpus';
import { rewriteModelPaths, scanModelPaths } from './paths';
import { readModel } from './read';
import { writeModel } from './write';

const corner = (x, y) => ({
  position: [x, y, 2],
  normal: [0.5, 0.25, -1],
  uv: [x, y],
  uv1: [y, x],
});
const triangle = [corner(0, 0), corner(1, 0), corner(1, 1)];
const facesIn = (folder) => [
  { corners: [...triangle, corner(0, 1)], texture: `${folder}\\a_co.paa`, material: 'x\\a.rvmat' },
  { corners: triangle, texture: `${folder}\\a_co.paa`, material: '' },
  { corners: triangle, texture: '', material: '', proxy: `proxy:\\${folder}\\lamp.001` },
];
const modelIn = (folder) => writeModel([{ resolution: 1, faces: facesIn(folder) }]);
const names = (bytes) => scanModelPaths(bytes).paths.map((p) => [p.kind, p.target, p.spans.length]);

it('reads back what it writes', () => {
  const [lod] = readModel(modelIn('mod'));
  expect(lod.resolution).toBe(1);
  expect([...lod.readFaces()]).toEqual(facesIn('mod'));
});

it('lists each name once, with every place where it stands', () => {
  expect(names(modelIn('mod'))).toEqual([
    ['texture', 'mod\\a_co.paa', 2],
    ['material', 'x\\a.rvmat', 1],
    ['proxy', '\\mod\\lamp', 1],
  ]);
});

it.each(['m', 'a_longer_näme'])('rewrites names to %s and changes nothing else', (folder) => {
  const rename = ({ target }) => target.replace('mod', folder);
  expect(rewriteModelPaths(modelIn('mod'), rename)).toEqual(modelIn(folder));
});

it('finds the paths in a binarised model, and refuses to draw it', () => {
  const bytes = Buffer.from(
    'ODOL\x01\0\0\0m\\a_co.paa\0m\\a.rvmat\0\xffnoise.txt\0proxy:\\m\\b.01\0',
  );
  expect(scanModelPaths(bytes).editable).toBe(false);
  expect(names(bytes)).toEqual([
    ['texture', 'm\\a_co.paa', 1],
    ['material', 'm\\a.rvmat', 1],
    ['proxy', '\\m\\b', 1],
  ]);
  expect(() => readModel(bytes)).toThrow(/binarised/);
});

it('names a Git LFS pointer', () => {
  expect(() => readModel(Buffer.from('version https://git-lfs.github.com/spec/v1'))).toThrow(/LFS/);
});

it('answers a cut or changed byte with faces or a problem', () => {
  const model = modelIn('mod');
  fc.assert(
    fc.property(fc.nat(model.length - 1), fc.nat(255), fc.boolean(), (at, byte, cut) => {
      const bytes = cut ? model.subarray(0, at) : model.with(at, byte);
      try {
        for (const lod of readModel(bytes))
          expect([...lod.readFaces()]).toHaveLength(lod.faceCount);
      } catch (error) {
        expect(error).toBeInstanceOf(ProblemError);
      }
    }),
    { numRuns: 500 },
  );
});

describe.skipIf(!corpus)('the corpus', () => {
  it('reads every model, and rewrites it there and back', () => {
    const paths = readdirSync(corpus, { recursive: true }).filter((path) => path.endsWith('.p3d'));
    expect(paths).toHaveLength(11);
    for (const path of paths) {
      const bytes = readFileSync(join(corpus, path));
      expect([...readModel(bytes)[0].readFaces()].length).toBeGreaterThan(50);
      const there = rewriteModelPaths(bytes, ({ target }) => `new\\${target}`);
      expect(there.length).toBeGreaterThan(bytes.length);
      expect(bytes.equals(rewriteModelPaths(there, ({ target }) => target.slice(4)))).toBe(true);
    }
  });
});
