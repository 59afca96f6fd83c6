import type { Fix, Problem } from '../../base/problem';
import type { Project } from '../../context/project';
import { isAboveRoot, isInside } from '../../files/path';
import { bestRootAnywhere } from '../../packs/dialects/building-blocks/roots';
import type { ResolvedPack } from '../../packs/resolve/resolved';
import { withManualFixes } from '../relative-references';

/**
 * A URL is fixed unasked only under a root that is known, and with a file that is served from it.
 * Where another root would explain them all, they share that cause and its fix.
 */
export async function withRootAdvice(
  project: Project,
  { root: pack, links }: ResolvedPack,
  problems: readonly Problem[],
): Promise<readonly Problem[]> {
  const { webRoot } = pack;
  const isLost = ({ code }: Problem) => code === 'missing-file' || code === 'outside-root';
  if (!webRoot || !problems.some(isLost)) return problems;
  const urls = [...new Set(problems.filter(isLost).map(({ target = '' }) => target))];
  const other = await bestRootAnywhere(project, pack.path, urls);
  const found = [...links.values()].filter((link) => link.pack === pack && link.path !== undefined);
  const isWrong = other && other.found > Math.max(1, found.length) && !isAboveRoot(other.folder);
  const isDoubted = webRoot.standing === 'assumed' || found.length === 0;

  return problems.map((problem) => {
    const { code, suggestion } = problem;
    if (!isLost(problem)) return problem;
    const isServed =
      code === 'missing-file' && suggestion !== undefined && isInside(webRoot.folder, suggestion);
    if (!isWrong) return isServed && !isDoubted ? problem : withManualFixes(problem);
    const [here, there] = [webRoot.folder, other.folder].map((folder) => folder || '.');
    const cause = `The URLs of ${pack.path} run from "${here ?? ''}" (${webRoot.evidence}), but their files lie under "${there ?? ''}".`;
    const roots = [{ folder: other.folder, value: '', manifest: pack.path }];
    const declare: Fix = { kind: 'declare', label: `Make ${there ?? ''} the web root`, roots };
    return withManualFixes({ ...problem, cause, fixes: [declare, ...(problem.fixes ?? [])] });
  });
}
