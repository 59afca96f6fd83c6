import type { Project } from '../../context/project';
import { extensionOf, folderOf, relativePath } from '../../files/path';
import { readTextFile } from '../../files/text-file';
import { itemsOf, type JsonNode, nodeAt, stringOf } from '../../formats/json/parse';
import type { AssetType } from '../asset-type';
import { rewriteJsonStrings, type WrittenName } from '../relative-references';
import { namesAt, scanNames, textMatches, treeOf } from '../scan-names';

const FORM = {
  name: 'tilemap',
  text: true,
  incidental: true,
  scan,
  rewriteNames: rewriteJsonStrings,
};

/** LDtk's projects, and the levels that it saves apart. All paths run from the project file. */
export const ldtkTypes: readonly AssetType[] = [
  { ...FORM, extensions: ['ldtk', 'ldtkl'] },
  {
    ...FORM,
    extensions: ['json'],
    canLoad: textMatches((text) => /"fileType"\s*:\s*"LDtk Project/.test(text.slice(0, 1024))),
  },
];

async function scan(project: Project, path: string) {
  const file = await readTextFile(project.fs, path);
  const root = treeOf(file);
  if (extensionOf(path) === 'ldtkl') {
    const home = await projectFileOf(project, path);
    const base = folderOf(home ?? folderOf(path));
    const level = await scanNames(project, file, namesInLevel(root), base);
    return { ...level, references: level.references.map((each) => ({ ...each, anchor: home })) };
  }
  const worlds = [root, ...itemsOf(nodeAt(root, ['worlds']))];
  return scanNames(project, file, [
    ...namesAt(root, ['defs', 'tilesets', '*', 'relPath'], 'tileset'),
    ...worlds.flatMap((world) => itemsOf(nodeAt(world, ['levels'])).flatMap(namesInLevel)),
    // The editor reads an enum from its source again. A game has the values in this file.
    ...namesAt(root, ['defs', 'externalEnums', '*', 'externalRelPath'], 'enum source').map(
      (name): WrittenName => ({ ...name, weight: 'passed-over' }),
    ),
  ]);
}

function namesInLevel(level: JsonNode | undefined): WrittenName[] {
  const layers = itemsOf(nodeAt(level, ['layerInstances']));
  const entities = layers.flatMap((layer) => itemsOf(nodeAt(layer, ['entityInstances'])));
  return [
    ...namesAt(level, ['bgRelPath'], 'background'),
    ...namesAt(level, ['externalRelPath'], 'level'),
    ...namesAt(level, ['layerInstances', '*', '__tilesetRelPath'], 'tileset'),
    ...[level, ...entities].flatMap(namesInFields),
  ];
}

function namesInFields(holder: JsonNode | undefined): WrittenName[] {
  return itemsOf(nodeAt(holder, ['fieldInstances']))
    .filter((field) => /^(Array<)?FilePath>?$/.test(stringOf(nodeAt(field, ['__type'])) ?? ''))
    .flatMap((field) => [
      ...[['__value'], ['__value', '*']].flatMap((keys) =>
        namesAt(field, keys, 'field').map((name): WrittenName => ({ ...name, weight: 'named' })),
      ),
      ...namesAt(field, ['realEditorValues', '*', 'params', '*'], 'field').map(
        (name): WrittenName => ({ ...name, weight: 'passed-over' }),
      ),
    ]);
}

/** LDtk saves `land/One.ldtkl` beside `land.ldtk`. Once either has moved, the project's text tells. */
export async function projectFileOf(
  { index, fs }: Project,
  level: string,
): Promise<string | undefined> {
  const usual = await index.findFile(`${folderOf(level)}.ldtk`);
  if (usual !== undefined) return usual;
  const projects = (await index.walk()).files.filter((file) => extensionOf(file) === 'ldtk');
  for (const candidate of projects) {
    const text = (await readTextFile(fs, candidate).catch(() => undefined))?.text;
    if (text?.includes(JSON.stringify(relativePath(folderOf(candidate), level)))) return candidate;
  }
  return undefined;
}
