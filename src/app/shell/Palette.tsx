import { useState } from 'react';
import { Autocomplete } from 'react-aria-components';
import { identitiesMatching, useIdentities } from '../parts/inspector/identities';
import { useTypeNames } from '../parts/preview/file-facts';
import { useViewers } from '../parts/preview/viewer';
import { useOfferedCommands } from '../session/commands';
import { openFile } from '../session/navigation';
import { useAllFiles } from '../session/queries';
import type { Command } from '../ui/command';
import { DialogFrame, showDialog } from '../ui/Dialog';
import { bestMatches, matcher } from '../ui/matching';
import { CommandMenu } from '../ui/Menu';
import { SearchField } from '../ui/TextField';
import { selectedRowCommands } from '../ui/tree/last-used';

const MAX_FILES = 50;
const TITLE = 'Go to file or command';

export async function showPalette(): Promise<void> {
  const forRows = selectedRowCommands().map(onceClosed);
  await showDialog((close) => <Palette forRows={forRows} close={close} />);
}

/** Delays a command until the palette has closed, so that a rename field can take the focus. */
function onceClosed(command: Command): Command {
  return { ...command, run: () => new Promise(requestAnimationFrame).then(command.run) };
}

function Palette({ forRows, close }: { forRows: readonly Command[]; close: () => void }) {
  const taken = new Set([TITLE, ...forRows.map(({ label }) => label)]);
  const offered = useOfferedCommands().filter(({ label }) => !taken.has(label));
  const commands = [...forRows, ...offered].filter(({ isDisabled }) => !isDisabled);
  const [query, setQuery] = useState('');
  const { data: files = [] } = useAllFiles();
  const matches = matcher(query);
  const found = bestMatches(files, query, MAX_FILES);
  const typeNameOf = useTypeNames(found);
  const viewerOf = useViewers();
  const fileCommands = found.map((file) => ({
    label: file,
    icon: viewerOf(typeNameOf(file)).icon,
    run: () => openFile({ file }),
  }));
  const identityCommands = identitiesMatching(useIdentities(), query)
    .slice(0, MAX_FILES)
    .map(({ sidecar: { owner, path }, identity: { uuid, address } }) => ({
      label: `${owner} (${address || uuid})`,
      icon: viewerOf(typeNameOf(owner)).icon,
      run: () => openFile({ file: files.includes(owner) ? owner : path }),
    }));
  return (
    <DialogFrame title={TITLE} isDismissable onClose={close}>
      <div className="palette">
        <Autocomplete inputValue={query} onInputChange={setQuery}>
          <div className="toolbar">
            <SearchField label={TITLE} autoFocus />
          </div>
          <CommandMenu
            label="Matches"
            commands={[
              ...commands.filter(({ label }) => matches(label)),
              ...fileCommands,
              ...identityCommands,
            ]}
            whenEmpty="No file or command matches."
            onClose={close}
          />
        </Autocomplete>
      </div>
    </DialogFrame>
  );
}
