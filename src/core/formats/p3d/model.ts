export type Vector3 = readonly [x: number, y: number, z: number];
export type Uv = readonly [u: number, v: number];

export interface Corner {
  readonly position: Vector3;
  /** Points out of the surface. The file stores it negated. */
  readonly normal: Vector3;
  /** From the top left of the texture. */
  readonly uv: Uv;
  /** The second UV set, where there is one. */
  readonly uv1?: Uv;
}

export interface Face {
  /** Three or four, in the file's order. */
  readonly corners: readonly Corner[];
  readonly texture: string;
  readonly material: string;
  /** The `proxy:` selection that this face is the placeholder of. It is not drawn. */
  readonly proxy?: string;
  /** The named selections that hold it. A reader gives only those that it was asked for. */
  readonly selections?: readonly string[];
}

/** One level of detail, in the game's space: left-handed, with Y up. */
export interface Lod {
  /** Below 1,000 for what is seen from outside; higher numbers stand for special purposes. */
  readonly resolution: number;
  readonly faces: readonly Face[];
}
