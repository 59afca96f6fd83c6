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
import type { RgbaImage } from '../../../core/formats/image/image';
import { type Layer, SLOTS } from '../../../core/materials/preview/look';
import type { Part, Picture } from './scene';
import { FRAGMENT_SHADER, VERTEX_SHADER } from './shader';

export function textureOf({ pixels, width, height }: RgbaImage): Texture {
  const texture = new DataTexture(pixels, width, height);
  texture.wrapS = texture.wrapT = RepeatWrapping;
  texture.magFilter = LinearFilter;
  texture.minFilter = LinearMipmapLinearFilter;
  texture.anisotropy = 4;
  texture.generateMipmaps = texture.needsUpdate = true;
  return texture;
}

/** One program draws every look, so an edit only ever changes uniforms. */
export class Surface extends ShaderMaterial {
  constructor(shared: ShaderMaterial['uniforms']) {
    super({ vertexShader: VERTEX_SHADER, fragmentShader: FRAGMENT_SHADER, transparent: true });
    this.uniforms = { ...shared };
    // Additive surfaces add light, and leave the canvas as see-through as it was.
    this.blendSrc = SrcAlphaFactor;
    this.blendDst = this.blendDstAlpha = OneFactor;
    this.blendSrcAlpha = ZeroFactor;
  }

  show({ look, pictures }: Part, upload: (image: RgbaImage) => Texture): void {
    for (const slot of SLOTS) {
      const picture = pictures[slot];
      this.#set(`${slot}Map`, picture ? upload(picture.image) : null);
      this.#set(`${slot}Layer`, layerUniform(look.layers[slot], picture));
    }
    for (const [key, color] of Object.entries(look.colors)) this.#set(key, new Vector4(...color));
    this.#set('specularPower', look.specularPower);
    this.#set('reflectance', look.reflectance);
    this.#set('ownSky', !pictures.environment && !look.layers.environment.isProcedural);
    this.#set('opaque', look.blending === 'opaque');
    this.blending = look.blending === 'additive' ? CustomBlending : NormalBlending;
    this.depthWrite = look.writesDepth;
  }

  /** Lets go of the images, but keeps the compiled program. */
  clear(): void {
    for (const slot of SLOTS) this.#set(`${slot}Map`, null);
  }

  #set(name: string, value: unknown): void {
    (this.uniforms[name] ??= { value }).value = value;
  }
}

function layerUniform({ color, uv, uvSet }: Layer, picture: Picture | undefined) {
  const channels = new Matrix4();
  if (!picture) channels.multiplyScalar(0);
  else if (picture.channels) channels.fromArray(picture.channels.flat());
  const [ux = 1, uy = 0, vx = 0, vy = 1, x = 0, y = 0] = uv;
  return {
    channels,
    constant: new Vector4(...(picture ? (picture.constant ?? [0, 0, 0, 0]) : color)),
    uv: new Matrix3(ux, vx, x, uy, vy, y, 0, 0, 1),
    uvSet,
  };
}
