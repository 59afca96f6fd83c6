import { Images } from 'lucide-react';
import { useEffect, useMemo, useState } from 'react';
import type { Catalogue } from '../../../core/textures/catalogue';
import { useCatalogue } from '../../parts/textures/catalogue';
import { openIn, useNavigation } from '../../session/navigation';
import { Empty } from '../../ui/Empty';
import { Loaded } from '../../ui/Loaded';
import { Panes } from '../../ui/Panes';
import { PathEnd } from '../../ui/PathEnd';
import { TextureViewer } from '../../viewers/image/TextureViewer';
import { Gallery } from './Gallery';
import { SelectionInspector } from './SelectionInspector';
import { galleryOf } from './sets';
import { TextureInspector } from './TextureInspector';

export function TexturesWorkspace() {
  return (
    <Loaded query={useCatalogue()}>{(catalogue) => <Textures catalogue={catalogue} />}</Loaded>
  );
}

function Textures({ catalogue }: { catalogue: Catalogue }) {
  const open = useNavigation((navigation) => navigation.open.textures);
  const path = open ?? galleryOf(catalogue, true)[0]?.tiles[0]?.id;
  const [picked, setPicked] = useState<readonly string[]>([]);
  // Opening a texture from elsewhere ends a selection of several.
  const selection = useMemo(() => {
    if (picked.at(-1) !== path || picked.length < 2) return path === undefined ? [] : [path];
    const present = new Set(catalogue.paths);
    return picked.filter((each) => present.has(each));
  }, [picked, path, catalogue]);
  function select(paths: readonly string[]) {
    setPicked(paths);
    openIn('textures', paths.at(-1));
  }
  // The first texture stays open when another sorts before it.
  useEffect(() => openIn('textures', path), [path]);
  if (path === undefined) {
    return (
      <Empty icon={Images} title="No textures yet">
        Drop PAA, PNG, TGA or JPEG files here.
      </Empty>
    );
  }
  return (
    <Panes
      listWidth={452}
      inspectorWidth={240}
      list={<Gallery catalogue={catalogue} selection={selection} onSelect={select} />}
      inspector={
        selection.length > 1 ? (
          <SelectionInspector paths={selection} catalogue={catalogue} />
        ) : (
          <TextureInspector path={path} catalogue={catalogue} />
        )
      }
    >
      <h2 className="toolbar">
        <PathEnd>{path}</PathEnd>
      </h2>
      <TextureViewer path={path} />
    </Panes>
  );
}
