import { lazy, useMemo } from 'react';
import type { Project } from '../../../../core/context/project';
import { effectsOf, type LoaderEffects } from '../../../../core/packs/loader-effects';
import type { LoaderOption } from '../../../../core/packs/loader-options';
import {
  type Declaration,
  filesOf,
  type ResolvedAsset,
} from '../../../../core/packs/resolve/resolved';
import { useProject } from '../../../session/store';
import { isTiled } from '../../../viewers/image/tiling';
import { useSprites } from '../../../viewers/sheet/atlas-file';
import { FilePreview, PreviewBox } from '../inspector/FilePreview';

const AtlasPreview = lazy(() => import('../../../viewers/sheet/AtlasPreview'));
const GridPreview = lazy(() => import('../../../viewers/sheet/GridPreview'));
const TiledPreview = lazy(() => import('../../../viewers/image/TiledPreview'));

/** An asset as its loader would deliver it: with its options, and with the data that comes with it. */
export function AssetPreview({ asset }: { asset: ResolvedAsset }) {
  const { file, data } = usePreviewFile(asset);
  const { data: sprites, isLoading } = useSprites(data);
  const project = useProject();
  const effects = useMemo(
    (): LoaderEffects => ({
      ...effectsOf(loaderOptionsOf(project, asset), asset.entry.value),
      ...(sprites && { 'sprite-ranges': sprites.ranges }),
    }),
    [project, asset, sprites],
  );
  if (file === undefined) return null;
  if (isLoading) return <PreviewBox path={file} />;
  if (data !== undefined && sprites?.sheet) {
    return (
      <PreviewBox path={data}>
        <AtlasPreview path={data} picture={file} />
      </PreviewBox>
    );
  }
  const View = effects['frame-width'] ? GridPreview : isTiled(effects) ? TiledPreview : undefined;
  return View ? (
    <PreviewBox path={file}>
      <View path={file} effects={effects} />
    </PreviewBox>
  ) : (
    <FilePreview path={file} effects={effects} />
  );
}

export function loaderOptionsOf(
  project: Project,
  { pack, entry }: Declaration,
): readonly LoaderOption[] {
  const [file] = entry.files;
  return pack.dialect.optionsFor?.(entry, file && project.typeNameOf(file.text)) ?? [];
}

/** The file that best shows an asset: the picture or the sound, not the data that describes it. */
export function usePreviewFile(asset: ResolvedAsset) {
  const project = useProject();
  const files = filesOf(asset);
  const isData = (file: string) => ['json', 'text'].includes(project.typeNameOf(file) ?? '');
  const file = files.find((each) => !isData(each)) ?? files[0];
  return { file, data: files.find((each) => each !== file && project.typeNameOf(each) === 'json') };
}
