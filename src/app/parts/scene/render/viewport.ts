import {
  BoxGeometry,
  BufferAttribute,
  BufferGeometry,
  Mesh,
  Scene,
  type Sphere,
  SphereGeometry,
  Vector3,
  Vector4,
  WebGLRenderer,
} from 'three';
import { getOrCreate } from '../../../../core/base/collections';
import type { Mesh as MeshData } from '../../../../core/materials/preview/mesh';
import { bodyOf, boundsOf, Orbit } from './orbit';
import { DEFAULT_LIGHT, type Drawing, type LightPlace, type Shape } from './scene';
import { type View, VIEWS } from './shader';
import { Surface, textureOf } from './surface';

const THREE_QUARTER_VIEW = [0.55, 0.4, 1] as const;

let spare: Viewport | undefined;

/**
 * A canvas that draws when something has changed, and at no other time. A browser allows only a
 * few WebGL contexts, and compiling the shader is slow, so one that is closed serves the next.
 */
export class Viewport {
  readonly canvas = document.createElement('canvas');
  readonly #renderer = new WebGLRenderer({ canvas: this.canvas, antialias: true, alpha: true });
  readonly #scene = new Scene();
  readonly #orbit = new Orbit(this.canvas, () => this.#invalidate());
  readonly #shared = {
    toLight: { value: new Vector3() },
    view: { value: 0 },
    heating: { value: new Vector4() },
  };
  readonly #surfaces: Surface[] = [];
  readonly #textures = new GpuCache(textureOf);
  readonly #geometries = new GpuCache(geometryOf);
  readonly #resizes = new ResizeObserver(() => this.#draw());
  #subject: string | undefined;
  /** Drawn in place of the viewport's own scene. Its maker disposes of it. */
  #guest: { scene: Scene; bounds: Sphere } | undefined;
  #frame = 0;

  private constructor() {
    this.canvas.tabIndex = 0;
    this.canvas.role = 'img';
    this.canvas.ariaLabel = 'Rendered view. Arrow keys turn it, plus and minus zoom.';
    this.canvas.addEventListener('webglcontextrestored', () => this.#invalidate());
  }

  /** Throws where the browser has no WebGL. */
  static open(host: HTMLElement): Viewport {
    if (spare && spare.#renderer.getContext().isContextLost()) {
      spare.#renderer.dispose();
      spare = undefined;
    }
    const viewport = spare ?? new Viewport();
    spare = undefined;
    viewport.light(DEFAULT_LIGHT, 'lit');
    host.append(viewport.canvas);
    viewport.#orbit.connect(viewport.canvas);
    viewport.#resizes.observe(host);
    return viewport;
  }

  /** One square picture of what `show` puts in a viewport, made off the page. */
  static snapshot(side: number, show: (viewport: Viewport) => void): ImageData | null {
    const viewport = Viewport.open(document.createElement('div'));
    try {
      show(viewport);
      viewport.#render(side, side);
      const context = new OffscreenCanvas(side, side).getContext('2d');
      context?.drawImage(viewport.canvas, 0, 0);
      return context?.getImageData(0, 0, side, side) ?? null;
    } finally {
      viewport.close();
    }
  }

  /** Draws a scene with its own materials. The camera stays where it is until the bounds change. */
  showScene(scene: Scene, bounds: Sphere): void {
    if (!this.#guest?.bounds.equals(bounds)) this.#orbit.frame(bounds, THREE_QUARTER_VIEW);
    this.#guest = { scene, bounds };
    this.#invalidate();
  }

  redraw(): void {
    this.#draw();
  }

  show({ subject, parts, images, heating }: Drawing): void {
    if (heating) this.#shared.heating.value.fromArray(heating);
    const textureAt = (path: string) => {
      const image = images.get(path);
      return image && this.#textures.get(image);
    };
    const meshes = parts.map((part, at) => {
      const surface = (this.#surfaces[at] ??= new Surface(this.#shared));
      surface.show(part, textureAt, heating !== undefined);
      const mesh = new Mesh(this.#geometries.get(part.geometry), surface);
      // Models rely on their order of faces: a sight hides its reticle behind a clear mask.
      mesh.renderOrder = part.look.blending === 'additive' ? parts.length : at;
      return mesh;
    });
    for (const surface of this.#surfaces.slice(parts.length)) surface.clear();
    this.#scene.clear();
    for (const mesh of meshes) this.#scene.add(mesh);
    if (parts[0] && subject !== this.#subject) {
      this.#subject = subject;
      const geometries = bodyOf(parts).map(({ geometry }) => this.#geometries.get(geometry));
      this.#orbit.frame(
        boundsOf(geometries),
        parts[0].geometry === 'plane' ? [0, 0, 1] : THREE_QUARTER_VIEW,
      );
    }
    this.#textures.sweep();
    this.#geometries.sweep();
    this.#invalidate();
  }

  light([x, y]: LightPlace, view: View): void {
    this.#shared.toLight.value.set(x, y, Math.sqrt(Math.max(0, 1 - x * x - y * y))).normalize();
    this.#shared.view.value = VIEWS.indexOf(view);
    this.#invalidate();
  }

  resetCamera(): void {
    this.#orbit.reset();
  }

  close(): void {
    this.show({ subject: '', parts: [], images: new Map() });
    this.#subject = this.#guest = undefined;
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    this.#resizes.disconnect();
    this.#orbit.disconnect();
    this.canvas.remove();
    this.#renderer.renderLists.dispose();
    if (spare) spare.#destroy();
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- the pool of one
    spare = this;
  }

  #destroy(): void {
    this.#renderer.dispose();
    this.#renderer.forceContextLoss();
  }

  #invalidate(): void {
    this.canvas.ariaBusy = 'true';
    this.#frame ||= requestAnimationFrame(() => this.#draw());
  }

  #draw(): void {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    const { clientWidth = 0, clientHeight = 0 } = this.canvas.parentElement ?? {};
    if (clientWidth === 0 || clientHeight === 0) return;
    const density = Math.min(devicePixelRatio, 2);
    this.#render(Math.round(clientWidth * density), Math.round(clientHeight * density));
  }

  #render(width: number, height: number): void {
    if (width !== this.canvas.width || height !== this.canvas.height) {
      this.#renderer.setSize(width, height, false);
    }
    this.#orbit.setAspect(width / height);
    this.#renderer.render(this.#guest?.scene ?? this.#scene, this.#orbit.camera);
    this.canvas.ariaBusy = 'false';
  }
}

/** A shape or mesh as three.js geometry. The sphere's texture is centred on the camera. */
function geometryOf(source: Shape | MeshData): BufferGeometry {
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

/** Flips V, which the game counts from the top, and repeats U, so a sphere is not stretched. */
function withGameUv(geometry: BufferGeometry, repeats: number): BufferGeometry {
  const uv = geometry.getAttribute('uv');
  for (let at = 0; at < uv.count; at++) uv.setXY(at, uv.getX(at) * repeats, 1 - uv.getY(at));
  return geometry.setAttribute('secondUv', uv);
}

/** GPU resources by their source. `sweep` frees those that nothing asked for since the last one. */
class GpuCache<Source, Resource extends { dispose(): void }> {
  readonly #resources = new Map<Source, Resource>();
  readonly #inUse = new Set<Source>();

  constructor(private readonly create: (source: Source) => Resource) {}

  get(source: Source): Resource {
    this.#inUse.add(source);
    return getOrCreate(this.#resources, source, () => this.create(source));
  }

  sweep(): void {
    for (const [source, resource] of this.#resources) {
      if (this.#inUse.has(source)) continue;
      resource.dispose();
      this.#resources.delete(source);
    }
    this.#inUse.clear();
  }
}
