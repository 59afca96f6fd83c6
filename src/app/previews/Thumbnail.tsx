import { Suspense } from 'react';
import { useTypeNames } from './file-facts';
import { presentationOf } from './registry';
import './previews.css';

const LARGE = 48;

/** A small picture of a file, or its type's icon. */
export function Thumbnail({ path, size = 18 }: { path: string; size?: number }) {
  const { icon: Icon, ...shown } = presentationOf(useTypeNames([path])(path));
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
