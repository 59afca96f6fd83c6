import { Columns2, Scan, ZoomIn, ZoomOut } from 'lucide-react';
import { useRef, useState } from 'react';
import { create } from 'zustand';
import { formatSize } from '../../../core/base/wording';
import type { ChannelMap } from '../../../core/formats/image/channels';
import { describeSize } from '../../../core/formats/image/image';
import { isCopy } from '../../../core/textures/convert/recipe';
import { isPaa } from '../../../core/textures/image-files';
import { useCatalogue, useConversionBehind } from '../../parts/textures/catalogue';
import { useCommands } from '../../session/commands';
import { Checkbox } from '../../ui/Checkbox';
import { choiceCommand } from '../../ui/choice-command';
import { CommandButton, CommandIconButton } from '../../ui/Menu';
import { Segmented } from '../../ui/Segmented';
import { Select } from '../../ui/Select';
import { useSize } from '../../ui/size';
import {
  type Camera,
  fitted,
  type Spot,
  spotAt,
  ZOOM_STEP,
  zoomed,
} from '../../ui/pan-zoom/camera';
import { useComposition, useInspection, useTrialConversion } from './inspection';
import { Side } from './Side';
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

/** View settings, which carry over from one texture to the next. */
const useView = create<{ channels: ChannelView; compares: boolean }>(() => ({
  channels: 'RGBA',
  compares: false,
}));

export function TextureViewer({ path }: { path: string }) {
  return <Viewer key={path} path={path} />;
}

function Viewer({ path }: { path: string }) {
  const view = useView();
  const [level, setLevel] = useState(0);
  const [moved, setMoved] = useState<Camera>();
  const [pointed, setPointed] = useState<Spot | 'centre'>();
  const { canCompare, sides } = useSides(path, level, view.compares);
  const mips = sides.at(-1)?.query.data?.paa?.mips;

  const area = useRef<HTMLDivElement>(null);
  const room = useSize(area);
  const size = sides[0]?.query.data ?? { width: 1, height: 1 };
  const camera =
    moved ??
    fitted(size, { width: room.width / sides.length, height: room.height - CAPTION_HEIGHT });
  const spot = pointed === 'centre' ? spotAt(camera, size) : pointed;

  const channels = {
    label: 'Channels',
    options: CHANNEL_OPTIONS,
    value: view.channels,
    onChange: (id: ChannelView) => useView.setState({ channels: id }),
  };
  const levels = {
    label: 'Mip',
    options: (mips ?? []).map((mip, at) => ({
      id: String(at),
      label: `${describeSize(mip)} (${formatSize(mip.storedBytes)})`,
    })),
    value: String(level),
    onChange: (id: string) => setLevel(Number(id)),
  };
  const compare = {
    label: view.compares ? 'Stop comparing' : 'Compare source and PAA',
    icon: Columns2,
    isDisabled: !canCompare,
    run: () => useView.setState({ compares: !view.compares }),
  };
  useCommands([
    compare,
    choiceCommand('Show a channel', channels),
    choiceCommand('Show a mip', levels),
  ]);

  return (
    <div className="fill">
      <div className="toolbar texture-toolbar">
        <Segmented {...channels} />
        {mips && <Select {...levels} hideLabel />}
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
            onPoint={setPointed}
            marksCentre={pointed === 'centre'}
          />
        ))}
      </div>
      {sides[0]?.query.isSuccess && <ZoomBar camera={camera} onCamera={setMoved} />}
    </div>
  );
}

/** The file alone or, to compare, its source and its PAA. A missing PAA is made in memory. */
function useSides(path: string, level: number, compares: boolean) {
  const counterpart = useCatalogue().data?.counterparts.get(path);
  const behind = useConversionBehind(path);
  const mix = compares && behind && !isCopy(behind.recipe) ? behind : undefined;
  const other = compares && !mix ? counterpart : undefined;
  const [source, paa] = isPaa(path) ? [other, path] : [path, other];
  const trial = compares && paa === undefined ? path : undefined;
  const candidates = [
    { label: 'Before compression', subject: mix, query: useComposition(mix) },
    { label: 'Source', subject: source, query: useInspection(source, 0) },
    { label: 'PAA', subject: paa, query: useInspection(paa, level) },
    { label: 'If converted', subject: trial, query: useTrialConversion(trial, level) },
  ];
  return {
    canCompare: !isPaa(path) || counterpart !== undefined,
    sides: candidates.flatMap(({ subject, ...side }) => (subject === undefined ? [] : side)),
  };
}

interface ZoomProps {
  readonly camera: Camera;
  /** Undefined fits the image to the view. */
  readonly onCamera: (camera: Camera | undefined) => void;
}

function ZoomBar({ camera, onCamera }: ZoomProps) {
  const zoom = (factor: number) => () => onCamera(zoomed(camera, factor));
  const zoomIn = { label: 'Zoom in', icon: ZoomIn, run: zoom(ZOOM_STEP) };
  const zoomOut = { label: 'Zoom out', icon: ZoomOut, run: zoom(1 / ZOOM_STEP) };
  const actual = { label: 'Zoom to actual pixels', run: zoom(1 / camera.scale) };
  const fit = { label: 'Zoom to fit', icon: Scan, run: () => onCamera(undefined) };
  useCommands([zoomIn, zoomOut, actual, fit]);
  return (
    <div className="toolbar texture-zoom">
      <CommandIconButton command={zoomOut} />
      <output aria-label="Zoom" aria-live="off">
        {Math.round(camera.scale * 100)}%
      </output>
      <CommandIconButton command={zoomIn} />
      <CommandButton command={{ ...actual, label: '1:1' }} variant="quiet" />
      <CommandButton command={{ ...fit, label: 'Fit' }} variant="quiet" />
    </div>
  );
}
