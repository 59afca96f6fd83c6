import { Box3, type BufferGeometry, Sphere, Vector3 } from 'three';
import type { Part } from './scene';

const INVISIBLE = 0.05;

/** The object itself. Beams of light, and masks with what they hide, reach far beyond it. */
export function bodyOf(parts: readonly Part[]): readonly Part[] {
  const mask = parts.findIndex(({ look }) => look.layers.color.color[3] < INVISIBLE);
  const body = (mask < 0 ? parts : parts.slice(0, mask)).filter(({ look }) => look.writesDepth);
  return body.length > 0 ? body : parts;
}

/** Around the middle of the box, but only as large as the points need. */
export function boundsOf(geometries: readonly BufferGeometry[]): Sphere {
  const box = new Box3();
  const point = new Vector3();
  const eachPoint = (visit: () => void) => {
    for (const { attributes } of geometries) {
      const { position } = attributes;
      for (let at = 0; position && at < position.count; at++) {
        point.fromBufferAttribute(position, at);
        visit();
      }
    }
  };
  eachPoint(() => box.expandByPoint(point));
  const bounds = new Sphere(box.getCenter(new Vector3()), 1e-3);
  eachPoint(() => (bounds.radius = Math.max(bounds.radius, point.distanceTo(bounds.center))));
  return bounds;
}
