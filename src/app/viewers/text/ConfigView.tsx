import { CircleX } from 'lucide-react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { create } from 'zustand';
import { extensionOf } from '../../../core/files/path';
import { TextEditor } from '../../parts/preview/TextEditor';
import type { PreviewProps } from '../../parts/preview/viewer';
import { useCommands } from '../../session/commands';
import { useGraphQuery } from '../../session/graph';
import { openFile } from '../../session/navigation';
import { useTextDocument } from '../../session/text-document';
import { Banner } from '../../ui/Banner';
import { Button } from '../../ui/Button';
import { Checkbox } from '../../ui/Checkbox';
import { CodeEditor } from '../../ui/editor';
import { Empty } from '../../ui/Empty';
import { Loaded } from '../../ui/Loaded';

const NOT_PREPROCESSED = /^(c|emat|fsm|imageset|layout|ptc|sqs|styles)$/;

const useExpanded = create(() => ({ isShown: false }));
const show = (isShown: boolean) => useExpanded.setState({ isShown });

/** A config or a script as text. A `config.bin` can only be read: under that name it has to stay binarised. */
export default function ConfigView({ path }: PreviewProps) {
  const { query } = useTextDocument(path);
  if (NOT_PREPROCESSED.test(extensionOf(path))) return <TextEditor path={path} />;
  return (
    <Loaded query={query}>
      {({ binarised, text }) =>
        binarised ? (
          <>
            <Banner severity="info">
              This config is binarised. To change it, copy this text into a config.cpp.
            </Banner>
            <CodeEditor path={path} label={`Text of ${path}`} text={text} />
          </>
        ) : (
          <SourceAndExpansion path={path} />
        )
      }
    </Loaded>
  );
}

function SourceAndExpansion({ path }: { path: string }) {
  const { isShown } = useExpanded();
  useCommands([
    { label: `${isShown ? 'Hide' : 'Show'} the expanded text`, run: () => show(!isShown) },
  ]);
  return (
    <Group className="grow">
      <Panel id="source" className="fill" minSize={160}>
        <div className="toolbar">
          <span className="grow muted">Source</span>
          <Checkbox label="Expand macros" isSelected={isShown} onChange={show} />
        </div>
        <TextEditor path={path} />
      </Panel>
      {isShown && (
        <>
          <Separator className="separator" aria-label="Resize the expanded text" />
          <Panel id="expanded" className="fill" minSize={160}>
            <Expansion path={path} />
          </Panel>
        </>
      )}
    </Group>
  );
}

function Expansion({ path }: { path: string }) {
  const query = useGraphQuery(['expanded', path], (graph) => graph.expanded(path));
  const loader = query.data?.loader;
  return (
    <>
      <div className="toolbar">
        <span className="ellipsis muted" title={loader}>
          {loader === undefined ? 'As the game reads it' : 'As read by '}
          {loader !== undefined && (
            <Button variant="link" onPress={() => void openFile({ file: loader })}>
              {loader}
            </Button>
          )}
        </span>
      </div>
      <Loaded query={query}>
        {({ text, outcome }) =>
          outcome === 'failed' ? (
            <Empty icon={CircleX}>This cannot be expanded. Problems says why.</Empty>
          ) : (
            <>
              {outcome === 'lacks-header' && (
                <Banner severity="info">
                  An included file could not be read, so some macros may be left as written.
                </Banner>
              )}
              {text === '' ? (
                <Empty>Nothing but directives and comments.</Empty>
              ) : (
                <CodeEditor path={path} label={`Expanded text of ${path}`} text={text} wrapsLines />
              )}
            </>
          )
        }
      </Loaded>
    </>
  );
}
