import type { Span } from '../../../../core/base/problem';
import type { ResolvedPack } from '../../../../core/packs/resolve/resolved';
import { fixCommand } from '../../../panels/problems/fix-commands';
import { useProblems } from '../../../session/problems';
import { Banner } from '../../../ui/Banner';
import { CommandButton } from '../../../ui/Menu';
import { problemFinder } from '../tree/row';

interface Props {
  readonly resolved: ResolvedPack;
  /** Where the row is written. */
  readonly file: string;
  readonly span: Span;
}

/** What is wrong with the selected row, each with its fix if there is one. */
export function RowProblems({ resolved, file, ...row }: Props) {
  const problems = problemFinder(resolved.problems)(file, row.span);
  // Fixes come from the check of the whole project, a moment after the pack itself has been read.
  const checked = useProblems();
  return problems.map(({ code, span, target, severity, message }) => {
    const same = checked.find(
      (other) =>
        other.file === file &&
        other.code === code &&
        other.target === target &&
        other.span?.start === span?.start,
    );
    const fix = same && fixCommand(same);
    return (
      <Banner key={`${span?.start} ${message}`} as="div" severity={severity}>
        <p className="grow">{message}</p>
        {fix && <CommandButton command={{ ...fix, label: 'Fix' }} />}
      </Banner>
    );
  });
}
