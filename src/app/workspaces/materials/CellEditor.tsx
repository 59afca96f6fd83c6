import { ImageOff, RotateCcw, X } from 'lucide-react';
import { useMemo, useState } from 'react';
import { Button as AriaButton } from 'react-aria-components';
import { type Channel, CHANNELS, choicesOf } from '../../../core/context/set-choices';
import { folderOf, nameOf } from '../../../core/files/path';
import { normalsOfSet } from '../../../core/materials/generate/conversions';
import type { TextureSet } from '../../../core/materials/generate/texture-sets';
import { isPaa, isTextureFile } from '../../../core/textures/image-files';
import { imagesOf, stemOf } from '../../../core/textures/pbr/sets';
import { useChoices } from '../../parts/materials/choices';
import { Thumbnail } from '../../parts/preview/Thumbnail';
import { chooseNormals, useConversionSettings } from '../../parts/textures/settings';
import { TextureTiles } from '../../parts/textures/TextureTiles';
import { useAllFiles } from '../../session/queries';
import { Button, IconButton } from '../../ui/Button';
import { Checkbox } from '../../ui/Checkbox';
import { Dialog, showDialog } from '../../ui/Dialog';
import { matcher } from '../../ui/matching';
import { PathEnd } from '../../ui/PathEnd';
import { Segmented } from '../../ui/Segmented';
import { SearchField } from '../../ui/TextField';
import { assign, assignment, COLUMNS, dropTarget, imagesIn, putInSlot, slotsOf } from './cells';
import type { SetRow } from './rows';

const CHANNEL_OPTIONS = CHANNELS.map((id) => ({ id, label: id.toUpperCase() }));

/** What goes into one cell of the set on show: an image for each slot, with its channel. */
export function CellEditor({ row, cell: open }: { row: SetRow; cell: string }) {
  const { set } = row.material;
  const cell = COLUMNS.find(({ id }) => id === open)?.id ?? 'co';
  const slots = slotsOf(row, cell);
  const isMixed = slots.some(({ key }) => set.pbr?.inputs[key]);
  const ready = imagesIn(set, cell).map(({ path, madeFrom }) => nameOf(madeFrom?.[0] ?? path));
  return (
    <section className="set-panel cell-editor" aria-label={`Maps of ${set.name}`}>
      <div className="row">
        <h2 className="row grow">
          <PathEnd>{`Maps of ${set.name}`}</PathEnd>
        </h2>
        <Segmented
          label="Cell"
          options={COLUMNS}
          value={cell}
          onChange={(openCell) => useChoices.setState({ openCell })}
        />
        <IconButton
          icon={X}
          label="Close the maps"
          onPress={() => useChoices.setState({ openCell: undefined })}
        />
      </div>
      {!isMixed && ready.length > 0 && (
        <p className="muted">Now {ready.join(' and ')}, as it is. An image here takes its place.</p>
      )}
      {slots.length === 0 && <p className="muted">The template takes no other maps.</p>}
      {slots.map(({ key, label }) => (
        <Slot key={key} {...{ set, label }} slot={key} />
      ))}
    </section>
  );
}

function Slot({ set, slot, label }: { set: TextureSet; slot: string; label: string }) {
  const settings = useConversionSettings();
  const input = set.pbr?.inputs[slot];
  const isAssigned = slot in (choicesOf(settings.sets, set.id).maps ?? {});
  const change = (channel: Channel, invert?: boolean) =>
    input && void assign(set, slot, assignment(set, input.path, channel, invert));
  async function pick() {
    const path = await showDialog<string>((close) => <Picker {...{ set, label, close }} />);
    if (path !== undefined) await putInSlot(set, slot, path);
  }
  const inversion =
    slot === 'normal'
      ? {
          label: 'Invert green',
          isSelected: normalsOfSet(set, settings) === 'opengl',
          onChange: (isOn: boolean) => void chooseNormals(stemOf(set), isOn ? 'opengl' : 'directx'),
        }
      : {
          label: 'Invert',
          isSelected: input?.invert ?? false,
          onChange: (isOn: boolean) => change(input?.channel ?? 'rgb', isOn),
        };
  return (
    <div
      className="row slot"
      role="group"
      aria-label={label}
      {...dropTarget(set, (path) => putInSlot(set, slot, path))}
    >
      <span className="slot-name ellipsis muted">{label}</span>
      <AriaButton className="input grow" onPress={() => void pick()}>
        {input && <Thumbnail path={input.path} size={20} />}
        {input ? <PathEnd>{nameOf(input.path)}</PathEnd> : <span className="muted">Choose…</span>}
      </AriaButton>
      {slot !== 'normal' && (
        <Segmented
          label="Channel"
          options={CHANNEL_OPTIONS}
          value={input?.channel}
          isDisabled={!input}
          onChange={(channel) => change(channel, input?.invert)}
        />
      )}
      <Checkbox {...inversion} isDisabled={!input} />
      <IconButton
        icon={isAssigned ? RotateCcw : ImageOff}
        label={isAssigned ? 'Go by the file names again' : 'Use no image'}
        isDisabled={!input && !isAssigned}
        onPress={() => void assign(set, slot, isAssigned ? undefined : null)}
      />
    </div>
  );
}

interface PickerProps {
  readonly set: TextureSet;
  readonly label: string;
  readonly close: (path?: string) => void;
}

/** Every image of the project, those beside the set first. Its own textures cannot be their sources. */
function Picker({ set, label, close }: PickerProps) {
  const files = useAllFiles().data;
  const [filter, setFilter] = useState('');
  const [picked, setPicked] = useState<string>();
  const paths = useMemo(() => {
    const outputs = new Set(set.images.map(({ path }) => path).filter(isPaa));
    const inModels = set.pbr ? [...imagesOf(set.pbr), ...set.pbr.unused] : [];
    const rank = (path: string) => Number(folderOf(path) !== set.folder) * 2 + Number(isPaa(path));
    return [...new Set([...(files ?? []), ...inModels])]
      .filter((path) => isTextureFile(path) && !outputs.has(path))
      .filter(matcher(filter))
      .sort((a, b) => rank(a) - rank(b));
  }, [files, set, filter]);
  const selected = picked !== undefined && paths.includes(picked) ? picked : paths[0];
  return (
    <Dialog
      title={`${label} of ${set.name}`}
      size="wide"
      onClose={close}
      actions={
        <Button variant="primary" isDisabled={!selected} onPress={() => close(selected)}>
          Use this image
        </Button>
      }
    >
      <div className="row">
        <SearchField label="Search images" value={filter} onChange={setFilter} autoFocus />
      </div>
      <div className="card fill image-picker">
        <TextureTiles paths={paths} selected={selected} onSelect={setPicked} onAction={close} />
      </div>
    </Dialog>
  );
}
