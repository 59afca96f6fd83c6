import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useEffect, useMemo, useState } from 'react';
import { count } from '../../../core/base/wording';
import { type Frame, liesWithin, type Sheet } from '../../../core/formats/sprites/sheet';
import { usePicture } from '../../parts/preview/picture';
import { playCommand } from '../../parts/preview/play-command';
import { useCommands } from '../../session/commands';
import { Failure, Loading } from '../../ui/Loaded';
import { CommandIconButton } from '../../ui/Menu';
import { Select } from '../../ui/Select';
import { Tree } from '../../ui/tree/Tree';
import { FramePicture, PagePicture } from './pictures';
import './sheet.css';

const USUAL_FRAME_MS = 100;

interface Props {
  /** It has at least one frame. */
  readonly sheet: Sheet;
  /** The file of each page, where it was found. */
  readonly pictures: readonly (string | undefined)[];
}

/** A sheet with its frames outlined, beside the current frame, which can be played. */
export function SheetView({ sheet, pictures }: Props) {
  const { current, animation, isPlaying, ...player } = useFramePlayer(sheet);
  const frame = sheet.frames[current];
  const rows = useMemo(
    () => sheet.frames.map((each, at) => ({ id: String(at), at, name: each.name })),
    [sheet],
  );
  const commands = [
    { label: 'Previous frame', icon: ChevronLeft, run: () => player.step(-1) },
    playCommand(isPlaying, player.toggle),
    { label: 'Next frame', icon: ChevronRight, run: () => player.step(1) },
  ];
  useCommands(commands);
  if (!frame) return null;
  const animations = [{ name: 'All frames' }, ...sheet.animations].map(({ name }, at) => ({
    id: String(at - 1),
    label: name,
  }));
  return (
    <section className="sheet-view fill" aria-label="Sprite sheet">
      <div className="sheet-body">
        <Page
          key={frame.page}
          {...{ sheet, frame }}
          path={pictures[frame.page]}
          onChoose={player.choose}
        />
        <div className="sheet-list fill side">
          <Tree
            label="Frames"
            nodes={rows}
            selection={[String(current)]}
            onSelect={(chosen) => player.choose(chosen.at(-1)?.at ?? current)}
            renderRow={({ name }) => <span className="ellipsis">{name}</span>}
          />
        </div>
      </div>
      <div className="sheet-controls row">
        {commands.map((command, at) => (
          <CommandIconButton key={at} command={command} />
        ))}
        {animations.length > 1 && (
          <Select
            label="Animation"
            hideLabel
            options={animations}
            value={String(animation)}
            onChange={(id) => player.animate(Number(id))}
          />
        )}
        <span className="grow ellipsis muted">
          {current + 1} of {count(sheet.frames.length, 'frame')}
        </span>
      </div>
    </section>
  );
}

interface PageProps {
  readonly sheet: Sheet;
  readonly frame: Frame;
  readonly path: string | undefined;
  readonly onChoose: (frame: number) => void;
}

function Page({ sheet, frame, path, onChoose }: PageProps) {
  const { picture, error } = usePicture(path);
  const name = sheet.pages[frame.page];
  if (path === undefined)
    return (
      <Failure
        error={name ? `Its picture, "${name}", does not exist.` : 'The atlas names no picture.'}
      />
    );
  if (error) return <Failure error={error} />;
  if (!picture) return <Loading />;
  const { width, height } = frame.untrimmed ?? frame.area;
  return (
    <>
      <PagePicture {...{ picture, sheet, frame, onChoose }} />
      <figure className="sheet-frame">
        <FramePicture {...{ picture, frame }} />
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

function useFramePlayer({ frames, animations }: Sheet) {
  // The animation -1 is all frames in order.
  const [{ animation, beat, isPlaying }, setState] = useState({
    animation: -1,
    beat: 0,
    isPlaying: false,
  });
  const order = animations[animation]?.frames;
  const length = order?.length ?? frames.length;
  const current = order?.[beat % length] ?? beat % length;
  const duration = frames[current]?.duration ?? USUAL_FRAME_MS;
  useEffect(() => {
    if (!isPlaying) return;
    const timer = setTimeout(() => setState({ animation, beat: beat + 1, isPlaying }), duration);
    return () => clearTimeout(timer);
  }, [animation, beat, isPlaying, duration]);
  return {
    ...{ current, animation, isPlaying },
    choose: (frame: number) => setState({ animation: -1, beat: frame, isPlaying: false }),
    step: (by: number) => setState({ animation, beat: beat + length + by, isPlaying: false }),
    toggle: () => setState({ animation, beat, isPlaying: !isPlaying }),
    animate: (chosen: number) => setState({ animation: chosen, beat: 0, isPlaying: true }),
  };
}
