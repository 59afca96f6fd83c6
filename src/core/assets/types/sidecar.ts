import type { Diagnostic } from '../../base/problem';
import type { Project } from '../../context/project';
import { folderOf, resolvePath, withoutExtension } from '../../files/path';
import { readTextFile, type TextFile } from '../../files/text-file';
import { parseJson } from '../../formats/json/parse';
import { loadGamePaths } from '../../materials/game-paths/load';
import type { AssetType, Reference, Scan } from '../asset-type';
import { rewriteTextNames } from '../relative-references';
import { listingsOf } from '../sidecars/catalogue';
import { followsMoves, type Mention, mentionsIn, scanMentions } from '../sidecars/references';
import { parseSidecar, type Sidecar, SIDECAR_EXTENSION } from '../sidecars/sidecar';

const SOURCE_FILE = 'SourceFile';

const ENTRY = /^([ \t]*(Name|SourceFile)[ \t]+"(?:\{[\da-f]+\})?)([^"\r\n]+)"/gim;

/**
 * DayZ's Workbench writes a resource's own game path beside it, and the image that it was made
 * from. The game reads neither, so they follow moves and are never missing.
 */
async function scanResourceMeta(project: Project, file: TextFile): Promise<Scan> {
  const paths = await loadGamePaths(project);
  const base = folderOf(file.path);
  const references: Reference[] = [];
  for (const { 1: lead = '', 2: label = '', 3: target = '', index } of file.text.matchAll(ENTRY)) {
    const start = index + lead.length;
    const name = {
      target,
      label,
      span: { start, end: start + target.length },
      weight: 'passed-over',
    } as const;
    if (label === SOURCE_FILE) {
      references.push({
        ...name,
        base,
        path: await project.index.findFile(resolvePath(base, target) ?? ''),
      });
      continue;
    }
    const found = [target, `${withoutExtension(target)}.edds`].map((each) => paths.resolve(each));
    references.push({
      ...name,
      root: 'prefix',
      path: found.find((each) => each.kind === 'file')?.path,
    });
  }
  return { references, problems: [] };
}

/** Any engine's `.meta` goes with its file. Those of Cubos, Grindstone and DayZ are also understood. */
export const sidecarType: AssetType = {
  name: 'sidecar',
  extensions: [SIDECAR_EXTENSION],
  text: true,
  standalone: true,
  sidecar: true,
  pathAfterMove: async (reference, destination) =>
    reference.label === SOURCE_FILE
      ? destination.text
      : followsMoves.pathAfterMove(reference, destination),
  rewriteNames: rewriteTextNames((name, old) =>
    old.startsWith('"') ? JSON.stringify(name) : name,
  ),
  async scan(project, path) {
    const file = await readTextFile(project.fs, path);
    if (/^\s*MetaFileClass\b/.test(file.text)) return scanResourceMeta(project, file);
    if (!/^\s*\{/.test(file.text)) return { references: [], problems: [] };
    const { root, diagnostics } = parseJson(file.text);
    const sidecar = parseSidecar(path, file.text);
    const own = new Set(sidecar?.identities.map(({ uuid }) => uuid));
    const mentions = sidecar?.engine === 'Cubos' ? mentionsIn(root, () => undefined) : [];
    const others = mentions.filter(({ target }) => !own.has(target.toLowerCase()));
    return scanMentions(project, file, others, [
      ...diagnostics,
      ...(await duplicatesOf(project, sidecar)),
    ]);
  },
};

async function duplicatesOf(project: Project, sidecar: Sidecar | undefined): Promise<Diagnostic[]> {
  const diagnostics: Diagnostic[] = [];
  for (const { uuid, span } of sidecar?.identities ?? []) {
    const rival = (await listingsOf(project, uuid)).find(
      (other) => other.sidecar.path !== sidecar?.path,
    );
    if (!rival) continue;
    const message = `The UUID ${uuid} is also that of ${rival.sidecar.owner}. Give one of the two a new one.`;
    diagnostics.push({ code: 'duplicate-id', severity: 'error', message, span, target: uuid });
  }
  return diagnostics;
}

export const cubosSceneType = namingByUuid('cubos-scene', 'cubos', (keys) =>
  keys.at(-1) === 'inherit' || keys[0] === 'imports' ? 'error' : undefined,
);

/** The shader or a texture may be one of the engine's own, so a UUID that is not here only warns. */
export const grindstoneMaterialType = namingByUuid('grindstone-material', 'gmat', ([key]) =>
  key === 'shader' || key === 'samplers' ? 'warning' : undefined,
);

function namingByUuid(
  name: string,
  extension: string,
  ifMissing: (keys: readonly string[]) => Mention['ifMissing'],
): AssetType {
  return {
    name,
    extensions: [extension],
    text: true,
    standalone: true,
    ...followsMoves,
    async scan(project, path) {
      const file = await readTextFile(project.fs, path);
      const { root, diagnostics } = parseJson(file.text);
      return scanMentions(project, file, mentionsIn(root, ifMissing), diagnostics);
    },
  };
}
