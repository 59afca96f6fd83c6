import { Focus } from 'lucide-react';
import { type KeyboardEvent, lazy, type PointerEvent, type ReactNode, useState } from 'react';
import { create } from 'zustand';
import type { FileFinder } from '../../../core/materials/preview/file-finder';
import { MAP_KINDS } from '../../../core/materials/rvmat/shaders';
import type { Conversion } from '../../../core/textures/convert/plan';
import { useCommands } from '../../session/commands';
import { Checkbox } from '../../ui/Checkbox';
import { choiceCommand } from '../../ui/choice-command';
import { ErrorBoundary } from '../../ui/Loaded';
import { CommandIconButton } from '../../ui/Menu';
import { Select } from '../../ui/Select';
import { Notes } from './Notes';
import { type Piece, useParts } from './queries';
import { DEFAULT_LIGHT, type LightPlace, type Shape } from './render/scene';
import { type View, VIEWS } from './render/shader';
import './preview.css';

const Canvas = lazy(() => import('./Canvas'));

/** What each channel of a thermal map is heated by. */
const HEAT_SOURCES = ['Sun', 'Engine', 'Movement', 'Body or barrel'];

/** Only the stages that the shaders on show have. */
function viewsOf(pieces: readonly Piece[]) {
  const roles = new Set(['lit', 'color', 'thermal', ...pieces.flatMap(({ look }) => look.roles)]);
  return VIEWS.filter((id) => roles.has(id)).map((id) => ({
    id,
    label: id === 'lit' ? 'All stages' : MAP_KINDS[id].label,
  }));
}

/** How the person likes to look at materials. It carries over from one to the next. */
export const usePreviewSettings = create<{ shape: Shape; light: LightPlace }>(() => ({
  shape: 'sphere',
  light: DEFAULT_LIGHT,
}));

interface Props {
  readonly subject: string;
  /** Memoise both lists. */
  readonly pieces: readonly Piece[];
  readonly planned?: readonly Conversion[];
  readonly finder: FileFinder;
  readonly notes: readonly string[];
  readonly isPending: boolean;
  /** The subject may be replaced in a moment, so it is held back for as long. */
  readonly isProvisional?: boolean;
  /** Controls for choosing what is shown. */
  readonly children?: ReactNode;
}

/** The 3D view with its controls, and below it what it could not draw. */
export function PreviewPanel({ subject, pieces, planned, finder, children, ...given }: Props) {
  const light = usePreviewSettings((settings) => settings.light);
  const [wanted, setView] = useState<View>('lit');
  const views = viewsOf(pieces);
  const view = views.some(({ id }) => id === wanted) ? wanted : 'lit';
  const [heat, setHeat] = useState(() => HEAT_SOURCES.map(() => 1));
  const heating = view === 'thermal' ? heat : undefined;
  const [resets, setResets] = useState(0);
  const { parts, images, notes, isPending } = useParts(pieces, finder, planned, view === 'thermal');
  const stages = { label: 'Stage shown', options: views, value: view, onChange: setView };
  const reset = { label: 'Reset the camera', icon: Focus, run: () => setResets(resets + 1) };
  useCommands([choiceCommand('Preview one stage', stages), reset]);
  return (
    <section
      className="preview fill"
      aria-label="3D preview"
      aria-busy={isPending || given.isPending}
    >
      <div className="preview-view" data-provisional={given.isProvisional}>
        <div className="preview-controls row">
          {children}
          <Select {...stages} hideLabel />
        </div>
        <ErrorBoundary>
          <Canvas {...{ subject, parts, images, heating, light, view, resets }} />
        </ErrorBoundary>
        {heating && (
          <fieldset className="preview-heat">
            <legend className="muted">Heated by</legend>
            {HEAT_SOURCES.map((label, at) => (
              <Checkbox
                key={label}
                label={label}
                isSelected={heating[at] === 1}
                onChange={(isOn) => setHeat(heating.with(at, Number(isOn)))}
              />
            ))}
          </fieldset>
        )}
        <div className="preview-footer row">
          <CommandIconButton command={reset} />
          <span
            className="grow ellipsis muted"
            title="The light and the sky are the preview's own. The game will look similar, but not the same."
          >
            {heating ? 'White is hot' : 'Approximate lighting'}
          </span>
          {!heating && (
            <LightBall
              place={light}
              onChange={(place) => usePreviewSettings.setState({ light: place })}
            />
          )}
        </div>
      </div>
      <Notes notes={[...new Set([...given.notes, ...notes])]} />
    </section>
  );
}

const LIGHT_STEP = 0.2;
const LIGHT_KEYS: Partial<Record<string, LightPlace>> = {
  ArrowLeft: [-LIGHT_STEP, 0],
  ArrowRight: [LIGHT_STEP, 0],
  ArrowUp: [0, LIGHT_STEP],
  ArrowDown: [0, -LIGHT_STEP],
};

interface LightProps {
  readonly place: LightPlace;
  readonly onChange: (place: LightPlace) => void;
}

/** A small lit ball. Its highlight is the light, and follows the pointer or the arrow keys. */
function LightBall({ place: [x, y], onChange }: LightProps) {
  function moveTo(toX: number, toY: number) {
    const reach = Math.max(1, Math.hypot(toX, toY));
    onChange([toX / reach, toY / reach]);
  }
  function follow({ currentTarget, pointerId, clientX, clientY }: PointerEvent) {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    moveTo(((clientX - left) / width) * 2 - 1, 1 - ((clientY - top) / height) * 2);
  }
  function press(event: KeyboardEvent) {
    const step = LIGHT_KEYS[event.key];
    if (!step) return;
    event.preventDefault();
    moveTo(x + step[0], y + step[1]);
  }
  const at = `${50 + x * 42}% ${50 - y * 42}%`;
  return (
    <div
      className="light-ball"
      role="slider"
      tabIndex={0}
      aria-label="Light"
      aria-valuenow={Math.round(50 + x * 50)}
      aria-valuetext={`${describeOffset(x, 'left', 'right')}, ${describeOffset(y, 'below', 'above')}`}
      title="Drag to move the light"
      style={{
        background: `radial-gradient(circle at ${at}, #fff 8%, #e8cf96 16%, #6c665e 50%, #1d2026)`,
      }}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        follow(event);
      }}
      onPointerMove={follow}
      onKeyDown={press}
    />
  );
}

function describeOffset(value: number, negative: string, positive: string): string {
  return `${Math.round(Math.abs(value) * 100)}% ${value < 0 ? negative : positive}`;
}
