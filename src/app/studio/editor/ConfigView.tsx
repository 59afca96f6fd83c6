import type { PreviewProps } from '../../previews/registry';
import { TextEditor } from '../../previews/TextEditor';
import { useTextDocument } from '../../session/text-document';
import { CodeEditor } from '../../ui/editor';
import { Loaded } from '../../ui/Loaded';
import { SeverityIcon } from '../../ui/SeverityIcon';

/** A config as text. A `config.bin` can only be read: under that name it has to stay binarised. */
export default function ConfigView({ path }: PreviewProps) {
  const { query } = useTextDocument(path);
  return (
    <Loaded query={query}>
      {({ binarised, text }) =>
        binarised ? (
          <>
            <p className="banner info">
              <SeverityIcon severity="info" />
              This config is binarised. To change it, copy this text into a config.cpp.
            </p>
            <CodeEditor path={path} label={`Text of ${path}`} text={text} />
          </>
        ) : (
          <TextEditor path={path} />
        )
      }
    </Loaded>
  );
}
