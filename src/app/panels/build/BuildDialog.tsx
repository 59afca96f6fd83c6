import { Download, Hammer } from 'lucide-react';
import { useState } from 'react';
import { hasErrors, rowsOf } from '../../../core/base/problem';
import { count, formatSize } from '../../../core/base/wording';
import { describeBuild } from '../../../core/build/build';
import { type BuildPlan, CAVEAT, planBuild } from '../../../core/build/plan';
import { sizeOfPlan } from '../../../core/build/write';
import { joinPath } from '../../../core/files/path';
import { GAME_NAMES, GAMES } from '../../../core/formats/signing/signature';
import { Obstacles } from '../../parts/delivery/Obstacles';
import { TaskDialog, useIsRunning } from '../../parts/delivery/TaskDialog';
import { hiddenFilesWarning } from '../../session/hidden-files';
import { hasResult, useProjectQuery } from '../../session/queries';
import { useProject, useSession } from '../../session/store';
import { Banner } from '../../ui/Banner';
import { Button } from '../../ui/Button';
import { Checkbox } from '../../ui/Checkbox';
import { Dialog, showDialog } from '../../ui/Dialog';
import { Loaded } from '../../ui/Loaded';
import { attempt } from '../../ui/notices';
import { Segmented } from '../../ui/Segmented';
import { BuildContents } from './BuildContents';
import { chooseKey, makeKey, pickFolder, useChoices } from './choices';
import { BUILD_TASK, buildToFolder, buildToZip, type Outcome, subfolderFor } from './run-build';
import './build.css';

export async function showBuildDialog(): Promise<void> {
  const outcome = await showDialog<Outcome>((close) => <BuildDialog close={close} />);
  if (outcome) await showDialog((close) => <ResultDialog outcome={outcome} close={close} />);
}

function BuildDialog({ close }: { close: (outcome?: Outcome) => void }) {
  const { game, binarize, picked } = useChoices();
  const isRunning = useIsRunning(BUILD_TASK);
  // A build into the project changes it, which must not start a new plan meanwhile.
  const query = useProjectQuery(
    ['build-plan', game, binarize],
    isRunning ? undefined : (project, signal) => planBuild(project, { game, binarize, signal }),
    { gcTime: 0, keepPrevious: true },
  );
  const plan = query.data;
  const isDisabled = !hasResult(query) || hasErrors(plan?.problems ?? []) || isRunning;
  const canPick = window.showDirectoryPicker !== undefined;
  const start = (run: (plan: BuildPlan) => Promise<Outcome | undefined>) => async () => {
    const outcome = plan && (await attempt(() => run(plan)));
    if (outcome) close(outcome);
  };
  const toFolder = start(async (shown) => {
    const folder = picked ?? (await pickFolder());
    return folder && buildToFolder(shown, folder);
  });
  return (
    <TaskDialog
      title="Build"
      task={BUILD_TASK}
      close={close}
      actions={
        <>
          <Button
            variant={canPick ? undefined : 'primary'}
            icon={Download}
            isDisabled={isDisabled}
            onPress={() => void start(buildToZip)()}
          >
            Download a zip
          </Button>
          {canPick && (
            <Button
              variant="primary"
              icon={Hammer}
              isDisabled={isDisabled}
              onPress={() => void toFolder()}
            >
              {picked ? 'Build' : 'Build to a folder…'}
            </Button>
          )}
        </>
      }
    >
      <BuildOptions plan={plan} isDisabled={isRunning} />
      <div className="build-plan card">
        <Loaded query={query}>
          {(shown) => (
            <>
              <Summary plan={shown} />
              <Obstacles of="build" problems={shown.problems} onLeave={close} />
              <BuildContents plan={shown} />
            </>
          )}
        </Loaded>
      </div>
    </TaskDialog>
  );
}

function BuildOptions({ plan, isDisabled }: { plan: BuildPlan | undefined; isDisabled: boolean }) {
  const { game = plan?.game, binarize, key, picked } = useChoices();
  const { name } = useProject();
  const action = (label: string, run: () => unknown) => (
    <Button isDisabled={isDisabled} onPress={() => void attempt(run)}>
      {label}
    </Button>
  );
  return (
    <dl className="build-options">
      <dt>Game</dt>
      <dd className="row">
        <Segmented
          label="Game"
          options={GAMES.map((id) => ({ id, label: GAME_NAMES[id] }))}
          value={game}
          isDisabled={isDisabled}
          onChange={(chosen) => useChoices.setState({ game: chosen })}
        />
        <span className="grow" />
        {!plan?.isMission && (
          <Checkbox
            label="Binarise configs and materials"
            isSelected={binarize}
            isDisabled={isDisabled}
            onChange={(chosen) => useChoices.setState({ binarize: chosen })}
          />
        )}
      </dd>
      <dt>Signing key</dt>
      <dd className="row">
        <span className={`grow ellipsis ${key ? '' : 'muted'}`}>
          {key?.authority ??
            (plan?.wantsSigning
              ? 'None. Servers that check signatures refuse an unsigned mod.'
              : 'None')}
        </span>
        {key && action('Do not sign', () => useChoices.setState({ key: undefined }))}
        {action('Choose a key…', chooseKey)}
        {action('New key…', () => makeKey(plan?.authority ?? name))}
      </dd>
      {picked && plan && (
        <>
          <dt>Folder</dt>
          <dd className="row">
            <span className="grow ellipsis">
              {joinPath(picked.name, subfolderFor(plan, picked))}
            </span>
            {action('Change…', pickFolder)}
          </dd>
        </>
      )}
    </dl>
  );
}

function Summary({ plan }: { plan: BuildPlan }) {
  const unsaved = useSession((state) => state.unsaved.length);
  const [hidden] = useState(hiddenFilesWarning);
  const warnings = rowsOf(plan.problems).filter(({ severity }) => severity === 'warning').length;
  const facts = [
    count(plan.addons.length, plan.isMission ? 'mission' : 'addon'),
    formatSize(sizeOfPlan(plan)),
    unsaved > 0 ? `with ${count(unsaved, 'unsaved change')}` : [],
  ];
  return (
    <>
      <p className="toolbar">
        <strong>{plan.name}</strong>
        <span className="grow muted">{facts.flat().join(', ')}</span>
        {hasErrors(plan.problems) ? (
          <span className="error">The errors below stop the build.</span>
        ) : (
          warnings > 0 && <span className="muted">{count(warnings, 'warning')}</span>
        )}
      </p>
      {hidden && <Banner severity="warning">{hidden}</Banner>}
    </>
  );
}

function ResultDialog({ outcome, close }: { outcome: Outcome; close: () => void }) {
  const { key } = useChoices();
  const hasFailed = hasErrors(outcome.problems);
  return (
    <Dialog title={hasFailed ? 'Nothing was built' : 'Built'} size="wide" onClose={close}>
      {!hasFailed && (
        <>
          <p>Built {describeBuild(outcome, outcome.place, key)}</p>
          <p className="muted">{CAVEAT}</p>
        </>
      )}
      {outcome.problems.length > 0 && (
        <div className="card build-result">
          <Obstacles of="build" problems={outcome.problems} onLeave={close} />
        </div>
      )}
    </Dialog>
  );
}
