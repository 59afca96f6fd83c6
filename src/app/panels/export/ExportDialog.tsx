import { type ReactNode, useState } from 'react';
import { hasErrors } from '../../../core/base/problem';
import { count } from '../../../core/base/wording';
import { planFolderExport, planPackExport } from '../../../core/export/plan';
import { nameOf } from '../../../core/files/path';
import { TaskDialog, useIsRunning } from '../../parts/delivery/TaskDialog';
import { dialectLabelled, FORMAT_OPTIONS } from '../../parts/packs/formats';
import { usePacks } from '../../parts/packs/queries';
import { hiddenFilesWarning } from '../../session/hidden-files';
import { useNavigation } from '../../session/navigation';
import { useProblems } from '../../session/problems';
import { hasResult, latestResult, useProjectQuery } from '../../session/queries';
import { useProject } from '../../session/store';
import { Banner } from '../../ui/Banner';
import { Button } from '../../ui/Button';
import { Checkbox } from '../../ui/Checkbox';
import { showDialog } from '../../ui/Dialog';
import { Loaded } from '../../ui/Loaded';
import { Select } from '../../ui/Select';
import { TextField } from '../../ui/TextField';
import { ExportKinds } from './bundle/ExportKinds';
import { PlanView } from './PlanView';
import { EXPORT_TASK, writeExport } from './write-export';
import './export.css';

/** No file has this path. */
const WHOLE_PROJECT = '.';
const AS_IT_IS = 'As it is';

export async function showExportDialog(): Promise<void> {
  await showDialog((close) => <ExportKinds close={close} Zip={ExportDialog} />);
}

function ExportDialog({ close, kinds }: { close: () => void; kinds: ReactNode }) {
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
  const isRunning = useIsRunning(EXPORT_TASK);
  const zipName = `${(isPack && nameOf(source ?? '').replace(/^_?(\.pack)?\.\w+$|(\.pack)?\.\w+$/i, '')) || project.name}.zip`;

  async function start() {
    const plan = await latestResult(query);
    if (plan && !hasErrors(plan.problems) && (await writeExport(zipName, plan.entries))) close();
  }
  return (
    <TaskDialog
      title="Export"
      task={EXPORT_TASK}
      close={close}
      actions={
        <Button
          variant="primary"
          isDisabled={!hasResult(query) || hasErrors(query.data?.problems ?? []) || isRunning}
          onPress={() => void start()}
        >
          Export {zipName}
        </Button>
      }
    >
      {kinds}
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
          options={[{ id: AS_IT_IS, label: isPack ? AS_IT_IS : 'Add no pack' }, ...FORMAT_OPTIONS]}
          value={format}
          onChange={setFormat}
        />
        <TextField
          label="Folder inside the zip"
          placeholder="None"
          value={options.basePath}
          onInput={(basePath) => setOptions({ ...options, basePath })}
        />
        <div className="row">
          <Checkbox
            label="Allow missing files"
            isSelected={options.allowMissing}
            onChange={(allowMissing) => setOptions({ ...options, allowMissing })}
          />
          {isPack && (
            <Checkbox
              label="Flatten into one pack"
              isSelected={options.flatten}
              onChange={(flatten) => setOptions({ ...options, flatten })}
            />
          )}
        </div>
      </div>
      {!isPack && <FolderWarnings />}
      <div className="export-plan card">
        <Loaded query={query}>{(shown) => <PlanView plan={shown} onLeave={close} />}</Loaded>
      </div>
    </TaskDialog>
  );
}

/** Warns of errors and hidden files, since the export of a whole folder is not stopped by them. */
function FolderWarnings() {
  const errors = useProblems().filter(({ severity }) => severity === 'error').length;
  const warnings = [
    errors > 0 && `The project still has ${count(errors, 'error')}: see Problems.`,
    hiddenFilesWarning(),
  ];
  return warnings.map(
    (warning) =>
      warning && (
        <Banner key={warning} severity="warning">
          {warning}
        </Banner>
      ),
  );
}
