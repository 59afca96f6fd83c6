import { useState } from 'react';
import { placeOf, type Problem } from '../../../core/base/problem';
import { count } from '../../../core/base/wording';
import { download } from '../../../platform/browser/download';
import { Banner } from '../../ui/Banner';
import { Button } from '../../ui/Button';
import { Dialog, showDialog } from '../../ui/Dialog';
import './references.css';

const AT_A_TIME = 200;

export function showLeftovers(title: string, problems: readonly Problem[]): Promise<unknown> {
  return showDialog((close) => (
    <Dialog title={title} size="wide" onClose={close}>
      <Leftovers problems={problems} />
    </Dialog>
  ));
}

/** What a rewrite leaves as it is. The list can be downloaded, since it goes with its dialog. */
export function Leftovers({ problems }: { problems: readonly Problem[] }) {
  const [shown, setShown] = useState(AT_A_TIME);
  function downloadList() {
    const lines = problems.map((problem) => `${placeOf(problem)}: ${problem.message}\n`);
    download('left-to-do.txt', new TextEncoder().encode(lines.join('')));
  }
  return (
    <div className="card leftovers">
      <Banner severity="warning">
        <strong className="grow">{count(problems.length, 'place')} left to do by hand</strong>
        <Button onPress={downloadList}>Download the list</Button>
      </Banner>
      <ul aria-label="Left to do by hand" tabIndex={0}>
        {problems.slice(0, shown).map((problem, at) => (
          <li key={at}>
            <strong>{placeOf(problem)}</strong> {problem.message}
          </li>
        ))}
        {problems.length > shown && (
          <li>
            <Button variant="link" onPress={() => setShown(shown + AT_A_TIME)}>
              Show more
            </Button>
          </li>
        )}
      </ul>
    </div>
  );
}
