import { Columns2, Scan, ZoomIn, ZoomOut } from 'lucide-react';
import { useRef, useState } from 'react';
import { create } from 'zustand';
import { formatSize } from '../../../core/base/wording';
import type { ChannelMap } from '../../../core/formats/image/channels';
import { describeSize } from '../../../core/formats/image/image';
import { isPaa } from '../../../core/textures/image-files';
import type { PreviewProps } from '../../previews/registry';
import { useCommands } from '../../session/commands';
import { Button, IconButton } from '../../ui/Button';
import { Checkbox } from '../../ui/Checkbox';
import { Segmented } from '../../ui/Segmented';
import { Select } from '../../ui/Select';
import { useSize } from '../../ui/size';
import { useCatalogue } from '../catalogue';
import { type Camera, fitted, ZOOM_STEP, zoomed } from './camera';
import { useInspection, useTrialConversion } from './inspection';
import { Side } from './Side';
import type { Spot } from './Stage';
import './viewer.css';

const CHANNELS = {
  RGBA: undefined,
  RGB: ['r', 'g', 'b', '1'],
  R: ['r', 'r', 'r', '1'],
  G: ['g', 'g', 'g', '1'],
  B: ['b', 'b', 'b', '1'],
  A: ['a', 'a', 'a', '1'],
} as const satisfies Record<string, ChannelMap | undefined>;

type ChannelView = keyof typeof CHANNELS;
const CHANNEL_OPTIONS = (Object.keys(CHANNELS) as ChannelView[]).map((id) => ({ id, label: id }));
const CAPTION_HEIGHT = 44;

/** These hold from one texture to the next. */
const useView = create<{ channels: ChannelView; compares: boolean }>(() => ({
  channels: 'RGBA',
  compares: false,
}));

export default function TextureViewer({ path }: PreviewProps) {
  return <Viewer key={path} path={path} />;
}

function Viewer({ path }: PreviewProps) {
  const view = useView();
  const [level, setLevel] = useState(0);
  const [moved, setMoved] = useState<Camera>();
  const [spot, setSpot] = useState<Spot>();
  const { canCompare, sides } = useSides(path, level, view.compares);
  const mips = sides.at(-1)?.query.data?.paa?.mips;

  const area = useRef<HTMLDivElement>(null);
  const room = useSize(area);
  const size = sides[0]?.query.data ?? { width: 1, height: 1 };
  const camera =
    moved ??
    fitted(size, { width: room.width / sides.length, height: room.height - CAPTION_HEIGHT });
  const zoom = (factor: number) => () => setMoved(zoomed(camera, factor));
  const compare = {
    label: view.compares ? 'Stop comparing' : 'Compare source and PAA',
    icon: Columns2,
    isDisabled: !canCompare,
    run: () => useView.setState({ compares: !view.compares }),
  };
  useCommands([compare]);

  return (
    <div className="fill">
      <div className="toolbar texture-toolbar">
        <Segmented
          label="Channels"
          options={CHANNEL_OPTIONS}
          value={view.channels}
          onChange={(channels) => useView.setState({ channels })}
        />
        {mips && (
          <Select
            label="Mip"
            hideLabel
            options={mips.map((mip, at) => ({
              id: String(at),
              label: `${describeSize(mip)} (${formatSize(mip.storedBytes)})`,
            }))}
            value={String(level)}
            onChange={(id) => setLevel(Number(id))}
          />
        )}
        {canCompare && (
          <Checkbox
            label="Compare"
            isSelected={view.compares}
            onChange={(compares) => useView.setState({ compares })}
          />
        )}
      </div>
      <div ref={area} className="texture-sides">
        {sides.map((side) => (
          <Side
            key={side.label}
            {...side}
            {...{ size, camera, spot }}
            channels={CHANNELS[view.channels]}
            onCamera={setMoved}
            onPoint={setSpot}
          />
        ))}
      </div>
      <div className="toolbar texture-zoom">
        <IconButton icon={ZoomOut} label="Zoom out" onPress={zoom(1 / ZOOM_STEP)} />
        <output aria-label="Zoom" aria-live="off">
          {Math.round(camera.scale * 100)}%
        </output>
        <IconButton icon={ZoomIn} label="Zoom in" onPress={zoom(ZOOM_STEP)} />
        <Button variant="quiet" onPress={zoom(1 / camera.scale)}>
          1:1
        </Button>
        <Button variant="quiet" icon={Scan} onPress={() => setMoved(undefined)}>
          Fit
        </Button>
      </div>
    </div>
  );
}

/** The file alone, or the source and then its PAA, which is tried in memory if there is none. */
function useSides(path: string, level: number, compares: boolean) {
  const counterpart = useCatalogue().data?.counterparts.get(path);
  const other = compares ? counterpart : undefined;
  const [sourcePath, paaPath] = isPaa(path) ? [other, path] : [path, other];
  const trialPath = compares && paaPath === undefined ? path : undefined;
  const candidates = [
    { label: 'Source', path: sourcePath, query: useInspection(sourcePath, 0) },
    { label: 'PAA', path: paaPath, query: useInspection(paaPath, level) },
    { label: 'If converted', path: trialPath, query: useTrialConversion(trialPath, level) },
  ];
  return {
    canCompare: !isPaa(path) || counterpart !== undefined,
    sides: candidates.flatMap(({ path, ...side }) => (path === undefined ? [] : side)),
  };
}
