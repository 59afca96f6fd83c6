const MB = 1024 * 1024;

/** Input past one of these is refused with `too-large`. */
export const LIMITS = {
  textFileBytes: 64 * MB,
  /** A web game's script or page that is larger is not read for paths. */
  codeBytes: 1 * MB,
  /** Of nested values, includes and macros. */
  depth: 256,
  /** The stretches of text that the macros and includes of one config or script may copy. */
  expandedPieces: 2_000_000,
  /** The classes of a config that expands to more are not checked, as they take ten times its size. */
  checkedConfigBytes: 16 * MB,
  templateOutputBytes: 16 * MB,
  imageSide: 16_384,
  /** A sound is previewed from its decoded samples, which take some twenty times a compressed file. */
  soundPreviewBytes: 32 * MB,
  wavPreviewBytes: 256 * MB,
  /** Of all layers of a tile map that is previewed. */
  mapCells: 64_000_000,
  archiveEntries: 1_000_000,
  inMemoryFileBytes: 2048 * MB,
  /** Converted textures that cannot go to disk: a download of them needs twice as much again. */
  heldResultBytes: 512 * MB,
  /** Nested packs multiply, so a few small files could describe billions of assets. */
  resolvedAssets: 2_000_000,
} as const;
