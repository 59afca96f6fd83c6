import { useMemo, useState } from 'react';
import { ListBox, ListBoxItem } from 'react-aria-components';
import { nameOf } from '../../../core/files/path';
import { Thumbnail } from '../../previews/Thumbnail';
import { Dialog, showDialog } from '../../ui/Dialog';
import { matcher } from '../../ui/matching';
import { SearchField } from '../../ui/TextField';

const MOST_SHOWN = 60;

/** Shows the files as pictures, in the order given. Undefined if cancelled. */
export function pickTexture(stage: string, files: readonly string[]): Promise<string | undefined> {
  return showDialog<string>((close) => <TexturePicker {...{ stage, files, close }} />);
}

interface Props {
  readonly stage: string;
  readonly files: readonly string[];
  readonly close: (file?: string) => void;
}

function TexturePicker({ stage, files, close }: Props) {
  const [search, setSearch] = useState('');
  const matches = useMemo(() => files.filter(matcher(search)), [files, search]);
  return (
    <Dialog title={`Texture for ${stage}`} onClose={close}>
      <div className="row">
        <SearchField label="Search textures" value={search} onChange={setSearch} autoFocus />
      </div>
      <ListBox
        className="texture-picker"
        aria-label="Textures"
        layout="grid"
        items={matches.slice(0, MOST_SHOWN).map((id) => ({ id }))}
        onAction={(id) => close(String(id))}
        renderEmptyState={() => <p className="note">No texture in the project matches.</p>}
      >
        {({ id }) => (
          <ListBoxItem textValue={nameOf(id)} aria-label={id}>
            <Thumbnail path={id} size={84} />
            <span title={id}>{nameOf(id)}</span>
          </ListBoxItem>
        )}
      </ListBox>
      {matches.length > MOST_SHOWN && (
        <p className="muted">Search to reach the other {matches.length - MOST_SHOWN}.</p>
      )}
    </Dialog>
  );
}
