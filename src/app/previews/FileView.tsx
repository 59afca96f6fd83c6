import { type ComponentType, useState } from 'react';
import { type Place, usePlaceIn } from '../session/navigation';
import { Empty } from '../ui/Empty';
import { Guarded, Loaded } from '../ui/Loaded';
import { Tabs } from '../ui/Tabs';
import { useFileFacts } from './file-facts';
import { presentationOf, type PreviewProps } from './registry';
import { TextEditor } from './TextEditor';

/** A file in the main area: its type's editor or preview, else its text. */
export function FileView({ path }: { path: string }) {
  return (
    <Guarded key={path}>
      <Loaded query={useFileFacts(path)}>
        {({ typeName, isText }) => {
          const { icon, Editor, Preview } = presentationOf(typeName);
          if (!Editor && Preview && isText) return <PreviewAndText {...{ path, Preview }} />;
          const View = Editor ?? Preview ?? (isText ? TextEditor : undefined);
          return View ? (
            <View path={path} />
          ) : (
            <Empty icon={icon}>There is no preview for this kind of file.</Empty>
          );
        }}
      </Loaded>
    </Guarded>
  );
}

/** A request for a line brings up the text, until a tab is chosen again. */
function PreviewAndText({ path, Preview }: { path: string; Preview: ComponentType<PreviewProps> }) {
  const place = usePlaceIn(path);
  const [chosen, setChosen] = useState<{ tab: string; after?: Place }>({ tab: 'preview' });
  return (
    <Tabs
      label="Views of the file"
      tabs={[
        { id: 'preview', label: 'Preview', content: <Preview path={path} /> },
        { id: 'text', label: 'Text', content: <TextEditor path={path} /> },
      ]}
      value={place && place !== chosen.after ? 'text' : chosen.tab}
      onChange={(tab) => setChosen({ tab, after: place })}
    />
  );
}
