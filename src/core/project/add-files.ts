// The one way in which files get into a pack, from the app and from the command line.
import type { Problem } from '../base/problem';
import type { Project } from '../context/project';
import type { Write } from '../files/changes';
import { rewriteText } from '../files/text-file';
import { addWhatFits } from '../packs/operations/add-what-fits';
import { assertEditable, linkStep } from '../packs/operations/edit-pack';
import { pathFormatter } from '../packs/operations/format-path';
import { findPacks, type Pack } from '../packs/pack';
import { resolvePack } from '../packs/resolve/resolve-pack';
import { filesOf, type ResolvedPack } from '../packs/resolve/resolved';
import { assetsForFiles, type EntryChoices, type FileAsset } from './assets-for-files';

/** A nested pack's assets appear under its id. An included pack's keep theirs. */
type PackUse = 'nest' | 'include';

export interface AddChoices extends EntryChoices {
  readonly packs?: PackUse;
}

export interface Addition {
  readonly assets: readonly FileAsset[];
  /** Each with its path as the pack writes it. */
  readonly includes: readonly { readonly file: string; readonly text: string }[];
  /** The files that the pack cannot take. */
  readonly problems: readonly Problem[];
  readonly write: Write;
}

/** What adding these files does to a pack. The files of a pack that is among them get no entries. */
export async function planAddition(
  project: Project,
  resolved: ResolvedPack,
  files: readonly string[],
  choices: AddChoices = {},
): Promise<Addition> {
  const { root } = resolved;
  assertEditable(root);
  const use = choices.packs ?? 'nest';
  const problems: Problem[] = [];
  const leaveOut = (file: string, reason: string) => {
    const message = `${reason} It is left out of the pack.`;
    problems.push({ code: 'not-converted', severity: 'warning', file, message });
  };

  const packs: string[] = [];
  const covered = new Set<string>();
  for (const path of root.dialect.rules.nestsPacks ? await findPacks(project, files) : []) {
    const other = await resolvePack(project, path, choices.signal);
    const objection = objectionTo(resolved, other, use);
    if (objection === undefined) packs.push(path);
    else {
      leaveOut(path, objection);
      covered.add(path);
      continue;
    }
    for (const inner of other.packs) if (inner !== other.root) covered.add(inner.path);
    for (const asset of other.assets.values()) for (const file of filesOf(asset)) covered.add(file);
  }
  const included = use === 'include' ? packs.filter((path) => !covered.has(path)) : [];
  const listed = files.filter((file) => !covered.has(file) && !included.includes(file));

  const wanted = await assetsForFiles(project, resolved, listed, choices);
  const fitted = addWhatFits(root.dialect, root.source, wanted);
  for (const { asset, reason } of fitted.refused) leaveOut(asset.file, reason);
  const refused = new Set(fitted.refused.map(({ asset }) => asset));
  const format = pathFormatter(project, resolved);
  const includes = await Promise.all(
    included.map(async (file) => ({ file, text: await format(file) })),
  );
  const linking = linkStep({ kind: 'include', paths: includes.map(({ text }) => text) });
  const source = fitted.source.edited(includes.length > 0 ? linking(fitted.source, root) : []);
  const assets = wanted.filter((asset) => !refused.has(asset));
  return { assets, includes, problems, write: rewriteText(root.file, source.text) };
}

/** Why a pack cannot be nested in another or included by it, if that is so. */
function objectionTo(outer: ResolvedPack, inner: ResolvedPack, use: PackUse): string | undefined {
  const holds = ({ packs }: ResolvedPack, { path }: Pack) => packs.some((at) => at.path === path);
  const { dialect } = outer.root;
  if (holds(inner, outer.root)) return 'It would make a cycle.';
  if (use === 'include' && !dialect.editLinks) return `A ${dialect.label} pack has no includes.`;
  if (use === 'include' && holds(outer, inner.root)) return 'The pack has it already.';
  return inner.root.dialect === dialect || dialect.editLinks
    ? undefined
    : `A ${dialect.label} pack cannot load a ${inner.root.dialect.label} one.`;
}
