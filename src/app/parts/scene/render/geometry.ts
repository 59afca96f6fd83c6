import { BoxGeometry, BufferAttribute, BufferGeometry, SphereGeometry } from 'three';
import type { Mesh } from '../../../../core/materials/preview/mesh';
import type { Shape } from './scene';

/** The sphere is turned so that the middle of the texture faces the camera. */
export function geometryOf(source: Shape | Mesh): BufferGeometry {
  if (source === 'sphere') return withGameUv(new SphereGeometry(0.5, 64, 40).rotateY(0.5), 2);
  if (source === 'cube') return withGameUv(new BoxGeometry(1, 1, 1), 1);
  // A thin box, so that the plane has a back.
  if (source === 'plane') return withGameUv(new BoxGeometry(1, 1, 0.002), 1);
  return new BufferGeometry()
    .setAttribute('position', new BufferAttribute(source.positions, 3))
    .setAttribute('normal', new BufferAttribute(source.normals, 3))
    .setAttribute('uv', new BufferAttribute(source.uv, 2))
    .setAttribute('secondUv', new BufferAttribute(source.uv1, 2));
}

/** The game counts V from the top. A sphere is twice as far around as it is from pole to pole. */
function withGameUv(geometry: BufferGeometry, repeats: number): BufferGeometry {
  const uv = geometry.getAttribute('uv');
  for (let at = 0; at < uv.count; at++) uv.setXY(at, uv.getX(at) * repeats, 1 - uv.getY(at));
  return geometry.setAttribute('secondUv', uv);
}
