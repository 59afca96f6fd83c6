import type { Rollup } from 'vite';
import type { Bytes } from '../../core/base/bytes';
import { type Problem, rowsOf, toProblem } from '../../core/base/problem';
import { formatSize } from '../../core/base/wording';
import type { Bundle, BundleOutcome } from '../../core/bundle/bundle';
import { storedChoices } from '../../core/bundle/choices';
import type { Project } from '../../core/context/project';
import { SETTINGS_FILE } from '../../core/context/settings';
import { joinPath } from '../../core/files/path';
import { withTexturePool } from '../../platform/node/texture-pool';
import { describeProblem, type PackFolder } from './pack-folder';

/** Beside the page. */
const OUT_FOLDER = 'pack';
/** A script is a third larger than what it embeds, and nothing runs until all of it has come. */
const EMBEDDED_BYTES = 4 * 1024 * 1024;

type Files = ReadonlyMap<string, Bytes>;

/** Emits or embeds the pack's bundle, and gives the code of `packwright/vite/pack` for it. */
export async function buildPack(
  context: Rollup.PluginContext,
  folder: PackFolder,
  embeds = false,
): Promise<string> {
  const { project, problems: opening } = await folder.open();
  await folder.writeTypes(project);
  const { bundle, problems } = await bundleOf(project, folder.pack);
  const excess = embeds && bundle ? excessOf(bundle, folder.pack) : [];
  const rows = rowsOf([...opening, ...problems, ...excess]);
  for (const row of rows) if (row.severity === 'warning') context.warn(describeProblem(row));
  const errors = rows.filter(({ severity }) => severity === 'error');
  if (!bundle || errors.length > 0) return context.error(errors.map(describeProblem).join('\n'));

  // Below `top`, each file lies where it does in development, so that a mod fits both.
  const files = new Map<string, Bytes>();
  for (const { path, source } of bundle.files)
    files.set(
      joinPath(bundle.top, path),
      typeof source === 'string' ? await project.fs.read(source) : source,
    );
  return `${embeds ? embedded(files) : emitted(context, files)}
    export const path = ${JSON.stringify(joinPath(bundle.top, bundle.manifest))};`;
}

/** By the stored choices, but always as a Packfile: the runtime finds frames in no other manifest. */
async function bundleOf(project: Project, pack: string): Promise<BundleOutcome> {
  const { makeBundle } = await import('../../core/bundle/bundle');
  const { as = 'packfile', ...stored } = storedChoices(project, pack)?.choices ?? {};
  const choices = { ...stored, as: 'packfile', out: undefined } as const;
  const outcome = await withTexturePool((pool) =>
    makeBundle(project, pack, choices, { pool }),
  ).catch((error: unknown) => ({ problems: [toProblem(error, pack)] }));
  if (as === 'packfile') return outcome;
  const message = `The runtime reads a bundle as a Packfile, so this build passes over "as": "${as}". For that manifest, run packwright bundle.`;
  const warning: Problem = {
    code: 'unsupported',
    severity: 'warning',
    file: SETTINGS_FILE,
    message,
  };
  return { ...outcome, problems: [warning, ...outcome.problems] };
}

function excessOf({ files }: Bundle, pack: string): Problem[] {
  const bytes = files.reduce((sum, { size }) => sum + size, 0);
  if (bytes <= EMBEDDED_BYTES) return [];
  const largest = files.reduce((most, file) => (file.size > most.size ? file : most));
  const message = `The bundle takes ${formatSize(bytes)}, and at most ${formatSize(EMBEDDED_BYTES)} can be embedded. Its largest file is ${largest.path}, with ${formatSize(largest.size)}. Make it smaller, or leave out the option "embed".`;
  return [{ code: 'too-large', severity: 'error', file: pack, message }];
}

function emitted(context: Rollup.PluginContext, files: Files): string {
  for (const [path, source] of files)
    context.emitFile({ type: 'asset', fileName: joinPath(OUT_FOLDER, path), source });
  return `
    import { http } from 'packwright/runtime';
    export const store = http(import.meta.env.BASE_URL + '${OUT_FOLDER}');`;
}

function embedded(files: Files): string {
  const texts = Array.from(files, ([path, bytes]) => [path, Buffer.from(bytes).toString('base64')]);
  return `
    import { memory } from 'packwright/runtime';
    export const store = memory();
    for (const [path, base64] of ${JSON.stringify(texts)}) {
      const text = atob(base64);
      store.write(path, new Uint8Array(text.length).map((_, at) => text.charCodeAt(at)));
    }`;
}
