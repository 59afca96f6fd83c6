import { Columns2 } from 'lucide-react';
import { type ComponentProps, useState } from 'react';
import { create } from 'zustand';
import type { Diagnostic } from '../../../core/base/problem';
import { formatSize } from '../../../core/base/wording';
import { describeSize } from '../../../core/formats/image/image';
import { isPaa } from '../../../core/textures/image-files';
import { useCommands } from '../../session/commands';
import { Banner } from '../../ui/Banner';
import { Checkbox } from '../../ui/Checkbox';
import { choiceCommand } from '../../ui/choice-command';
import { Loaded } from '../../ui/Loaded';
import { Segmented } from '../../ui/Segmented';
import { Select } from '../../ui/Select';
import type { Camera } from '../../ui/pan-zoom/camera';
import { asGrey, type Channel, type Grey, greysOf, WITHOUT_ALPHA } from './channels';
import { type Comparison, useComparison } from './comparison';
import { DIFFERENCE_GAIN } from './difference';
import { useInspection } from './inspection';
import { type Pane, TextureCanvas } from './TextureCanvas';
import './viewer.css';

type ChannelView = { id: string; label: string; panes: readonly Pane[] };

const viewOf = (label: string, ...panes: Pane[]): ChannelView => ({ id: label, label, panes });
const RGBA = viewOf('RGBA', { channels: undefined });
const PICTURE_VIEWS = [
  RGBA,
  viewOf('RGB', { channels: WITHOUT_ALPHA }),
  ...(['r', 'g', 'b', 'a'] as Channel[]).map((one) =>
    viewOf(one.toUpperCase(), { channels: asGrey(one) }),
  ),
];

/** The first is what a texture opens as. */
function channelViewsOf(greys: readonly Grey[]): ChannelView[] {
  if (greys.length === 0) return PICTURE_VIEWS;
  const panes = greys.map(({ label, channel }) => ({ label, channels: asGrey(channel) }));
  const each = panes.map((pane) => viewOf(pane.label, pane));
  return [
    ...(panes.length > 1 ? [viewOf('All', ...panes)] : []),
    ...each,
    { ...RGBA, id: 'stored' },
  ];
}

const MODES = [
  { id: 'wipe', label: 'Wipe' },
  { id: 'difference', label: 'Difference' },
] as const;
type Mode = (typeof MODES)[number]['id'];

/** View settings, which carry over from one texture to the next that has them. */
const useView = create<{ channels?: string; compares: boolean; mode: Mode }>(() => ({
  compares: false,
  mode: 'wipe',
}));

export function TextureViewer({ path }: { path: string }) {
  return <Viewer key={path} path={path} />;
}

function Viewer({ path }: { path: string }) {
  const view = useView();
  const [level, setLevel] = useState(0);
  const [camera, onCamera] = useState<Camera>();
  const comparison = useComparison(path, level, view.compares);
  const compared = view.compares ? comparison : undefined;
  const own = useInspection(path, isPaa(path) ? level : 0);
  const mips = (compared?.after ?? own).data?.paa?.mips;

  const views = channelViewsOf(greysOf(compared?.paaPath ?? path));
  const { id, panes } = views.find((each) => each.id === view.channels) ?? views[0] ?? RGBA;
  const channels = {
    label: 'Channels',
    options: views,
    value: id,
    onChange: (chosen: string) => useView.setState({ channels: chosen }),
  };
  const levels = {
    label: 'Mip',
    options: (mips ?? []).map((mip, at) => ({
      id: String(at),
      label: `${describeSize(mip)} (${formatSize(mip.storedBytes)})`,
    })),
    value: String(level),
    onChange: (chosen: string) => setLevel(Number(chosen)),
  };
  const modes = {
    label: 'Compare as',
    options: MODES,
    value: view.mode,
    onChange: (mode: Mode) => useView.setState({ mode, compares: true }),
    isDisabled: !comparison,
  };
  useCommands([
    {
      label: view.compares ? 'Stop comparing' : 'Compare source and PAA',
      icon: Columns2,
      isDisabled: !comparison,
      run: () => useView.setState({ compares: !view.compares }),
    },
    choiceCommand('Compare as a wipe or a difference', modes),
    choiceCommand('Show a channel', channels),
    choiceCommand('Show a mip', levels),
  ]);

  const canvas = { panes, camera, onCamera };
  const label = isPaa(path) ? 'PAA' : 'Source';
  return (
    <div className="fill">
      <div className="toolbar texture-toolbar">
        <Segmented {...channels} />
        {mips && <Select {...levels} hideLabel />}
        {comparison && (
          <div className="texture-compare">
            <Checkbox
              label="Compare"
              isSelected={view.compares}
              onChange={(compares) => useView.setState({ compares })}
            />
          </div>
        )}
      </div>
      <section className="fill" aria-label={compared ? 'Comparison' : label}>
        {compared ? (
          <Compared
            comparison={compared}
            mode={view.mode}
            {...canvas}
            controls={<Segmented {...modes} />}
          />
        ) : (
          <Loaded query={own}>
            {({ image, format, paa, diagnostics, ...size }) => (
              <>
                <Faults diagnostics={diagnostics} />
                <TextureCanvas
                  {...canvas}
                  size={size}
                  pictures={[{ label, image }]}
                  caption={[label, paa?.type ?? format, describeSize(image)].join(' · ')}
                />
              </>
            )}
          </Loaded>
        )}
      </section>
    </div>
  );
}

type CanvasProps = Pick<
  ComponentProps<typeof TextureCanvas>,
  'panes' | 'camera' | 'onCamera' | 'controls'
>;

function Compared({
  comparison,
  mode,
  ...canvas
}: CanvasProps & { comparison: Comparison; mode: Mode }) {
  const { beforeLabel, afterLabel, difference, summary } = comparison;
  const caption = (
    <strong
      role="status"
      title="Sizes on disk, and the peak signal-to-noise ratio of the channels that the game reads"
    >
      {summary ?? 'Measuring…'}
    </strong>
  );
  const differences = canvas.panes.map(({ label, channels = WITHOUT_ALPHA }) => ({
    label: `${label ? `${label} difference` : 'Difference'} × ${DIFFERENCE_GAIN}`,
    channels,
  }));
  return (
    <Loaded query={comparison.before}>
      {(before) => (
        <Loaded query={comparison.after}>
          {(after) => {
            const pair = [
              { label: beforeLabel, image: before.image },
              { label: afterLabel, image: after.image },
            ] as const;
            const shown =
              mode === 'difference' && difference
                ? {
                    pictures: [{ label: 'Difference', image: difference }] as const,
                    panes: differences,
                  }
                : { pictures: pair };
            return (
              <>
                <Faults diagnostics={[...before.diagnostics, ...after.diagnostics]} />
                <TextureCanvas
                  {...canvas}
                  {...shown}
                  readings={pair}
                  size={before}
                  caption={caption}
                />
              </>
            );
          }}
        </Loaded>
      )}
    </Loaded>
  );
}

function Faults({ diagnostics }: { diagnostics: readonly Diagnostic[] }) {
  return diagnostics.map(({ severity, message }, at) => (
    <Banner key={at} as="div" severity={severity}>
      {message}
    </Banner>
  ));
}
