import { useMemo, useState } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { applyEdits, type TextEdit } from '../../../core/formats/text/edits';
import { locate } from '../../../core/formats/text/lines';
import { parseMaterial } from '../../../core/materials/rvmat/material';
import { EncodingBanner } from '../../parts/preview/EncodingBanner';
import { useTabOrText } from '../../parts/preview/TextEditor';
import type { PreviewProps } from '../../parts/preview/viewer';
import { MaterialPreview } from '../../parts/scene/MaterialPreview';
import { useCommands } from '../../session/commands';
import { usePlaceIn } from '../../session/navigation';
import { useProblemsIn } from '../../session/problems';
import { useTextDocument } from '../../session/text-document';
import { Banner } from '../../ui/Banner';
import { CodeEditor } from '../../ui/editor';
import { ErrorBoundary, Loaded } from '../../ui/Loaded';
import { Tabs } from '../../ui/Tabs';
import { MaterialForm } from './MaterialForm';
import './editor.css';

const FORM_WIDTH = 410;

/** An RVMAT as a form or as text, beside what it looks like. */
export default function RvmatEditor({ path }: PreviewProps) {
  const { query, text, setText } = useTextDocument(path);
  return (
    <Loaded query={query}>
      {(file) => (
        <Group className="grow">
          <Panel
            id="source"
            className="fill"
            defaultSize={FORM_WIDTH}
            minSize={320}
            groupResizeBehavior="preserve-pixel-size"
          >
            <EncodingBanner file={file} />
            <Source {...{ path, text, setText }} binarised={file.binarised} />
          </Panel>
          <Separator className="separator" aria-label="Resize the preview" />
          <Panel id="preview" className="fill" minSize={160}>
            <ErrorBoundary>
              <MaterialPreview path={path} text={text} />
            </ErrorBoundary>
          </Panel>
        </Group>
      )}
    </Loaded>
  );
}

interface SourceProps extends PreviewProps {
  readonly text: string;
  readonly setText: (text: string) => void;
  readonly binarised: boolean;
}

function Source({ path, text, setText, binarised }: SourceProps) {
  const [wasBinarised] = useState(binarised);
  const place = usePlaceIn(path);
  const [tab, setTab] = useTabOrText(path, 'form');
  const other = tab === 'form' ? 'text' : 'form';
  useCommands([{ label: `Edit as ${other}`, run: () => setTab(other) }]);

  const material = useMemo(() => parseMaterial(text), [text]);
  const checked = useProblemsIn(path);
  // The project's checks follow typing after a pause. Syntax is known at once.
  const problems = useMemo(
    () => [
      ...locate(path, text, material.diagnostics),
      ...checked.filter(({ code }) => code !== 'syntax' && code !== 'bad-procedural'),
    ],
    [path, text, material, checked],
  );
  function apply(edits: readonly TextEdit[]) {
    if (edits.length > 0) setText(applyEdits(text, edits));
  }
  const editor = (
    <CodeEditor {...{ path, text, problems, place }} label={`Text of ${path}`} onChange={setText} />
  );
  return (
    <>
      {(binarised || wasBinarised) && (
        <Banner severity="info">
          This material is binarised. Saving an edit replaces it with text.
        </Banner>
      )}
      <Tabs
        label="Edit as"
        value={tab}
        onChange={setTab}
        tabs={[
          {
            id: 'form',
            label: 'Form',
            content: <MaterialForm {...{ path, material, problems, apply }} />,
          },
          { id: 'text', label: 'Text', content: editor },
        ]}
      />
    </>
  );
}
