import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromJSONSchema } from 'zod';
import { projectWith } from '../testing/project';
import { editBlocker, loadPack } from './pack';

const schema = fromJSONSchema(
  JSON.parse(readFileSync('public/schemas/packfile.schema.json', 'utf8')),
);

test('the published JSON Schema accepts exactly the packs that the reader does', async () => {
  const anything = fc.constantFrom(null, true, 3, 'a.png', [], [3], ['a'], {}, { a: 3 });
  const mostly = (right) => fc.oneof({ arbitrary: right, weight: 6 }, anything);
  const mapOf = (value) =>
    mostly(fc.dictionary(fc.constantFrom('a', 'b.c'), mostly(value), { maxKeys: 2 }));
  const some = (keys) => fc.record(keys, { requiredKeys: [] });
  const path = fc.constant('a.png');
  const pack = some({
    includes: mostly(fc.array(mostly(path), { maxLength: 2 })),
    assets: mapOf(some({ filename: anything, type: anything, mass: anything })),
    dependencies: mapOf(fc.array(mostly(path), { maxLength: 2 })),
    redirect: mapOf(path),
    unknown: anything,
  });
  const verdicts = new Set();
  await fc.assert(
    fc.asyncProperty(mostly(pack), async (value) => {
      const project = await projectWith({ 'a.pack.json': JSON.stringify(value) });
      const isRead = !editBlocker(await loadPack(project, 'a.pack.json'));
      verdicts.add(isRead);
      expect(schema.safeParse(value).success).toBe(isRead);
    }),
    { numRuns: 300 },
  );
  expect(verdicts.size).toBe(2);
});
