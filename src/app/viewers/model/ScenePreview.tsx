import { Focus } from 'lucide-react';
import { useEffect, useState } from 'react';
import { type AnimationClip, AnimationMixer } from 'three';
import { count } from '../../../core/base/wording';
import { useResource } from '../../parts/preview/resource';
import type { PreviewProps } from '../../parts/preview/viewer';
import { Notes } from '../../parts/scene/Notes';
import { useViewport } from '../../parts/scene/use-viewport';
import { useCommands } from '../../session/commands';
import { Failure, Loading } from '../../ui/Loaded';
import { CommandIconButton } from '../../ui/Menu';
import { Select } from '../../ui/Select';
import { loadModel, type MeasuredModel } from './load-model';
import { useModelFiles } from './model-files';
import { gridStep, sceneFor, sizeOf } from './model-scene';

const STILL = '-1';

/** A glTF, GLB, FBX or OBJ model. */
export default function ScenePreview({ path, effects }: PreviewProps) {
  const { files, error: unread } = useModelFiles(path);
  const { value: model, error, isReloading } = useResource(files, loadModel);
  if (unread ?? error) return <Failure error={unread ?? error} />;
  return model ? (
    <View model={model} scale={effects?.scale ?? 1} isReloading={isReloading} />
  ) : (
    <Loading />
  );
}

interface ViewProps {
  readonly model: MeasuredModel;
  readonly scale: number;
  readonly isReloading: boolean;
}

function View({ model, scale, isReloading }: ViewProps) {
  const { viewport, element } = useViewport();
  const [animation, setAnimation] = useState(STILL);
  const clip = model.animations[Number(animation)];

  useEffect(() => {
    const { scene, bounds, dispose } = sceneFor(model, scale);
    viewport.current?.showScene(scene, bounds);
    return dispose;
  }, [viewport, model, scale]);
  useEffect(
    () => clip && animate(model, clip, () => viewport.current?.redraw()),
    [viewport, model, clip],
  );

  const reset = {
    label: 'Reset the camera',
    icon: Focus,
    run: () => viewport.current?.resetCamera(),
  };
  useCommands([reset]);

  const clips = model.animations.map(({ name }, at) => ({
    id: String(at),
    label: name || `Animation ${at + 1}`,
  }));
  const size = sizeOf(model, scale);
  const figure = (value: number) => Number(value.toPrecision(3));
  return (
    <section className="preview fill" aria-label="3D preview" aria-busy={isReloading}>
      <div className="preview-view">
        {element}
        <div className="preview-controls row">
          <CommandIconButton command={reset} />
          {clips.length > 0 && (
            <Select
              label="Animation"
              hideLabel
              options={[{ id: STILL, label: 'No animation' }, ...clips]}
              value={animation}
              onChange={setAnimation}
            />
          )}
        </div>
      </div>
      <p className="preview-caption ellipsis">
        {size.toArray().map(figure).join(' × ')} · grid {figure(gridStep(size))} ·{' '}
        {count(model.triangles, 'triangle')}
      </p>
      <Notes notes={[...new Set(model.notes)]} />
    </section>
  );
}

/** Plays until the returned function is called. */
function animate({ object }: MeasuredModel, clip: AnimationClip, redraw: () => void): () => void {
  const mixer = new AnimationMixer(object);
  mixer.clipAction(clip).play();
  const start = performance.now();
  let frame = requestAnimationFrame(function advance() {
    mixer.setTime((performance.now() - start) / 1000);
    redraw();
    frame = requestAnimationFrame(advance);
  });
  return () => {
    cancelAnimationFrame(frame);
    mixer.stopAllAction();
    redraw();
  };
}
