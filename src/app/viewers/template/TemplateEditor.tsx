import { useMemo } from 'react';
import { templateFromText } from '../../../core/materials/templates/load';
import type { Placeholder } from '../../../core/materials/templates/template';
import { ProblemList } from '../../parts/materials/ProblemList';
import { DocumentEditor } from '../../parts/preview/TextEditor';
import type { PreviewProps } from '../../parts/preview/viewer';
import { showPlace } from '../../session/navigation';
import { useTextDocument } from '../../session/text-document';
import { Loaded } from '../../ui/Loaded';
import { TemplateOutput } from './TemplateOutput';
import '../../parts/materials/materials.css';

/** An RVMAT template beside what it gives for one set. */
export default function TemplateEditor({ path }: PreviewProps) {
  const document = useTextDocument(path);
  const { text } = document;
  const template = useMemo(() => templateFromText(path, text), [path, text]);
  const marks = useMemo(
    () =>
      template.placeholders.map((span) => ({
        span,
        className: 'placeholder',
        title: describe(span),
      })),
    [template],
  );

  return (
    <Loaded query={document.query}>
      {() => (
        <div className="halves">
          <section className="fill" aria-label="Template">
            <p className="toolbar muted">
              <span className="ellipsis">
                Write <code>&lt;SUFFIXES|EXTENSIONS|default&gt;</code> where a texture goes.
              </span>
            </p>
            <DocumentEditor {...{ path, document, marks }} problems={template.problems} />
            <ProblemList
              label="Template problems"
              problems={template.problems}
              onOpen={showPlace}
            />
          </section>
          <TemplateOutput template={template} />
        </div>
      )}
    </Loaded>
  );
}

function describe({ suffixes, extensions, fallback }: Placeholder): string {
  const maps = suffixes.map((suffix) => `_${suffix}`).join(' or ');
  return `The set's ${maps} map as ${extensions.join(' or ').toUpperCase()}; else ${fallback || 'nothing'}`;
}
