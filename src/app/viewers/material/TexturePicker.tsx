import { useMemo, useState } from 'react';
import { TextureTiles } from '../../parts/textures/TextureTiles';
import { Button } from '../../ui/Button';
import { Dialog, showDialog } from '../../ui/Dialog';
import { Empty } from '../../ui/Empty';
import { matcher } from '../../ui/matching';
import { SearchField } from '../../ui/TextField';

/** Shows the files as pictures, in the order given. Undefined if cancelled. */
export function pickTexture(
  stageName: string,
  files: readonly string[],
  current: string | undefined,
): Promise<string | undefined> {
  return showDialog<string>((close) => <TexturePicker {...{ stageName, files, current, close }} />);
}

interface Props {
  readonly stageName: string;
  readonly files: readonly string[];
  readonly current: string | undefined;
  readonly close: (file?: string) => void;
}

function TexturePicker({ stageName, files, current, close }: Props) {
  const [search, setSearch] = useState('');
  const matches = useMemo(() => files.filter(matcher(search)), [files, search]);
  const [chosen, setChosen] = useState(current);
  const selected = matches.find((file) => file === chosen) ?? matches[0];
  return (
    <Dialog
      title={`Texture for ${stageName}`}
      size="wide"
      onClose={close}
      actions={
        <Button
          variant="primary"
          isDisabled={selected === undefined}
          onPress={() => close(selected)}
        >
          Use texture
        </Button>
      }
    >
      <div className="row">
        <SearchField label="Search textures" value={search} onChange={setSearch} autoFocus />
      </div>
      <div className="texture-picker">
        {selected === undefined ? (
          <Empty>No texture in the project matches.</Empty>
        ) : (
          <TextureTiles paths={matches} selected={selected} onSelect={setChosen} onAction={close} />
        )}
      </div>
      <p className="ellipsis muted">{selected}</p>
    </Dialog>
  );
}
