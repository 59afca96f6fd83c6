import type { Project } from '../../../context/project';
import { mapOf, without, withValueAt } from '../../../formats/json/change';
import { itemsOf, propertiesOf } from '../../../formats/json/parse';
import { stringAt, type Value } from '../../../formats/json/value';
import { urlOfPath } from '../../../formats/url';
import type { Dialect, PackSource } from '../../dialect';
import { WEB_ROOT, webRootFrom } from '../building-blocks/roots';
import { hasPackShape } from '../packfile';
import { editPhaser, rewritePhaserNames } from './edit';
import {
  folderKeysOf,
  isPhaserType,
  isUrlField,
  PHASER_OPTIONS,
  slotsOf,
  typeMeantBy,
} from './file-types';
import { phaserAssetFor } from './new-asset';
import { parsePhaser } from './parse';
import { sectionsIn, textAt } from './read';

const SECTION_KEYS = ['files', 'baseURL', 'path', 'prefix', 'defaultType'];

/** What `this.load.pack()` reads: named sections, each with a list of files. */
export const phaser: Dialect = {
  name: 'phaser',
  label: 'Phaser',
  extensions: ['json'],
  rules: { rootName: WEB_ROOT, flatIds: true, idsPerType: true },
  emptyText: '{\n  "main": {\n    "files": []\n  }\n}\n',
  fileName: (stem) => `${stem}-pack.json`,
  detect,
  parse: parsePhaser,
  bases: webRootFrom('page'),
  assetFor: phaserAssetFor,
  loadsPages: () => true,
  withFiles({ value, type = '', files }, paths) {
    let entry: Value = new Map([...mapOf({ type }), ...without(value, [])]);
    for (const [index, slot] of slotsOf(value, type).entries()) {
      entry = withValueAt(entry, slot.at, urlOfPath(paths[index] ?? '', slot.url));
      const [keys, folder] = [folderKeysOf(type, slot), files[index]?.inner?.folder];
      if (!keys || !folder) continue;
      const beside = (key: string) => [...slot.at.slice(0, -1), key];
      entry = withValueAt(entry, beside(keys[0]), undefined);
      entry = withValueAt(entry, beside(keys[1]), urlOfPath(folder.text) || '.');
    }
    return entry;
  },
  extrasOf: ({ value, type }) =>
    new Map([...mapOf({ type }), ...without(value, ['key'])].filter(([key]) => !isUrlField(key))),
  optionsFor: ({ type, value }) => PHASER_OPTIONS.get(type ?? stringAt(value, 'type') ?? '') ?? [],
  rewriteNames: rewritePhaserNames,
  editAssets: editPhaser,
};

async function detect(source: PackSource, project: Project): Promise<boolean> {
  if (!/"files"\s*:\s*\[/.test(source.text)) return false;
  const { root, diagnostics } = await source.jsonSoon(project);
  if (diagnostics.length > 0)
    return /"key"\s*:/.test(source.text) && /"(type|url)"/.test(source.text);
  // Deeper down, a list of files may be the value of a Packfile's asset.
  const isPackfile = hasPackShape(root);
  const sections = sectionsIn(root).filter(
    ({ node }) => !isPackfile || node === root || node.parent?.parent === root,
  );
  const hasFile = sections.some(({ node, list }) =>
    itemsOf(list).some(
      (file) =>
        textAt(file, 'key') !== '' &&
        isOrMeansPhaserType(textAt(file, 'type') || textAt(node, 'defaultType')),
    ),
  );
  // With no files to go by, there must be nothing in it that Phaser would not understand.
  const empty = sections.filter(
    ({ node, list }) =>
      node !== root &&
      itemsOf(list).length === 0 &&
      propertiesOf(node).every(({ name }) => SECTION_KEYS.includes(name)),
  );
  const names = [...propertiesOf(root).filter(({ name }) => name !== 'meta'), ...itemsOf(root)];
  return hasFile || (empty.length > 0 && empty.length === names.length);
}

function isOrMeansPhaserType(type: string): boolean {
  return isPhaserType(type) || typeMeantBy(type)?.toLowerCase() === type.toLowerCase();
}
