import {
  DataTexture,
  DirectionalLight,
  EquirectangularReflectionMapping,
  GridHelper,
  Group,
  LinearFilter,
  Scene,
  Sphere,
  Vector3,
} from 'three';
import type { MeasuredModel } from './load-model';

const SKY = { width: 64, height: 32, floor: 70, zenith: 235 };
const GRID_COLOUR = 0x8a929e;

/** The environment map. All models share it, since it is slow to prepare for reflections. */
let skyTexture: DataTexture | undefined;

/** The side of a floor square under a model: the power of ten that gives it a few. */
export function gridStep(size: Vector3): number {
  return 10 ** Math.floor(Math.log10(Math.max(size.x, size.y, size.z, 1e-6) / 2));
}

export function sizeOf({ box }: MeasuredModel, scale: number): Vector3 {
  return box.getSize(new Vector3()).multiplyScalar(Math.abs(scale));
}

/** A model under a sky and a sun, on a floor whose squares show its scale. */
export function sceneFor(model: MeasuredModel, scale: number, { hasFloor = true } = {}) {
  const holder = new Group().add(model.object);
  holder.scale.setScalar(scale);
  holder.updateMatrix();
  const box = model.box.clone().applyMatrix4(holder.matrix);
  const bounds = box.getBoundingSphere(new Sphere());
  bounds.radius ||= 1;

  const step = gridStep(sizeOf(model, scale));
  const squares = 2 * Math.ceil(Math.min(bounds.radius / step, 50));
  const floor = new GridHelper(squares * step, squares, GRID_COLOUR, GRID_COLOUR);
  Object.assign(floor.material, { transparent: true, opacity: 0.45 });
  floor.position.copy(bounds.center).setY(box.min.y);
  floor.visible = hasFloor;

  const sun = new DirectionalLight(0xffffff, 1.8);
  sun.position.set(-1, 2, 2);
  const scene = new Scene().add(holder, floor, sun);
  scene.environment = skyTexture ??= sky();
  return { scene, bounds, dispose: () => floor.dispose() };
}

/** A grey gradient to reflect, without which metal is black. */
function sky(): DataTexture {
  const { width, height, floor, zenith } = SKY;
  const pixels = Uint8Array.from({ length: width * height * 4 }, (_, at) => {
    const altitude = Math.floor(at / 4 / width) / (height - 1);
    return floor + (zenith - floor) * altitude ** 2;
  });
  const texture = new DataTexture(pixels, width, height);
  const settings = {
    mapping: EquirectangularReflectionMapping,
    magFilter: LinearFilter,
    needsUpdate: true,
  };
  return Object.assign(texture, settings);
}
