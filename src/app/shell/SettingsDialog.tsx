import { useId, useMemo, useState } from 'react';
import { placeOf } from '../../core/base/problem';
import { count } from '../../core/base/wording';
import { editSettings, type SettingsChange } from '../../core/context/edit-settings';
import { SETTINGS_FILE } from '../../core/context/settings';
import { isProjectFolder } from '../../core/context/settings-schema';
import { foldersAbove } from '../../core/files/path';
import { edit } from '../session/edit';
import { openIn } from '../session/navigation';
import { useAllFiles } from '../session/queries';
import { session, useSession } from '../session/store';
import { Banner } from '../ui/Banner';
import { Button } from '../ui/Button';
import { Checkbox } from '../ui/Checkbox';
import { Dialog, showDialog } from '../ui/Dialog';
import { SuggestField } from '../ui/SuggestField';

export function showSettingsDialog(): Promise<unknown> {
  return showDialog((close) => <SettingsDialog close={close} />);
}

function SettingsDialog({ close }: { close: () => void }) {
  const formId = useId();
  const { settings } = useSession(({ project }) => project);
  const fault = useSession(({ settingsProblems }) =>
    settingsProblems.find(({ severity }) => severity === 'error'),
  );
  const { data: files } = useAllFiles();
  const folders = useMemo(
    () => ['.', ...new Set(files?.flatMap(foldersAbove))].filter(Boolean),
    [files],
  );
  const ownTypes = settings.assetTypes.length;
  const shownRoot = settings.webRoot === '' ? '.' : (settings.webRoot ?? '');
  const [newPathsFrom, setNewPathsFrom] = useState(settings.newPathsFrom);
  const [webRoot, setWebRoot] = useState(shownRoot);
  const error = isProjectFolder(webRoot.trim()) ? undefined : 'Name a folder inside the project.';

  // Only what the person changed is written.
  const change: SettingsChange = {
    ...(newPathsFrom !== settings.newPathsFrom && { newPathsFrom }),
    ...(webRoot !== shownRoot && { webRoot: webRoot.trim() || undefined }),
  };
  const isChanged = Object.keys(change).length > 0;
  const stageChange = () =>
    edit('Change project settings', (project) => editSettings(project, change));

  async function apply() {
    if (!isChanged || (await stageChange())) close();
  }

  async function openAsText() {
    const find = () => session().project.index.findFile(SETTINGS_FILE);
    if ((isChanged || (await find()) === undefined) && !(await stageChange())) return;
    close();
    openIn('files', await find());
  }

  return (
    <Dialog
      title="Project settings"
      onClose={close}
      actions={
        <Button variant="primary" type="submit" form={formId} isDisabled={!!error}>
          Apply
        </Button>
      }
    >
      {fault && (
        <Banner severity="error">
          {placeOf(fault)}: {fault.message}
        </Banner>
      )}
      <form
        id={formId}
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          if (!error) void apply();
        }}
      >
        <Checkbox
          label="Write new paths from the project root"
          isSelected={newPathsFrom === 'root'}
          onChange={(isOn) => setNewPathsFrom(isOn ? 'root' : 'pack')}
        />
        <p className="muted">
          For a loader that reads paths only from there. If this is off, a new path is written like
          the pack’s others.
        </p>
        <SuggestField
          label="Web root"
          placeholder="Found automatically"
          suggestions={folders}
          value={webRoot}
          error={error}
          onInput={setWebRoot}
        />
        <p className="muted">
          The folder that the paths of Phaser, PixiJS and threeagent manifests run from. A dot is
          the project root.
        </p>
      </form>
      <p className="muted">
        {ownTypes > 0 && `The project has ${count(ownTypes, 'asset type')} of its own. `}
        You can{' '}
        <Button variant="link" isDisabled={!!error} onPress={() => void openAsText()}>
          edit {SETTINGS_FILE}
        </Button>{' '}
        to have the paths in a file format of yours checked too.
      </p>
    </Dialog>
  );
}
