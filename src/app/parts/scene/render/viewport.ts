import { Mesh, Scene, type Sphere, Vector3, WebGLRenderer } from 'three';
import { bodyOf, boundsOf } from './framing';
import { geometryOf } from './geometry';
import { Orbit } from './orbit';
import { Retained } from './retained';
import { type Drawing, FIRST_LIGHT, type LightPlace } from './scene';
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
  readonly #shared = { toLight: { value: new Vector3() }, view: { value: 0 } };
  readonly #surfaces: Surface[] = [];
  readonly #textures = new Retained(textureOf);
  readonly #geometries = new Retained(geometryOf);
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
    viewport.light(FIRST_LIGHT, 'lit');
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

  show({ subject, parts, images }: Drawing): void {
    const textureAt = (path: string) => {
      const image = images.get(path);
      return image && this.#textures.get(image);
    };
    const meshes = parts.map((part, at) => {
      const surface = (this.#surfaces[at] ??= new Surface(this.#shared));
      surface.show(part, textureAt);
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
