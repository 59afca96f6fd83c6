import { planFixes, soleFixes } from '../../../project/fixes';
import { ReferenceGraph } from '../../../project/graph/graph';
import { planMove } from '../../../project/moves/move';
import { applyTo, projectWith, textOf } from '../../../testing/project';
import { assetStep, editPack } from '../../operations/edit-pack';
import { loadPack } from '../../pack';
import { resolvePack } from '../../resolve/resolve-pack';
import { filesOf } from '../../resolve/resolved';

/** Empty files, for `projectWith`. */
export const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, '']));

/** Each id's files, and each problem as `code:line`. */
export async function tableOf(project, path) {
  const { root, assets, problems } = await resolvePack(project, path);
  return {
    dialect: root.dialect.name,
    base: root.bases[0],
    files: Object.fromEntries([...assets].map(([id, asset]) => [id, filesOf(asset)])),
    problems: problems.map(({ code, line }) => `${code}:${line}`),
    messages: problems.map(({ message }) => message).join('\n'),
  };
}

/** Resolves the first of the files. */
export async function resolveFirst(files) {
  return tableOf(await projectWith(files), Object.keys(files)[0]);
}

export async function textAfter(path, text, ...edits) {
  const project = await projectWith({ [path]: text });
  await applyTo(project, [editPack(await loadPack(project, path), ...edits.map(assetStep))]);
  return textOf(project, path);
}

export async function move(project, from, to) {
  const plan = await planMove(await ReferenceGraph.of(project), [{ from, to }]);
  await applyTo(project, plan.changes);
  return plan.problems;
}

export async function problemsOf(project) {
  const { problems } = await ReferenceGraph.of(project);
  return problems.map(({ file, line, code }) => `${file}:${line} ${code}`);
}

export async function fixAll(project) {
  const { problems } = await ReferenceGraph.of(project);
  await applyTo(project, (await planFixes(project, soleFixes(problems), {})).changes);
}
