import { Box3, type BufferGeometry, PerspectiveCamera, Sphere, Vector3 } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import type { Part } from './scene';

const FIELD_OF_VIEW = 30;
const KEY_TURN = Math.PI / 12;
const KEY_ZOOM = 0.85;

/** A camera that circles its subject, by pointer or by keyboard. */
export class Orbit {
  readonly camera = new PerspectiveCamera(FIELD_OF_VIEW);
  readonly #controls: OrbitControls;

  constructor(canvas: HTMLCanvasElement, onChange: () => void) {
    this.#controls = new OrbitControls(this.camera);
    this.#controls.addEventListener('change', onChange);
    canvas.addEventListener('keydown', (event) => {
      const isShortcut = event.ctrlKey || event.metaKey || event.altKey;
      if (!isShortcut && this.#press(event.key)) event.preventDefault();
    });
    canvas.addEventListener('dblclick', () => this.#controls.reset());
  }

  /** The controls listen on the canvas's document, so it must be in the page by now. */
  connect(canvas: HTMLCanvasElement): void {
    this.#controls.connect(canvas);
  }

  disconnect(): void {
    this.#controls.disconnect();
  }

  /** The field of view applies to the shorter side, so the subject fits any shape of canvas. */
  setAspect(aspect: number): void {
    this.camera.aspect = aspect;
    this.camera.zoom = Math.min(1, aspect);
    this.camera.updateProjectionMatrix();
  }

  frame({ center, radius }: Sphere, from: readonly [number, number, number]): void {
    const distance = (radius / Math.sin((FIELD_OF_VIEW * Math.PI) / 360)) * 1.12;
    this.camera.position.copy(new Vector3(...from).setLength(distance).add(center));
    this.camera.near = distance / 200;
    this.camera.far = distance * 20;
    this.camera.updateProjectionMatrix();
    this.#controls.target.copy(center);
    this.#controls.minDistance = distance / 50;
    this.#controls.maxDistance = distance * 8;
    this.#controls.update();
    this.#controls.saveState();
  }

  reset(): void {
    this.#controls.reset();
  }

  #press(key: string): boolean {
    const controls = this.#controls;
    if (key === 'ArrowLeft') controls.rotateLeft(-KEY_TURN);
    else if (key === 'ArrowRight') controls.rotateLeft(KEY_TURN);
    else if (key === 'ArrowUp') controls.rotateUp(-KEY_TURN);
    else if (key === 'ArrowDown') controls.rotateUp(KEY_TURN);
    else if (key === '+' || key === '=') controls.dollyIn(KEY_ZOOM);
    else if (key === '-') controls.dollyOut(KEY_ZOOM);
    else if (key === 'Home') controls.reset();
    else return false;
    return true;
  }
}

const INVISIBLE = 0.05;

/** The parts to frame. Light beams and masked faces are left out, since they reach far. */
export function bodyOf(parts: readonly Part[]): readonly Part[] {
  const mask = parts.findIndex(({ look }) => look.layers.color.color[3] < INVISIBLE);
  const body = (mask < 0 ? parts : parts.slice(0, mask)).filter(({ look }) => look.writesDepth);
  return body.length > 0 ? body : parts;
}

/** The bounding sphere: centred on the bounding box, and just large enough for the vertices. */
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
