import type { NewName, Reading } from '../assets/asset-type';
import { typeOf } from '../assets/registry';
import { append, groupBy } from '../base/collections';
import { type Fix, type Problem, type Span, toProblem } from '../base/problem';
import { type Work, yieldToEvents } from '../base/work';
import { inOnePass, type Project } from '../context/project';
import { ArchiveFolders } from '../files/archives/archive-folders';
import type { Write } from '../files/changes';
import { foldName } from '../files/path';
import { StagingArea } from '../files/staging-area';
import { readTextFile, rewriteText } from '../files/text-file';
import { applyEdits, type TextEdit } from '../formats/text/edits';
import { conversionForFix } from '../textures/behind';
import { type Batch, runConversions } from '../textures/convert/run';
import type { TexturePool } from '../textures/jobs';
import type { ConversionOptions } from '../textures/pbr/recipes';
import { declareRoots } from './declare-roots';
import { ReferenceGraph } from './graph/graph';
import { readingsOf, scanFile, type ScannedFile } from './graph/scan-file';
import { planPathChanges } from './moves/reprefix';
import { projectAfter } from './moves/rewrite';

export interface Choice {
  readonly problem: Problem;
  readonly fix: Fix;
}

export interface FixPlan {
  readonly changes: readonly Write[];
  readonly applied: readonly Choice[];
  /** Why some could not be applied. */
  readonly problems: readonly Problem[];
}

export interface FixOptions extends Work, ConversionOptions {
  readonly pool: TexturePool;
  /** Takes each texture as it is made. Without it they join the changes, and so stay in memory. */
  readonly saveTexture?: Batch['save'];
}

interface Draft {
  readonly changes: Write[];
  readonly applied: Choice[];
  readonly problems: Problem[];
}

/** The fixes that have exactly one answer, and need no judgement. */
export function soleFixes(problems: readonly Problem[]): Choice[] {
  return problems.flatMap((problem) => {
    const [fix, ...others] = problem.fixes ?? [];
    return fix && !fix.manual && others.every(({ manual }) => manual) ? { problem, fix } : [];
  });
}

/** One change set for all the choices. A file that cannot be fixed does not hold up the others. */
export async function planFixes(
  project: Project,
  choices: readonly Choice[],
  options: FixOptions,
): Promise<FixPlan> {
  const draft: Draft = { changes: [], applied: [], problems: [] };
  const conversions: Choice[] = [];
  const pass = inOnePass(project);
  const isOfRoots = ({ fix }: Choice) => fix.kind === 'reprefix' || fix.kind === 'declare';
  const local = choices.filter((choice) => !isOfRoots(choice));
  for (const [path, inFile] of groupBy(local, ({ problem }) => problem.file)) {
    await yieldToEvents(options.signal);
    try {
      const loaders = new Set(inFile.map(({ problem }) => problem.loader ?? path));
      const scans = await Promise.all([...loaders].map((loader) => scanFile(pass, loader)));
      const current = stillPresent(scans.flatMap(readingsOf), inFile);
      if (current.length < inFile.length) draft.problems.push(outdated(path));
      append(
        conversions,
        current.filter(({ fix }) => fix.kind === 'convert'),
      );
      const type = scans[0]?.type?.expand ? scans[0].type : await typeOf(project, path);
      await fixText(project, { path, type }, current, draft);
    } catch (error) {
      draft.problems.push(toProblem(error, path));
    }
  }
  await convert(pass, conversions, options, draft);
  await fixRoots(project, choices.filter(isOfRoots), options, draft);
  return draft;
}

/** Plans fixes to prefixes and web roots, on top of the others, since they touch the whole project. */
async function fixRoots(project: Project, choices: readonly Choice[], work: Work, draft: Draft) {
  if (choices.length === 0) return;
  const fixes = [...new Map(choices.map(({ fix }) => [fix.label, fix])).values()];
  const fixed = await projectAfter(project, draft.changes);
  const changes = fixes.flatMap((fix) => (fix.kind === 'reprefix' ? fix.changes : []));
  const plan =
    changes.length > 0 &&
    (await planPathChanges(await ReferenceGraph.of(fixed, work), changes, work));
  const roots = fixes.flatMap((fix) => (fix.kind === 'declare' ? fix.roots : []));
  const declarations = await declareRoots(fixed, roots);
  for (const write of [...(plan ? plan.writes : []), ...declarations]) {
    const at = draft.changes.findIndex(({ path }) => path === write.path);
    const earlier = draft.changes[at];
    if (earlier) draft.changes[at] = { ...earlier, bytes: write.bytes };
    else draft.changes.push(write);
  }
  append(draft.problems, plan ? plan.problems : []);
  append(draft.applied, choices);
}

