import { CircleCheck } from 'lucide-react';
import { useMemo, useState } from 'react';
import { placeOf } from '../../core/base/problem';
import { openFile } from '../session/navigation';
import { useProblems } from '../session/problems';
import { Empty } from '../ui/Empty';
import { SeverityIcon } from '../ui/SeverityIcon';
import { Tree } from '../ui/tree/Tree';

export function ProblemsPanel() {
  const problems = useProblems();
  const nodes = useMemo(
    () => problems.map((problem, at) => ({ id: String(at), name: problem.message, problem })),
    [problems],
  );
  const [selection, setSelection] = useState<string[]>([]);
  if (nodes.length === 0) return <Empty icon={CircleCheck}>No problems found.</Empty>;
  return (
    <Tree
      label="Problems"
      nodes={nodes}
      selection={selection}
      onSelect={(chosen) => setSelection(chosen.map(({ id }) => id))}
      onAction={({ problem }) => openFile(problem)}
      renderRow={({ problem }) => (
        <div className="row grow" title={problem.message} onClick={() => void openFile(problem)}>
          <SeverityIcon severity={problem.severity} />
          <span className="ellipsis">{problem.message}</span>
          <span className="muted grow">{placeOf(problem)}</span>
          <span className="badge">{problem.code}</span>
        </div>
      )}
    />
  );
}
