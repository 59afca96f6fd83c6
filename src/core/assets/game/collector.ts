import { getOrCreate } from '../../base/collections';
import type { Diagnostic, Fix, Problem, Span } from '../../base/problem';
import { count } from '../../base/wording';
import type { MappedText, Part, Place } from '../../formats/rv-preprocessor/mapped-text';
import { partEdits } from '../../formats/rv-preprocessor/part-edits';
import type { Source } from '../../formats/rv-preprocessor/source';
import type { GamePaths } from '../../materials/game-paths/resolve';
import type { Location, Reading, Reference, Scan } from '../asset-type';
import type { WrittenName } from '../relative-references';
import { ConfigSource } from './expand-config';

export interface GameName extends WrittenName {
  /** The text that `span` lies in. Absent in a model. */
  readonly source?: Source;
  readonly parts?: readonly Part[];
  /** The extensions that the engine may add. */
  readonly implied?: readonly string[];
}

interface OpenReading extends Reading {
  readonly references: Reference[];
  readonly problems: Problem[];
}

/** Past this many syntax errors, the parser's other complaints are taken to follow from the first. */
const MAX_SYNTAX_ERRORS = 3;
const MAX_SHARED_WORDS = 50_000;

/** Collects what one file and its includes name, each under the file in which it is written. */
export class Collector {
  readonly #readings = new Map<string, OpenReading>();
  /** Interns labels and names, which a long config repeats a million times. */
  readonly #words = new Map<string, string>();

  constructor(
    readonly paths: GamePaths,
    readonly owner: string,
    private readonly mapped?: MappedText,
  ) {}

  /** The name that a span of the expanded text spells. */
  nameAt(span: Span, label: string): GameName {
    const parts = this.partsOf(span);
    const target = parts.map(({ text }) => text).join('');
    const isPlain = parts.length === 1 && parts[0]?.role === 'text';
    return { span, ...this.#placeOf(span), target, label, parts: isPlain ? undefined : parts };
  }

  partsOf(span: Span): Part[] {
    return this.mapped?.partsOf(span) ?? [];
  }

  add(
    { target, span, label, source, parts }: GameName,
    facts: Omit<Reference, 'target' | 'span' | 'label'>,
  ): void {
    const { references } = this.readingOf(source?.path);
    references.push({
      target: this.#shared(target),
      span,
      label: this.#shared(label),
      parts,
      ...facts,
    });
  }

  report(name: GameName, diagnostic: Diagnostic): void {
    const { target, span, source } = name;
    const fixes = diagnostic.fixes?.flatMap((fix) => this.#throughMacros(name, fix));
    const whole = { ...diagnostic, target, span, fixes };
    this.note(source?.locate(whole) ?? { ...whole, file: this.owner });
  }

  /** Takes what a parser found in the expanded text back to the sources. */
  reportParsed(diagnostics: readonly Diagnostic[]): void {
    const problems = diagnostics.flatMap((diagnostic) => {
      const place = diagnostic.span && this.#placeOf(diagnostic.span);
      const fixes = diagnostic.fixes?.flatMap((fix) => this.#inSource(fix, diagnostic.span, place));
      return (
        place?.source.locate({ ...diagnostic, span: place.span, fixes }) ?? {
          ...diagnostic,
          file: this.owner,
        }
      );
    });
    for (const problem of problems) this.note(problem);
  }

  /** Where a span of the expanded text is written. */
  locate(span: Span): Location {
    const place = this.#placeOf(span);
    if (!place) return { file: this.owner };
    return {
      file: place.source.path,
      span: place.span,
      ...place.source.positionOf(place.span.start),
    };
  }

  note(problem: Problem): void {
    this.readingOf(problem.file).problems.push(problem);
  }

  readingOf(path = this.owner): OpenReading {
    return getOrCreate(this.#readings, path, () => ({ path, references: [], problems: [] }));
  }

  /** The owner's reading first. A stub's is empty, since nothing inside one is reported. */
  get readings(): [Reading, ...Reading[]] {
    const finish = ({ path, references, problems }: OpenReading): Reading =>
      this.paths.isStub(path)
        ? { path, references: [], problems: [] }
        : { path, references, problems: withOneSyntaxError(problems) };
    const own = this.readingOf();
    return [
      finish(own),
      ...[...this.#readings.values()].filter((each) => each !== own).map(finish),
    ];
  }

  get scan(): Scan {
    const [{ references, problems }, ...readings] = this.readings;
    return { references, problems, readings };
  }

  #shared(word: string): string {
    return this.#words.size < MAX_SHARED_WORDS
      ? getOrCreate(this.#words, word, () => word)
      : (this.#words.get(word) ?? word);
  }

  #placeOf(span: Span): Place | undefined {
    return this.mapped?.placeOf(span, (path) => !this.paths.isStub(path));
  }

  /** A fix may change an argument that builds nothing else, and never a shared definition. */
  #throughMacros({ parts = [], source }: GameName, fix: Fix): Fix[] {
    if (fix.kind === 'convert') return [fix];
    if (source instanceof ConfigSource && source.isBinarised) return [];
    if (fix.kind !== 'rewrite' || parts.length <= 1) return [fix];
    const edits = partEdits(parts, fix.text);
    const isLocal = edits?.every(
      (edit) =>
        edit.part.role !== 'definition' &&
        edit.file === source?.path &&
        this.mapped?.usesOf(edit.file, edit).length === 1,
    );
    if (!edits || !isLocal) return [];
    const { label, manual } = fix;
    return [
      {
        kind: 'edit',
        label,
        manual,
        edits: edits.map(({ start, end, text }) => ({ start, end, text })),
      },
    ];
  }

  #inSource(fix: Fix, span: Span | undefined, place: Place | undefined): Fix[] {
    if (!span || !place || (place.source instanceof ConfigSource && place.source.isBinarised))
      return [];
    if (fix.kind !== 'edit') return this.#throughMacros(this.nameAt(span, ''), fix);
    const edits = fix.edits.flatMap(({ start, end, text }) => {
      const at = start === end ? this.mapped?.insertionAt(start) : this.#plainAt({ start, end });
      return at?.source === place.source ? { ...at.span, text } : [];
    });
    return edits.length === fix.edits.length ? [{ ...fix, edits }] : [];
  }

  #plainAt(span: Span): Place | undefined {
    return this.nameAt(span, '').parts ? undefined : this.#placeOf(span);
  }
}

/** A file that does not parse is one error, however it fails. */
function withOneSyntaxError(problems: Problem[]): Problem[] {
  // A macro that is called wrongly leaves a hole in its line.
  const errors = problems.filter(
    ({ code, severity }) => ['syntax', 'macro-arguments'].includes(code) && severity === 'error',
  );
  const [first] = errors;
  if (!first) return problems;
  const lines = new Set(errors.map(({ line }) => line));
  const others = problems.filter(
    ({ code, line }) =>
      !lines.has(line) && (code !== 'syntax' || errors.length <= MAX_SYNTAX_ERRORS),
  );
  const more =
    lines.size > 1 ? ` ${count(lines.size - 1, 'other line')} did not parse either.` : '';
  return [{ ...first, message: first.message + more }, ...others];
}