/** The choices that a fresh scan still offers. A fix holds offsets, which any edit makes stale. */
function stillPresent(readings: readonly Reading[], choices: readonly Choice[]): Choice[] {
  const keyOf = ({ file, code, span, target }: Problem, fix: Fix) =>
    JSON.stringify([file, code, span, target, { ...fix, manual: undefined }]);
  const present = new Set(
    readings
      .flatMap(({ problems }) => problems)
      .flatMap((problem) => (problem.fixes ?? []).map((fix) => keyOf(problem, fix))),
  );
  return choices.filter(({ problem, fix }) => present.has(keyOf(problem, fix)));
}

/** Edits come first, and the type then writes the new names, in its own quoting, into the result. */
async function fixText(
  project: Project,
  { path, type }: Pick<ScannedFile, 'path' | 'type'>,
  choices: Choice[],
  draft: Draft,
) {
  const applied = choices.filter(({ fix }) => fix.kind === 'edit');
  const edits = applied.flatMap(({ fix }) => (fix.kind === 'edit' ? fix.edits : []));
  const names: NewName[] = [];
  for (const { problem, fix } of choices) {
    const span = problem.span && spanAfter(edits, problem.span);
    if (fix.kind !== 'rewrite' || !span || !type?.rewriteNames) continue;
    names.push({ span, target: problem.target ?? '', text: fix.text });
    applied.push({ problem, fix });
  }

  let write: Write | undefined;
  let edited = project;
  if (edits.length > 0) {
    const file = await readTextFile(project.fs, path);
    write = rewriteText(file, applyEdits(file.text, edits));
    const staging = new StagingArea(project.fs);
    await staging.apply([write]);
    edited = { ...project, fs: new ArchiveFolders(staging, project.encodings) };
  }
  if (names.length > 0 && type?.rewriteNames) {
    const rewritten = await type.rewriteNames(edited, path, names);
    write = write ? { ...write, bytes: rewritten.bytes } : rewritten;
  }
  if (write) draft.changes.push(write);
  append(draft.applied, applied);
}

/** Where a span lies once the edits are made. Undefined if one of them cuts into it. */
function spanAfter(edits: readonly TextEdit[], { start, end }: Span): Span | undefined {
  let shift = 0;
  for (const edit of edits) {
    if (edit.end <= start) shift += edit.text.length - (edit.end - edit.start);
    else if (edit.start < end) return undefined;
  }
  return { start: start + shift, end: end + shift };
}

async function convert(
  project: Project,
  choices: readonly Choice[],
  options: FixOptions,
  draft: Draft,
): Promise<void> {
  const wanted = choices.flatMap(({ problem, fix }) =>
    fix.kind === 'convert' ? { problem, fix } : [],
  );
  for (const [resize, batch] of groupBy(wanted, ({ fix }) => fix.resize)) {
    const byOutput = groupBy(batch, ({ fix }) => foldName(fix.to));
    const firsts = [...byOutput.values()].flatMap((same) => same.slice(0, 1));
    const conversions = await Promise.all(
      firsts.map(({ fix }) => conversionForFix(project, fix, options)),
    );
    const { converted, problems } = await runConversions(conversions, {
      ...options,
      resize,
      read: (path) => project.fs.read(path),
      save(write) {
        if (!options.saveTexture) draft.changes.push(write);
        return options.saveTexture?.(write) ?? Promise.resolve([]);
      },
    });
    for (const { to } of converted) append(draft.applied, byOutput.get(foldName(to)) ?? []);
    draft.problems.push(...problems);
  }
}

function outdated(file: string): Problem {
  const message = 'The file has changed since it was checked, so a fix was left out.';
  return { code: 'not-fixed', severity: 'warning', file, message };
}
