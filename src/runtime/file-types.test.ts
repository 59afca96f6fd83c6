import { expect, test } from 'vitest';
import { KNOWN_EXTENSIONS, typeByExtension } from '../core/assets/registry';
import { groupBy } from '../core/base/collections';

test('the runtime knows the extensions of the registry (update with -u)', async () => {
  const byType = groupBy(
    KNOWN_EXTENSIONS.toSorted(),
    (ending) => typeByExtension(`a.${ending}`).name,
  );
  const table = Object.fromEntries(
    [...byType].map(([type, list]) => [type, list.join(' ')]).sort(),
  );
  await expect(`${JSON.stringify(table, null, 2)}\n`).toMatchFileSnapshot('file-types.json');
});
