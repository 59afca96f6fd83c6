import { useState } from 'react';
import { hasErrors, placeOf } from '../../core/base/problem';
import { count, formatSize } from '../../core/base/wording';
import { type ExportPlan, planFolderExport, planPackExport } from '../../core/export/plan';
import { nameOf } from '../../core/files/path';
import { dialectLabelled, FORMAT_OPTIONS } from '../packs/dialects/formats';
import { usePacks } from '../packs/queries';
import { allowingForHiddenFiles, hiddenFilesWarning } from '../session/hidden-files';
import { useNavigation } from '../session/navigation';
import { useProjectQuery } from '../session/queries';
import { useProject } from '../session/store';
import { type Task, useTasks } from '../session/tasks';
import { Button } from '../ui/Button';
import { Checkbox } from '../ui/Checkbox';
import { Dialog, showDialog } from '../ui/Dialog';
import { Loaded } from '../ui/Loaded';
import { Progress } from '../ui/Progress';
import { Select } from '../ui/Select';
import { SeverityIcon } from '../ui/SeverityIcon';
import { TextField } from '../ui/TextField';
import { EntryList } from './EntryList';
import { EXPORT_TASK, writeExport } from './write-export';
import './export.css';

/** No file has this path. */
const WHOLE_PROJECT = '.';
const AS_IT_IS = 'As it is';
const MOST_PROBLEMS = 50;

export async function showExportDialog(): Promise<void> {
  await showDialog((close) => <ExportDialog close={close} />);
}

function ExportDialog({ close }: { close: () => void }) {
  const project = useProject();
  const { data: packs } = usePacks();
  const [chosen, setChosen] = useState(useNavigation.getState().open.packs);
  const [options, setOptions] = useState({ flatten: false, allowMissing: false, basePath: '' });
  const [format, setFormat] = useState(AS_IT_IS);
  const as = dialectLabelled(format);
  const source = chosen ?? (packs && (packs[0] ?? WHOLE_PROJECT));
  const isPack = source !== WHOLE_PROJECT;
  const query = useProjectQuery(
    ['export-plan', source, options, format],
    source === undefined
      ? undefined
      : (fresh, signal) =>
          isPack
            ? planPackExport(fresh, source, { ...options, as, signal })
            : planFolderExport(fresh, '', { ...options, as, signal }),
    { gcTime: 0, keepPrevious: true },
  );
  const cancel = useTasks((state) => exportTask(state)?.cancel);
  const warning = isPack ? undefined : hiddenFilesWarning();
  const plan = query.isFetching || query.isError ? undefined : query.data;
  const zipName = `${(isPack && nameOf(source ?? '').replace(/^_?(\.pack)?\.\w+$|(\.pack)?\.\w+$/i, '')) || project.name}.zip`;

  return (
    <Dialog
      title="Export"
      size="wide"
      onClose={() => {
        cancel?.();
        close();
      }}
      actions={
        <Button
          variant="primary"
          isDisabled={!plan || hasErrors(plan.problems) || cancel !== undefined}
          onPress={() =>
            plan && void writeExport(zipName, plan.entries).then((done) => done && close())
          }
        >
          Export {zipName}
        </Button>
      }
    >
      <div className="export-options">
        <Select
          label="What to export"
          options={[
            ...(packs ?? []).map((path) => ({ id: path, label: path })),
            { id: WHOLE_PROJECT, label: 'Every file in the project' },
          ]}
          value={source}
          onChange={setChosen}
        />
        <Select
          label="Pack format"
          options={[{ id: AS_IT_IS, label: AS_IT_IS }, ...FORMAT_OPTIONS]}
          value={format}
          onChange={setFormat}
        />
        <TextField
          label="Folder inside the zip"
          placeholder="None"
          value={options.basePath}
          onInput={(basePath) => setOptions({ ...options, basePath })}
        />
        <Checkbox
          label="Flatten into one pack"
          isDisabled={!isPack}
          isSelected={options.flatten}
          onChange={(flatten) => setOptions({ ...options, flatten })}
        />
        <Checkbox
          label="Allow missing files"
          isSelected={options.allowMissing}
          onChange={(allowMissing) => setOptions({ ...options, allowMissing })}
        />
      </div>
      {warning && (
        <p className="banner warning">
          <SeverityIcon severity="warning" />
          {warning}
        </p>
      )}
      <div className="export-plan card">
        <Loaded query={query}>{(shown) => <PlanView plan={shown} />}</Loaded>
      </div>
      <ExportProgress />
    </Dialog>
  );
}

function exportTask({ tasks }: { tasks: readonly Task[] }): Task | undefined {
  return tasks.find(({ label }) => label === EXPORT_TASK);
}

/** Apart from the dialog, so that progress does not redraw the list of files. */
function ExportProgress() {
  const task = useTasks(exportTask);
  return (
    task && (
      <div className="row">
        Zipping <Progress {...task} />
      </div>
    )
  );
}

function PlanView({ plan: { entries, problems } }: { plan: ExportPlan }) {
  const size = entries.reduce((sum, entry) => sum + entry.size, 0);
  const notable = problems
    .filter(({ severity }) => severity !== 'info')
    .toSorted((a, b) => a.severity.localeCompare(b.severity));
  return (
    <>
      <p className="toolbar">
        <strong>{count(entries.length, 'file')}</strong>
        <span className="grow muted">{formatSize(size)} before compression</span>
        {hasErrors(problems) && <span className="error">The errors below stop the export.</span>}
      </p>
      {notable.length > 0 && (
        <div
          className="export-problems"
          role="group"
          aria-label="Problems with the export"
          tabIndex={0}
        >
          {notable.slice(0, MOST_PROBLEMS).map((problem, at) => (
            <p key={at} className={`banner ${problem.severity}`}>
              <SeverityIcon severity={problem.severity} />
              {placeOf(problem)}: {allowingForHiddenFiles(problem).message}
            </p>
          ))}
          {notable.length > MOST_PROBLEMS && (
            <p className="note">And {count(notable.length - MOST_PROBLEMS, 'more problem')}.</p>
          )}
        </div>
      )}
      <EntryList entries={entries} />
    </>
  );
}
