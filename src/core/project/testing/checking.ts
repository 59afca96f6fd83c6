import { applyTo, projectWith } from '../../testing/project';
import { planFixes, soleFixes } from '../fixes';
import { ReferenceGraph } from '../graph/graph';
import { planMove } from '../moves/move';
import { planReprefix } from '../moves/reprefix';
import { findUnused } from '../unused';

export const graphOf = async (files, name) => ReferenceGraph.of(await projectWith(files, name));

/** `error missing-file a.hpp:2`. */
export const summary = ({ code, severity, file, line }) =>
  `${severity} ${code} ${file}${line ? `:${line}` : ''}`;

/** The errors and warnings. */
export const faultsOf = ({ problems }) =>
  problems.filter(({ severity }) => severity !== 'info').map(summary);

export const unusedIn = async (graph) => (await findUnused(graph)).map(({ path }) => path);

export const without = (files, path) =>
  Object.fromEntries(Object.entries(files).filter(([each]) => each !== path));

async function applied(project, planner) {
  const plan = await planner(await ReferenceGraph.of(project));
  await applyTo(project, plan.changes);
  return plan;
}

export const move = (project, from, to) =>
  applied(project, (graph) => planMove(graph, [{ from, to }]));

export const reprefix = (project, from, to) =>
  applied(project, (graph) => planReprefix(graph, from, to));

export const fixAll = (project) =>
  applied(project, ({ problems }) => planFixes(project, soleFixes(problems), {}));
