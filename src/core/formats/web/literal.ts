/** A text in a script, a page or a style sheet that may be a URL. */
export interface Literal {
  /** As written, without its quotes. Of a text that is put together, the first written piece. */
  readonly text: string;
  readonly start: number;
  /**
   * `url` runs from the file that holds it, and so does an `import`, which may lack its extension.
   * Any other `string` runs from wherever the game takes it to.
   */
  readonly kind: 'url' | 'import' | 'string';
  /** The key, variable or function that it is given to. */
  readonly key: string;
  /** The function among whose arguments it stands, however deep, after its object: `load.image`. */
  readonly callee?: string;
  /** It is that function's first argument, or its only one. */
  readonly position?: 'first' | 'only';
  /** Where it is put together: all its written pieces, with null for each that is computed. */
  readonly pieces?: readonly (string | null)[];
}
