import { formatSize } from '../../../core/base/wording';
import { WholePath } from '../../ui/PathEnd';
import { Section } from '../../ui/Section';
import { useFileFacts } from '../preview/file-facts';
import { FileReferences } from './FileReferences';
import { SidecarSection } from './SidecarSection';

/** The inspector's sections for any file. */
export function FileDetails({ path }: { path: string }) {
  return (
    <>
      <FileReferences key={path} path={path} />
      <SidecarSection path={path} />
      <Facts path={path} />
    </>
  );
}

function Facts({ path }: { path: string }) {
  const { data, isError } = useFileFacts(path);
  if (!data || isError) return null;
  return (
    <Section title="File">
      <dl className="facts">
        <dt>Path</dt>
        <dd>
          <WholePath>{path}</WholePath>
        </dd>
        <dt>Type</dt>
        <dd>{data.typeName ?? (data.isText ? 'text' : 'binary')}</dd>
        <dt>Size</dt>
        <dd>{formatSize(data.size)}</dd>
        {data.modified > 0 && (
          <>
            <dt>Changed</dt>
            <dd>
              {new Date(data.modified).toLocaleString(undefined, {
                dateStyle: 'medium',
                timeStyle: 'short',
              })}
            </dd>
          </>
        )}
      </dl>
    </Section>
  );
}
