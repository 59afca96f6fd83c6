import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useMemo, useState } from 'react';
import { count } from '../../../core/base/wording';
import type { Size } from '../../../core/formats/image/image';
import { type Frame, liesWithin, type Sheet } from '../../../core/formats/sprites/sheet';
import { usePictures } from '../../parts/preview/picture';
import { playCommand } from '../../parts/preview/play-command';
import { useCommands } from '../../session/commands';
import { Failure, Loading } from '../../ui/Loaded';
import { CommandIconButton } from '../../ui/Menu';
import { Select } from '../../ui/Select';
import { Tree } from '../../ui/tree/Tree';
import { FramePicture, PagePicture } from './pictures';
import { ALL_FRAMES, isAllAnimation, useFramePlayer } from './player';
import './sheet.css';

const RATE_OPTIONS = [2, 4, 6, 8, 10, 12, 15, 24, 30, 60].map((rate) => ({
  id: String(rate),
  label: `${rate} fps`,
}));
const USUAL_RATE = 10;

interface Props {
  /** It has at least one frame. */
  readonly sheet: Sheet;
  /** The file of each page, where it was found. */
  readonly pictures: readonly (string | undefined)[];
}

/** A sheet with its frames outlined, beside the current frame, which can be played. */
export function SheetView({ sheet, pictures }: Props) {
  const [rate, setRate] = useState(USUAL_RATE);
  const { current, chosen, isPlaying, ...player } = useFramePlayer(sheet, rate);
  const frame = sheet.frames[current];
  const played = useMemo(
    () => chosen?.frames.flatMap((at) => sheet.frames[at] ?? []),
    [sheet, chosen],
  );
  // An animation's pages are held together, so that it does not wait for one as it plays.
  const decoded = usePictures(
    (played ?? [frame]).flatMap((each) => pictures[each?.page ?? 0] ?? []),
  );
  const rows = useMemo(
    () => sheet.frames.map((each, at) => ({ id: String(at), at, name: each.name })),
    [sheet],
  );
  const leadsWithFrame = useMemo(() => isAllAnimation(sheet), [sheet]);
  const commands = [
    { label: 'Previous frame', icon: ChevronLeft, run: () => player.step(-1) },
    playCommand(isPlaying, player.toggle),
    { label: 'Next frame', icon: ChevronRight, run: () => player.step(1) },
  ];
  useCommands(commands);
  const animations = useMemo(
    () => [
      { id: String(ALL_FRAMES), label: 'All frames' },
      ...sheet.animations.map(({ name }, at) => ({ id: String(at), label: name || 'Unnamed' })),
    ],
    [sheet],
  );
  if (!frame) return null;
  const path = pictures[frame.page];
  return (
    <section className="sheet-view fill" aria-label="Sprite sheet">
      <div className="sheet-body" data-lead={leadsWithFrame ? 'frame' : 'page'}>
        <Page
          {...{ sheet, frame }}
          picture={path === undefined ? absent(sheet.pages[frame.page]) : decoded?.get(path)}
          stage={played && stageFor(played)}
          onChoose={player.choose}
        />
        <div className="sheet-list fill side">
          <Tree
            label="Frames"
            nodes={rows}
            selection={[String(current)]}
            onSelect={(some) => player.choose(some.at(-1)?.at ?? current)}
            renderRow={({ name }) => <span className="ellipsis">{name}</span>}
          />
        </div>
      </div>
      <div className="preview-bar row">
        {commands.map((command, at) => (
          <CommandIconButton key={at} command={command} />
        ))}
        {animations.length > 1 && (
          <Select
            label="Animation"
            hideLabel
            options={animations}
            value={String(player.animation)}
            onChange={(id) => player.animate(Number(id))}
          />
        )}
        {!player.hasOwnPace && sheet.frames.length > 1 && (
          <Select
            label="Frames a second"
            hideLabel
            className="sheet-rate"
            options={RATE_OPTIONS}
            value={String(rate)}
            onChange={(id) => setRate(Number(id))}
          />
        )}
        <span className="sheet-count grow ellipsis muted">
          {player.place + 1} of {count(player.length, 'frame')}
        </span>
      </div>
    </section>
  );
}

function absent(name: string | undefined): Error {
  return new Error(
    name ? `Its picture, "${name}", does not exist.` : 'The atlas names no picture.',
  );
}

/** Room for the largest of the frames, so that they play at one scale. */
function stageFor(frames: readonly Frame[]): Size {
  const largest = (side: keyof Size) =>
    frames.reduce((most, { untrimmed, area }) => Math.max(most, (untrimmed ?? area)[side]), 0);
  return { width: largest('width'), height: largest('height') };
}

interface PageProps {
  readonly sheet: Sheet;
  readonly frame: Frame;
  readonly picture: ImageBitmap | Error | undefined;
  readonly stage: Size | undefined;
  readonly onChoose: (frame: number) => void;
}

function Page({ sheet, frame, picture, stage, onChoose }: PageProps) {
  if (picture instanceof Error) return <Failure error={picture} />;
  if (!picture) return <Loading />;
  const { width, height } = frame.untrimmed ?? frame.area;
  return (
    <>
      <PagePicture {...{ picture, sheet, frame, onChoose }} />
      <figure className="sheet-frame">
        <FramePicture {...{ picture, frame, stage }} />
        <figcaption className="muted">
          <span className="ellipsis">{frame.name}</span>
          {liesWithin(frame.area, picture) ? (
            `${width} × ${height}`
          ) : (
            <span className="warning">Outside the picture</span>
          )}
        </figcaption>
      </figure>
    </>
  );
}
