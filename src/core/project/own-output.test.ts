import { afterEach, describe, expect, it, vi } from 'vitest';
import { MemoryFileSystem } from '../files/memory-file-system';
import { saveChanges } from '../files/save';
import { encodePng } from '../formats/image/png-write';
import { findPacks } from '../packs/pack';
import { projectWith } from '../testing/project';
import { textureJobs } from '../textures/jobs';
import { planFixes, soleFixes } from './fixes';
import { ReferenceGraph } from './graph/graph';
import { passedOverIn } from './graph/passed-over';
import { openProject } from './open-project';
import { packFolder } from './pack-folder';
import { faultsOf } from './testing/checking';
import { paa } from './testing/mod-files';

const pool = { size: 1, withWorker: (use) => use(textureJobs) };

afterEach(() => vi.useRealTimers());

it('a texture is no longer stale once converted, though its bytes stay the same', async () => {
  const disk = new MemoryFileSystem();
  const png = await encodePng({ width: 8, height: 8, pixels: new Uint8Array(256).fill(255) });
  const check = async () => ReferenceGraph.of((await openProject('kit', disk)).project);
  const later = () => vi.setSystemTime(Date.now() + 60_000);
  const saveSourceAndFix = async () => {
    later();
    await disk.write('a_co.png', png);
    const { project, problems } = await check();
    expect(problems.map(({ code }) => code)).toEqual(['stale-texture']);
    await saveChanges(disk, (await planFixes(project, soleFixes(problems), { pool })).changes);
    expect((await check()).problems).toEqual([]);
    return disk.read('a_co.paa');
  };
  await disk.write('a_co.paa', paa());
  expect(await saveSourceAndFix()).toEqual(await saveSourceAndFix());
});

describe('a written bundle', () => {
  const broken = { assets: { hero: 'gone.png' } };
  const written = ['game.pack.json', 'page.png'];
  const FILES = {
    'art/game.pack.json': { assets: { hero: 'hero.png' } },
    'art/hero.png': '',
    'out/.packwright-bundle.json': {
      version: 1,
      files: written.map((path) => ({ path, size: 0, fingerprint: '' })),
      folders: [],
    },
    'out/game.pack.json': broken,
    'out/page.png': '',
    'out/mine.pack.json': broken,
  };

  it('is passed over, unlike what else lies in its folder', async () => {
    const project = await projectWith(FILES);
    const graph = await ReferenceGraph.of(project);
    expect(await findPacks(project)).toEqual(['art/game.pack.json', 'out/mine.pack.json']);
    expect(faultsOf(graph)).toEqual(['error missing-file out/mine.pack.json:3']);
    expect(passedOverIn(graph)).toEqual([{ kind: 'written by bundle', files: 2 }]);
    expect((await packFolder(project, '', 'all.pack.json')).added).toEqual(['art.hero']);
  });

  it('is read where its folder is named', async () => {
    const project = { ...(await projectWith(FILES)), focus: 'out' };
    expect(await findPacks(project)).toContain('out/game.pack.json');
    expect(faultsOf(await ReferenceGraph.of(project))).toContain(
      'error missing-file out/game.pack.json:3',
    );
  });
});
