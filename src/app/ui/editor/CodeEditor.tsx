import { defaultKeymap } from '@codemirror/commands';
import { bracketMatching, indentOnInput, indentUnit } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { search, searchKeymap } from '@codemirror/search';
import { Annotation, Compartment, EditorState } from '@codemirror/state';
import { Decoration, EditorView, highlightActiveLine, keymap } from '@codemirror/view';
import { useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from 'react';
import type { Diagnostic, Span } from '../../../core/base/problem';
import { useSize } from '../size';
import { applyChanges, changeTo, rangeFinder } from './line-ends';
import { basics } from './setup';

/** A styled stretch of the text, with an explanation on hover. */
interface Mark {
  readonly span: Span;
  readonly className: string;
  readonly title?: string;
}

interface Props {
  /** Its extension picks the highlighting. */
  readonly path: string;
  readonly label: string;
  readonly text: string;
  /** Without it, the text is read-only. The caller must pass the new text straight back. */
  readonly onChange?: (text: string) => void;
  /** Memoise both lists. */
  readonly problems?: readonly Diagnostic[];
  readonly marks?: readonly Mark[];
  /** Each new object moves the cursor there. */
  readonly place?: { readonly line?: number; readonly column?: number };
  /** A line to keep in view as the editor is resized, without taking the focus. */
  readonly shownLine?: number;
  readonly wrapsLines?: boolean;
}

const fromOutside = Annotation.define<true>();
const markSlot = new Compartment();
const MAX_PROBLEMS = 500;

/** A text editor. It has no history of its own: undo belongs to the project. */
export default function CodeEditor({
  path,
  label,
  text,
  onChange,
  problems,
  marks,
  place,
  shownLine,
  wrapsLines,
}: Props) {
  const parent = useRef<HTMLDivElement>(null);
  /** The text in the editor, with its own line ends. */
  const shown = useRef(text);
  const [view, setView] = useState<EditorView>();
  const { height } = useSize(parent);
  const isReadOnly = !onChange;
  const reportChange = useEffectEvent((next: string) => onChange?.(next));

  useLayoutEffect(() => {
    const created = new EditorView({
      parent: parent.current ?? undefined,
      doc: shown.current,
      extensions: [
        basics(path, label),
        EditorState.readOnly.of(isReadOnly),
        isReadOnly ? [] : [highlightActiveLine(), bracketMatching(), indentOnInput()],
        indentUnit.of(/^(\t| +)(?=\S)/m.exec(shown.current)?.[0] ?? '  '),
        wrapsLines ? EditorView.lineWrapping : [],
        search({ top: true }),
        keymap.of([...defaultKeymap, ...searchKeymap]),
        markSlot.of([]),
        EditorView.updateListener.of(({ docChanged, transactions, startState, changes }) => {
          if (
            !docChanged ||
            transactions.some((transaction) => transaction.annotation(fromOutside))
          )
            return;
          shown.current = applyChanges(shown.current, startState.doc, changes);
          reportChange(shown.current);
        }),
      ],
    });
    setView(created);
    return () => created.destroy();
  }, [path, label, isReadOnly, wrapsLines]);

  useLayoutEffect(() => {
    if (!view || text === shown.current) return;
    shown.current = text;
    view.dispatch({ changes: changeTo(view.state.doc, text), annotations: fromOutside.of(true) });
  }, [view, text]);

  useEffect(() => {
    if (!view) return;
    const rangeOf = rangeFinder(shown.current, view.state.doc);
    const diagnostics = (problems ?? [])
      .slice(0, MAX_PROBLEMS)
      .flatMap(({ span, severity, message }) =>
        span ? { ...rangeOf(span), severity, message } : [],
      );
    view.dispatch(setDiagnostics(view.state, diagnostics));
  }, [view, problems]);

  useLayoutEffect(() => {
    if (!view || !marks) return;
    const rangeOf = rangeFinder(shown.current, view.state.doc);
    const ranges = marks.flatMap(({ span, className, title }) => {
      const { from, to } = rangeOf(span);
      const attributes = title === undefined ? undefined : { title };
      return from < to ? Decoration.mark({ class: className, attributes }).range(from, to) : [];
    });
    view.dispatch({
      effects: markSlot.reconfigure(EditorView.decorations.of(Decoration.set(ranges, true))),
    });
  }, [view, marks, text]);

  useEffect(() => {
    if (!view || shownLine === undefined) return;
    const { from } = view.state.doc.line(Math.min(shownLine, view.state.doc.lines));
    view.dispatch({ effects: EditorView.scrollIntoView(from, { yMargin: 40 }) });
  }, [view, shownLine, height]);

  useEffect(() => {
    if (!view || place?.line === undefined) return;
    const line = view.state.doc.line(Math.min(place.line, view.state.doc.lines));
    const anchor = Math.min(line.from + (place.column ?? 1) - 1, line.to);
    view.dispatch({
      selection: { anchor },
      effects: EditorView.scrollIntoView(anchor, { y: 'center' }),
    });
    view.focus();
  }, [view, place]);

  return <div ref={parent} className="editor fill" />;
}
