import { Image } from 'lucide-react';
import { type CSSProperties, useMemo, useState } from 'react';
import type { Bundle } from '../../../../core/bundle/bundle';
import type { Encoding } from '../../../../core/bundle/jobs';
import { describeSize } from '../../../../core/formats/image/image';
import { texturePool } from '../../../../platform/browser/texture-pool';
import { SHORT_CACHE, useFileQuery } from '../../../session/queries';
import { Empty } from '../../../ui/Empty';
import { Segmented } from '../../../ui/Segmented';
import { Select } from '../../../ui/Select';
import { Wipe } from '../../../ui/Wipe';
import { Cutout, type Shown } from './Cutout';

interface Props {
  readonly bundle: Bundle;
  /** The bundle has this quality already. */
  readonly isCurrent: boolean;
  readonly quality: number;
  readonly picture: string | undefined;
  readonly onPick: (picture: string) => void;
}

const ZOOMS = [
  { id: 'fit', label: 'Fit' },
  { id: '1', label: '100%' },
  { id: '4', label: '400%' },
] as const;
/** The list to choose from. Any frame can be chosen under Pages. */
const LISTED = 200;

/** What the bundle has of each picture that it encodes, by project file, the largest first. */
function resultsIn({ atlases, pictures }: Bundle): Map<string, Shown> {
  const framed = atlases
    .flatMap(({ sheets }) => sheets[0]?.pages ?? [])
    .flatMap(({ file, frames }) =>
      frames.map(
        (part) => [part.member.path, { bytes: file.source, size: part.size, part }] as const,
      ),
    );
  const loose = pictures.flatMap(({ source, size, file }) =>
    file ? [[source, { bytes: file.source, size }] as const] : [],
  );
  const areaOf = ({ size }: Shown) => size.width * size.height;
  return new Map([...framed, ...loose].sort(([, a], [, b]) => areaOf(b) - areaOf(a)));
}

export function Quality({ bundle, picture, onPick, ...props }: Props) {
  const results = useMemo(() => resultsIn(bundle), [bundle]);
  const [zoom, setZoom] = useState<(typeof ZOOMS)[number]['id']>('fit');
  const listed = [...results.keys()].slice(0, LISTED);
  const path = picture !== undefined && results.has(picture) ? picture : listed[0];
  const result = results.get(path ?? '');
  if (path === undefined || !result)
    return <Empty icon={Image}>No picture of this bundle becomes WebP.</Empty>;
  return (
    <>
      <div className="toolbar">
        <Select
          className="grow"
          label="Picture"
          hideLabel
          options={[...new Set([path, ...listed])].sort().map((id) => ({ id, label: id }))}
          value={path}
          onChange={onPick}
        />
        <span className="muted">{describeSize(result.size)}</span>
        <Segmented label="Zoom" options={ZOOMS} value={zoom} onChange={setZoom} />
      </div>
      <Comparison
        key={path}
        {...props}
        {...{ path, result }}
        zoom={zoom === 'fit' ? undefined : Number(zoom)}
      />
    </>
  );
}

/** The picture alone in an encoding. One at a time is made, so that a dragged slider piles up no work. */
function useEncoded(path: string, { size }: Shown, wanted: Encoding | undefined) {
  const [asked, setAsked] = useState(wanted);
  const { data, isFetching } = useFileQuery(
    path,
    ['bundled', asked],
    asked === undefined
      ? undefined
      : async ({ fs }) => {
          const source = { path, bytes: await fs.read(path), factor: 1 };
          const bytes = await texturePool.withWorker((worker) =>
            worker.recode(source, asked, false),
          );
          return { bytes, size, encoding: asked };
        },
    { ...SHORT_CACHE, keepPrevious: true },
  );
  if (asked !== wanted && wanted !== undefined && !isFetching) setAsked(wanted);
  return data;
}

/** While the slider moves, the picture is encoded alone. Once the bundle has followed, its own pixels show. */
function Comparison({
  path,
  result,
  quality,
  isCurrent,
  zoom,
}: Pick<Props, 'quality' | 'isCurrent'> & { path: string; result: Shown; zoom?: number }) {
  const source = useEncoded(path, result, false);
  const alone = useEncoded(path, result, isCurrent ? undefined : quality);
  const [scroll, setScroll] = useState({ x: 0, y: 0 });
  const extent = zoom && { width: result.size.width * zoom, height: result.size.height * zoom };
  const style: CSSProperties | undefined = extent
    ? { ...extent, translate: `${-scroll.x}px ${-scroll.y}px` }
    : undefined;
  return (
    <div className="bundle-stage">
      <div
        className="bundle-scroller"
        role="group"
        aria-label="Source and result"
        tabIndex={0}
        onScroll={({ currentTarget }) =>
          setScroll({ x: currentTarget.scrollLeft, y: currentTarget.scrollTop })
        }
      >
        {extent && <div className="bundle-extent" style={extent} />}
        <Wipe
          beforeLabel="Source"
          afterLabel={`Quality ${quality}`}
          before={<Cutout shown={source} label="The source" style={style} />}
          after={
            <Cutout
              shown={isCurrent ? result : (alone ?? result)}
              label="The result"
              style={style}
            />
          }
        />
      </div>
    </div>
  );
}
