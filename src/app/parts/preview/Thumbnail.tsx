import { Suspense } from 'react';
import { useProject } from '../../session/store';
import { needsContentForType, typeNameByExtension, useTypeNames } from './file-facts';
import { useViewers } from './viewer';
import './previews.css';

const LARGE = 48;

interface Props {
  readonly path: string;
  readonly size?: number;
}

/** A small picture of a file, or its type's icon. */
export function Thumbnail(props: Props) {
  const project = useProject();
  // Only files that need it get a query, since one for every row slows scrolling.
  if (needsContentForType(project, props.path)) return <ThumbnailByContent {...props} />;
  return <ThumbnailOfType {...props} typeName={typeNameByExtension(project, props.path)} />;
}

function ThumbnailByContent(props: Props) {
  return <ThumbnailOfType {...props} typeName={useTypeNames([props.path])(props.path)} />;
}

function ThumbnailOfType({ path, size = 18, typeName }: Props & { typeName: string | undefined }) {
  const { icon: Icon, ...shown } = useViewers()(typeName);
  const Picture = shown.Thumbnail ?? (size >= LARGE ? shown.LargeThumbnail : undefined);
  const icon = <Icon />;
  return (
    <span className="thumbnail" style={{ width: size, height: size }}>
      {Picture ? (
        <Suspense fallback={icon}>
          <Picture key={path} path={path} size={size} fallback={icon} />
        </Suspense>
      ) : (
        icon
      )}
    </span>
  );
}
