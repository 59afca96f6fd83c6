// What an asset's new id means outside the packs: for animations, and for the game's code.
import { append } from '../base/collections';
import { LIMITS } from '../base/limits';
import type { Diagnostic, Problem } from '../base/problem';
import { yieldToEvents } from '../base/work';
import type { Project } from '../context/project';
import type { ChangeSet, Write } from '../files/changes';
import { readTextFile, rewriteText } from '../files/text-file';
import { replaceString } from '../formats/json/edit';
import { itemsOf, nodeAt, parseJson, stringOf } from '../formats/json/parse';
import { applyEdits } from '../formats/text/edits';
import { locate } from '../formats/text/lines';
import { keyOf, TEXTURE_TYPES } from '../packs/dialects/phaser/file-types';
import { renameAssets } from '../packs/operations/rename-assets';
import { resolveEach } from '../packs/outline';
import { isPack, type Pack } from '../packs/pack';
import { filesOf } from '../packs/resolve/resolved';
import { isSourceCode } from './file-kinds';

/** Renames a pack's own assets, with their overrides, their dependencies and the animations that use them. */
export async function renameIds(
  project: Project,
  pack: Pack,
  ids: ReadonlyMap<string, string>,
): Promise<ChangeSet> {
  return [
    ...(await renameAssets(project, pack, ids)),
    ...(await renameInAnimations(project, pack, ids)),
  ];
}

/** A game's textures share their keys, so any of its packs may load an animation that uses one. */
async function renameInAnimations(
  project: Project,
  pack: Pack,
  ids: ReadonlyMap<string, string>,
): Promise<Write[]> {
  const keys = new Map<string, string>();
  for (const { id, type = '' } of pack.dialect.name === 'phaser' ? pack.document.assets : []) {
    const renamed = ids.get(id);
    if (renamed !== undefined && TEXTURE_TYPES.has(type))
      keys.set(keyOf(id, type), keyOf(renamed, type));
  }
  if (keys.size === 0) return [];

  const game = (await resolveEach(project)).filter(
    ({ root, packs }) =>
      root.bases[0] === pack.bases[0] || packs.some(({ path }) => path === pack.path),
  );
  const writes = new Map<string, Write>();
  for (const { assets } of game) {
    // Where another pack's texture has the key too, an animation that is loaded with it keeps it.
    const own = new Map(keys);
    for (const {
      id,
      pack: from,
      entry: { type = '' },
    } of assets.values())
      if (from.path !== pack.path && TEXTURE_TYPES.has(type)) own.delete(keyOf(id, type));
    for (const asset of assets.values()) {
      const [path] = ['animation', 'json'].includes(asset.entry.type ?? '') ? filesOf(asset) : [];
      const write = path !== undefined && (await withKeys(project, path, own));
      if (write) writes.set(write.path, write);
    }
  }
  return [...writes.values()];
}

async function withKeys({ fs }: Project, path: string, keys: ReadonlyMap<string, string>) {
  const file = await readTextFile(fs, path).catch(() => undefined);
  if (!file?.text.includes('"anims"')) return undefined;
  const edits = itemsOf(nodeAt(parseJson(file.text).root, ['anims']))
    .flatMap((animation) => [
      nodeAt(animation, ['defaultTextureKey']),
      // A string in place of the frames means all those of that texture.
      nodeAt(animation, ['frames']),
      ...itemsOf(nodeAt(animation, ['frames'])).map((frame) => nodeAt(frame, ['key'])),
    ])
    .flatMap((node) => {
      const key = keys.get(stringOf(node) ?? '');
      return node && key !== undefined ? replaceString(node, key) : [];
    });
  return edits.length > 0 && rewriteText(file, applyEdits(file.text, edits));
}

/** A whole string on one line, or a Clojure keyword. */
const LITERAL = /(?=["'`]([^"'`\r\n]+)["'`])|(?<=[\s([{]):([^\s,()[\]{}"]+)/g;

/** The places where source code spells one of these old ids. It is never rewritten: a word may mean anything. */
export async function findOldIds(
  project: Project,
  ids: ReadonlyMap<string, string>,
): Promise<Problem[]> {
  const places: Problem[] = [];
  for (const path of (await project.index.walk()).files.filter(isSourceCode)) {
    await yieldToEvents();
    if (((await project.fs.stat(path))?.size ?? 0) > LIMITS.codeBytes) continue;
    const { text = '' } = (await readTextFile(project.fs, path).catch(() => undefined)) ?? {};
    const found = [...text.matchAll(LITERAL)].flatMap(
      ({ 1: quoted, 2: keyword, index }): Diagnostic | [] => {
        const target = quoted ?? keyword ?? '';
        const suggestion = ids.get(target);
        if (suggestion === undefined) return [];
        const span = { start: index + 1, end: index + 1 + target.length };
        const message = `"${target}" is now "${suggestion}".`;
        return { code: 'not-rewritten', severity: 'warning', message, span, target, suggestion };
      },
    );
    if (found.length > 0 && !(await isPack(project, path)))
      append(places, locate(path, text, found));
  }
  return places;
}
