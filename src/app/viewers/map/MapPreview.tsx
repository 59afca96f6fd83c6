import { Layers, Scan, ZoomIn, ZoomOut } from 'lucide-react';
import { useEffect, useMemo, useRef, useState } from 'react';
import { isInside, nameOf } from '../../../core/files/path';
import { type Defer, useResource } from '../../parts/preview/resource';
import type { PreviewProps } from '../../parts/preview/viewer';
import { Notes } from '../../parts/scene/Notes';
import { onFilesChanged } from '../../session/changes';
import { useCommands } from '../../session/commands';
import { session } from '../../session/store';
import { Empty } from '../../ui/Empty';
import { Failure, Loading } from '../../ui/Loaded';
import { CommandIconButton } from '../../ui/Menu';
import { type Camera, fitted, ZOOM_STEP, zoomed } from '../../ui/pan-zoom/camera';
import { PanZoom } from '../../ui/pan-zoom/PanZoom';
import { Select } from '../../ui/Select';
import { useSize } from '../../ui/size';
import { LayerList } from './LayerList';
import { MapCanvas } from './MapCanvas';
import { hiddenAmong, type OpenMap, openMap } from './open-map';
import './map.css';

/** A narrower view, such as an inspector's, starts without the list of layers. */
const ROOMY_WIDTH = 520;
const NOWHERE = { width: 0, height: 0 };

/** A file of Tiled or LDtk. */
export default function MapPreview({ path }: PreviewProps) {
  const { value: map, error } = useMap(path);
  if (error) return <Failure error={error} />;
  return map ? <View map={map} name={nameOf(path)} /> : <Loading />;
}

/** Opens the map again when a file that it has read changes, or when one may have come or gone. */
function useMap(path: string) {
  const [reading, setReading] = useState(() => ({ read: new Set([path]) }));
  useEffect(
    () =>
      onFilesChanged(({ paths, listingChanged }) => {
        const isTouched = (file: string) => paths.some((each) => isInside(each, file));
        if (listingChanged || [...reading.read].some(isTouched))
          setReading({ read: new Set([path]) });
      }),
    [path, reading],
  );
  return useResource(
    useMemo(() => ({ path, ...reading }), [path, reading]),
    load,
  );
}

function load({ path, read }: { path: string; read: Set<string> }, defer: Defer) {
  return openMap(session().project, path, defer, read);
}

function View({ map, name }: { map: OpenMap; name: string }) {
  const { layers, scenes } = map;
  const [whole, area] = [useRef<HTMLElement>(null), useRef<HTMLDivElement>(null)];
  const [isRoomy, room] = [useSize(whole).width >= ROOMY_WIDTH, useSize(area)];
  const [wantsList, setWantsList] = useState<boolean>();
  const [chosenScene, setScene] = useState(0);
  const [chosenLayers, setChosenLayers] = useState<ReadonlyMap<string, boolean>>(new Map());
  const [moved, setMoved] = useState<Camera>();

  const scene = chosenScene < scenes.length ? chosenScene : 0;
  const { bounds = NOWHERE, summary } = scenes[scene] ?? {};
  const hidden = useMemo(() => new Set(hiddenAmong(layers, chosenLayers)), [layers, chosenLayers]);
  const shot = useMemo(
    () => ({ scene, hidden, room, camera: moved ?? fitted(bounds, room) }),
    [scene, hidden, room, moved, bounds],
  );
  const { camera } = shot;
  const hasList = layers.length > 0 && (wantsList ?? isRoomy);
  const isEmpty = bounds.width <= 0 || bounds.height <= 0;
  const commands = [
    { label: 'Zoom out', icon: ZoomOut, run: () => setMoved(zoomed(camera, 1 / ZOOM_STEP)) },
    { label: 'Zoom in', icon: ZoomIn, run: () => setMoved(zoomed(camera, ZOOM_STEP)) },
    { label: 'Fit', icon: Scan, run: () => setMoved(undefined) },
    {
      label: hasList ? 'Close the list of layers' : 'List the layers',
      icon: Layers,
      isDisabled: layers.length === 0,
      run: () => setWantsList(!hasList),
    },
  ].map((command) => (isEmpty ? { ...command, isDisabled: true } : command));
  useCommands(commands);

  return (
    <section ref={whole} className="map-view fill" aria-label="Map preview">
      <div className="map-body">
        <div ref={area} className="fill">
          {isEmpty ? (
            <Empty>There is nothing to draw.</Empty>
          ) : (
            <PanZoom label={name} size={bounds} camera={camera} onCamera={setMoved}>
              <MapCanvas {...{ map, shot }} size={bounds} isWhole={!moved} />
            </PanZoom>
          )}
        </div>
        {hasList && (
          <div className="map-layers side">
            <LayerList
              {...{ layers, hidden }}
              onHide={(some, isHidden) =>
                setChosenLayers(
                  new Map([...chosenLayers, ...some.map(({ id }) => [id, isHidden] as const)]),
                )
              }
            />
          </div>
        )}
      </div>
      <div className="preview-bar row">
        {scenes.length > 1 && (
          <Select
            label="Level"
            hideLabel
            options={scenes.map((each, at) => ({ id: String(at), label: each.name }))}
            value={String(scene)}
            onChange={(id) => {
              setScene(Number(id));
              setMoved(undefined);
            }}
          />
        )}
        <span className="grow ellipsis muted">
          {summary}
          {!isEmpty && ` · ${Number((camera.scale * 100).toPrecision(camera.scale < 1 ? 2 : 3))}%`}
        </span>
        {commands.map((command, at) => (
          <CommandIconButton key={at} command={command} />
        ))}
      </div>
      <Notes notes={map.notes} />
    </section>
  );
}
