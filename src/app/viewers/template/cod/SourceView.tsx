import { useMemo } from 'react';
import type { Span } from '../../../../core/base/problem';
import type { Rendering } from '../../../../core/materials/cod/render';
import { FIELD } from '../../../../core/materials/cod/tokens';
import { DocumentEditor } from '../../../parts/preview/TextEditor';
import { useTextDocument } from '../../../session/text-document';

/** One file of a template as editable text, with its fields marked and its skipped branches dimmed. */
export function SourceView({ path, rendering }: { path: string; rendering: Rendering }) {
  const document = useTextDocument(path);
  const { text } = document;
  const { marks, problems } = useMemo(() => {
    const lines = linesOf(text);
    const source = rendering.sources.find(({ file }) => file.path === path);
    const skipped = lines.filter(
      (_, at) => source && at < source.lines.length && !source.reached.has(at + 1),
    );
    const fields = Array.from(text.matchAll(FIELD), ({ 0: field, index }) => ({
      start: index,
      end: index + field.length,
    }));
    return {
      marks: [
        ...skipped.map((span) => ({ span, className: 'skipped' })),
        ...fields.map((span) => ({ span, className: 'placeholder' })),
      ],
      problems: rendering.problems
        .filter(({ file }) => file === path)
        .map((problem) => ({ ...problem, span: lines[(problem.line ?? 0) - 1] })),
    };
  }, [text, rendering, path]);

  return <DocumentEditor {...{ path, document, marks, problems }} />;
}

/** Without their indents and line ends. */
function linesOf(text: string): Span[] {
  return Array.from(
    text.matchAll(/([ \t]*)([^\r\n]*)(?:\r\n?|\n|$)/g),
    ({ 1: indent = '', 2: rest = '', index }) => ({
      start: index + indent.length,
      end: index + indent.length + rest.length,
    }),
  );
}
