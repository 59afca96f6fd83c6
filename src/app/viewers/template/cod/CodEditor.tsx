import { useState } from 'react';
import { type Problem, worstFirst } from '../../../../core/base/problem';
import { nameOf } from '../../../../core/files/path';
import { ProblemList } from '../../../parts/materials/ProblemList';
import type { PreviewProps } from '../../../parts/preview/viewer';
import { useCommands } from '../../../session/commands';
import { openFile, showPlace } from '../../../session/navigation';
import { choiceCommand } from '../../../ui/choice-command';
import { CodeEditor } from '../../../ui/editor';
import { Loaded } from '../../../ui/Loaded';
import { Select } from '../../../ui/Select';
import { Tabs } from '../../../ui/Tabs';
import { FieldForm } from './FieldForm';
import { useFields, useRendering } from './rendering';
import { ResultView } from './ResultView';
import { SourceView } from './SourceView';
import '../../../parts/materials/materials.css';

/** A Call of Duty template, the fields that it reads, and what it makes of them. */
export default function CodEditor({ path }: PreviewProps) {
  const fields = useFields(path);
  const query = useRendering(path, fields);
  const [chosen, setChosen] = useState(path);
  const paths = [
    ...new Set([path, ...(query.data?.sources ?? []).map(({ file }) => file.path), chosen]),
  ];
  const [tab, setTab] = useState<'result' | 'text'>('result');
  const source = {
    label: 'Template or include',
    options: paths.map((id) => ({ id, label: nameOf(id) })),
    value: chosen,
    onChange: setChosen,
  };
  useCommands([
    choiceCommand('Show the template or an include', source),
    tab === 'result'
      ? { label: 'Show the preprocessed text', run: () => setTab('text') }
      : { label: 'Show the result', run: () => setTab('result') },
  ]);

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
                <Select {...source} hideLabel />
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
              value={tab}
              onChange={setTab}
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
