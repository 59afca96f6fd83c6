import { archiveFormatOf } from '../../../core/files/archives/registry';
import { isHidden } from '../../session/hidden-files';
import { useFileQuery } from '../../session/queries';
import { session } from '../../session/store';
import { Banner } from '../../ui/Banner';
import { Section } from '../../ui/Section';

/** The inspector's section on where a file comes from, if there is more than one answer. */
export function FileSource({ path }: { path: string }) {
  const origin = useOrigin(path);
  if (!origin || (origin.source === undefined && origin.hides.length === 0)) return null;
  return (
    <Section title="Source">
      <dl className="facts">
        <dt>From</dt>
        <dd>{origin.source ?? 'This project'}</dd>
        {origin.hides.length > 0 && <dt>Hides</dt>}
        {origin.hides.length > 0 && <dd>{origin.hides.join(', ')}</dd>}
      </dl>
    </Section>
  );
}

/** Says, above a file, what editing it will do where that is not the usual thing. */
export function SourceBanner({ path }: { path: string }) {
  const origin = useOrigin(path);
  const text = origin?.inArchive
    ? `This file is in ${origin.source}, and cannot be changed. Copy it out to edit it.`
    : origin?.source
      ? `This file is mounted from ${origin.source}. An edit makes an override in the project.`
      : isHidden(path) &&
        'This file is hidden by the browser, which lets it be read but not changed.';
  return text && <Banner severity="info">{text}</Banner>;
}

function useOrigin(path: string) {
  return useFileQuery(path, ['origin'], async ({ index }) => {
    const source = await index.sourceOf(path);
    const hides = (await session().overlay.mountsWith(path)).filter((mount) => mount !== source);
    const inArchive =
      source !== undefined &&
      archiveFormatOf(source) !== undefined &&
      path.startsWith(`${source}/`);
    return { source, hides, inArchive };
  }).data;
}
