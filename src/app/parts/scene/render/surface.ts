import {
  CustomBlending,
  DataTexture,
  LinearFilter,
  LinearMipmapLinearFilter,
  Matrix3,
  Matrix4,
  NormalBlending,
  OneFactor,
  RepeatWrapping,
  ShaderMaterial,
  SrcAlphaFactor,
  type Texture,
  Vector4,
  ZeroFactor,
} from 'three';
import type { RgbaImage } from '../../../../core/formats/image/image';
import { type Layer, type Slot, SLOTS } from '../../../../core/materials/preview/look';
import { type Recipe, sourcesOf } from '../../../../core/textures/convert/recipe';
import type { Part } from './scene';
import { FRAGMENT_SHADER, TWO_IMAGE_SLOTS, VERTEX_SHADER } from './shader';

export function textureOf({ pixels, width, height }: RgbaImage): Texture {
  const texture = new DataTexture(pixels, width, height);
  texture.wrapS = texture.wrapT = RepeatWrapping;
  texture.magFilter = LinearFilter;
  texture.minFilter = LinearMipmapLinearFilter;
  texture.anisotropy = 4;
  texture.generateMipmaps = texture.needsUpdate = true;
  return texture;
}

type TextureAt = (path: string) => Texture | undefined;

/** A part's three.js material. One program draws a family of shaders, so edits change uniforms. */
export class Surface extends ShaderMaterial {
  constructor(shared: ShaderMaterial['uniforms']) {
    super({ vertexShader: VERTEX_SHADER, fragmentShader: FRAGMENT_SHADER, transparent: true });
    this.uniforms = { ...shared };
    // Additive surfaces add light, and leave the canvas as see-through as it was.
    this.blendSrc = SrcAlphaFactor;
    this.blendDst = this.blendDstAlpha = OneFactor;
    this.blendSrcAlpha = ZeroFactor;
  }

  show({ look, maps }: Part, textureAt: TextureAt, isThermal: boolean): void {
    const defines = { [look.family.toUpperCase()]: true, THERMAL: isThermal };
    if (JSON.stringify(defines) !== JSON.stringify(this.defines)) {
      this.defines = defines;
      this.needsUpdate = true;
    }
    for (const slot of SLOTS) {
      const layer = look.layers[slot];
      const map = maps[slot];
      const isLoaded = map !== undefined && sourcesOf(map).every(textureAt);
      const recipe = isLoaded ? map : layer.color;
      this.#bind(slot, sourcesOf(recipe).map(textureAt));
      this.#set(`${slot}Layer`, layerUniform(layer, recipe));
      if (slot === 'environment') this.#set('ownSky', !isLoaded && !layer.isProcedural);
    }
    for (const [key, color] of Object.entries(look.colors)) this.#set(key, new Vector4(...color));
    this.#set('specularPower', look.specularPower);
    this.#set('reflectance', look.reflectance);
    this.#set('hasFresnel', look.roles.includes('fresnel'));
    this.#set('hasEnvironment', look.roles.includes('environment'));
    this.#set('alphaTest', look.alphaTest);
    this.#set('opaque', look.blending === 'opaque');
    this.blending = look.blending === 'additive' ? CustomBlending : NormalBlending;
    this.depthWrite = look.writesDepth;
  }

  /** Lets go of the images, but keeps the compiled program. */
  clear(): void {
    for (const slot of SLOTS) this.#bind(slot, []);
  }

  #bind(slot: Slot, [first, second]: readonly (Texture | undefined)[]): void {
    this.#set(`${slot}Map`, first ?? null);
    if (TWO_IMAGE_SLOTS.includes(slot)) this.#set(`${slot}SecondMap`, second ?? null);
  }

  #set(name: string, value: unknown): void {
    (this.uniforms[name] ??= { value }).value = value;
  }
}

function layerUniform({ uv, uvSet }: Layer, recipe: Recipe) {
  const [first, second] = sourcesOf(recipe);
  const feeds = recipe.map((feed) =>
    typeof feed === 'number' ? { offset: feed, floor: 0 } : feed,
  );
  const [ux = 1, uy = 0, vx = 0, vy = 1, x = 0, y = 0] = uv;
  return {
    channels: channelsFrom(first, recipe),
    secondChannels: channelsFrom(second, recipe),
    constant: new Vector4(...feeds.map(({ offset = 0 }) => offset)),
    least: new Vector4(...feeds.map(({ floor = 0 }) => floor)),
    uv: new Matrix3(ux, vx, x, uy, vy, y, 0, 0, 1),
    uvSet,
  };
}

/** Takes a texel of one source to its share of the result. */
function channelsFrom(source: string | undefined, recipe: Recipe): Matrix4 {
  const matrix = new Matrix4().multiplyScalar(0);
  recipe.forEach((feed, row) => {
    if (typeof feed === 'number' || feed.source !== source) return;
    matrix.elements[feed.channel * 4 + row] = feed.scale ?? 1;
  });
  return matrix;
}
