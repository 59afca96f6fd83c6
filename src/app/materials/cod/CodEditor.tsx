import { useState } from 'react';
import type { Problem } from '../../../core/base/problem';
import { nameOf } from '../../../core/files/path';
import type { PreviewProps } from '../../previews/registry';
import { openFile, showPlace } from '../../session/navigation';
import { CodeEditor } from '../../ui/editor';
import { Loaded } from '../../ui/Loaded';
import { Select } from '../../ui/Select';
import { Tabs } from '../../ui/Tabs';
import { ProblemList } from '../ProblemList';
import { FieldForm } from './FieldForm';
import { useFields, useRendering } from './rendering';
import { ResultView } from './ResultView';
import { SourceView } from './SourceView';
import '../materials.css';

/** A Call of Duty template, the fields that it reads, and what it makes of them. */
export default function CodEditor({ path }: PreviewProps) {
  const fields = useFields(path);
  const query = useRendering(path, fields);
  const [chosen, setChosen] = useState(path);
  const paths = [
    ...new Set([path, ...(query.data?.sources ?? []).map(({ file }) => file.path), chosen]),
  ];

  function show(problem: Problem) {
    if (!paths.includes(problem.file)) return void openFile(problem);
    setChosen(problem.file);
    showPlace(problem);
  }

  return (
    <Loaded query={query}>
      {(rendering) => (
        <div className="cod-editor">
          <section className="fill" aria-label="Template">
            {paths.length > 1 && (
              <div className="toolbar">
                <span className="muted">Showing</span>
                <Select
                  label="Template or include"
                  hideLabel
                  options={paths.map((id) => ({ id, label: nameOf(id) }))}
                  value={chosen}
                  onChange={setChosen}
                />
              </div>
            )}
            <SourceView key={chosen} path={chosen} rendering={rendering} />
            <ProblemList
              label="Template problems"
              problems={worstFirst([...fields.problems, ...rendering.problems])}
              onOpen={show}
            />
          </section>
          <section className="fill" aria-label="Output">
            <Tabs
              label="Output"
              tabs={[
                { id: 'result', label: 'Result', content: <ResultView {...rendering} /> },
                {
                  id: 'text',
                  label: 'Preprocessed text',
                  content: (
                    <CodeEditor path={path} label="Preprocessed text" text={rendering.text} />
                  ),
                },
              ]}
            />
          </section>
          <FieldForm uses={rendering.fields} fields={fields} />
        </div>
      )}
    </Loaded>
  );
}

function worstFirst(problems: readonly Problem[]): Problem[] {
  return problems.toSorted(
    (a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'),
  );
}
