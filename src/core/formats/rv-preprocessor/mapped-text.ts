import { firstWhere, getOrCreate } from '../../base/collections';
import type { Span } from '../../base/problem';
import type { Source } from './source';

/** A span of a source's `code`. */
export interface Site extends Span {
  readonly source: Source;
}

/** A stretch of the preprocessor's output that was copied from one place. */
export interface Piece {
  readonly text: string;
  /** Absent for what the preprocessor made up, such as the quotes of `#`. */
  readonly source: Source | undefined;
  /** In the source's `code`. */
  readonly start: number;
  readonly role: 'text' | 'argument' | 'definition';
  /** The outermost macro call that put it here. */
  readonly call: Site | undefined;
}

/** A piece of a name, and where it is written. Plain data. */
export interface Part {
  readonly text: string;
  readonly role: Piece['role'];
  /** Absent where no file spells it, so that it cannot be rewritten. */
  readonly file?: string;
  /** In the file's text. */
  readonly start: number;
  /** In the expanded text. */
  readonly at: number;
}

/** A span of a source's `text`. */
export interface Place {
  readonly source: Source;
  readonly span: Span;
}

/** Expanded text that knows the file, the line and the macro argument behind each character. */
export class MappedText {
  readonly text: string;
  #starts: number[] | undefined;
  readonly #partsByFile = new Map<string, Part[]>();

  constructor(readonly pieces: readonly Piece[]) {
    let text = '';
    for (const piece of pieces) text += piece.text;
    this.text = text;
  }

  /** A source as it stands. */
  static of(source: Source): MappedText {
    return new MappedText([{ text: source.code, source, start: 0, role: 'text', call: undefined }]);
  }

  partsOf(span: Span): Part[] {
    return this.#slice(span).flatMap(({ piece, at }) => partsOf(piece, at));
  }

  /** Each offset at which a span of a file's text comes out. An empty span counts what it touches. */
  usesOf(file: string, { start, end }: Span): number[] {
    const parts = getOrCreate(this.#partsByFile, file, () =>
      this.pieces.flatMap((piece, index) =>
        piece.source?.path === file ? partsOf(piece, this.#offsets[index] ?? 0) : [],
      ),
    );
    const margin = start === end ? 1 : 0;
    return parts
      .filter((part) => part.start < end + margin && start - margin < part.start + part.text.length)
      .map((part) => part.at + start - part.start);
  }

  /**
   * Where a person would look for a span: at the text or argument that spells its end, at the one
   * definition that spells it all, or else at the macro's call. It prefers the files that are shown.
   */
  placeOf(span: Span, isShown: (path: string) => boolean = () => true): Place | undefined {
    const pieces = this.#slice({ ...span, end: Math.max(span.end, span.start + 1) }).map(
      ({ piece }) => piece,
    );
    const written = pieces.filter(({ source }) => source?.path && isShown(source.path));
    const chosen =
      written.findLast(({ role, text }) => role !== 'definition' && /\w/.test(text)) ??
      (written.length === pieces.length && pieces.length === 1 ? written[0] : undefined);
    const site = chosen
      ? siteOf(chosen)
      : (pieces[0]?.call ?? siteOf(pieces[0]) ?? this.#siteBefore(span.start));
    return site && { source: site.source, span: site.source.spanOf(site) };
  }

  /** Where text must be put in a source to come out at `offset`. Undefined inside a macro. */
  insertionAt(offset: number): Place | undefined {
    if (offset === 0) return undefined;
    const [before, after] = this.#slice({ start: offset - 1, end: offset + 1 });
    const call = before?.piece.call;
    if (call && call === after?.piece.call) return undefined;
    const site = call ?? siteOf(before?.piece);
    if (!site) return undefined;
    const end = call ? site.end : site.start + 1;
    const written = site.source.spanOf({ start: end - 1, end }).end;
    return { source: site.source, span: { start: written, end: written } };
  }

  /** The last written character before an offset that no file spells, such as the end. */
  #siteBefore(offset: number): Site | undefined {
    for (let index = firstWhere(this.#offsets, (each) => each >= offset); index-- > 0;) {
      const piece = this.pieces[index];
      const site = piece?.call ?? siteOf(piece);
      if (site) return piece?.call ?? { ...site, start: site.end - 1 };
    }
    return undefined;
  }

  get #offsets(): readonly number[] {
    let length = 0;
    return (this.#starts ??= this.pieces.map(({ text }) => (length += text.length) - text.length));
  }

  /** The pieces under a span, cut to it, with the offset of each. */
  #slice({ start, end }: Span): { piece: Piece; at: number }[] {
    const starts = this.#offsets;
    const sliced = [];
    for (let index = Math.max(0, firstWhere(starts, (each) => each > start) - 1); ; index++) {
      const [piece, at = end] = [this.pieces[index], starts[index]];
      if (!piece || at >= end) return sliced;
      const from = Math.max(0, start - at);
      const text = piece.text.slice(from, end - at);
      if (text !== '')
        sliced.push({ piece: { ...piece, text, start: piece.start + from }, at: at + from });
    }
  }
}

function partsOf({ text, source, start, role }: Piece, at: number): Part[] {
  if (!source?.path) return [{ text, role, start: 0, at }];
  let taken = 0;
  return source.spansOf({ start, end: start + text.length }).map((written) => {
    const from = taken;
    taken += written.end - written.start;
    return {
      text: text.slice(from, taken),
      role,
      file: source.path,
      start: written.start,
      at: at + from,
    };
  });
}

function siteOf(piece: Piece | undefined): Site | undefined {
  if (!piece?.source?.path) return piece?.call;
  return { source: piece.source, start: piece.start, end: piece.start + piece.text.length };
}
