import { Images } from 'lucide-react';
import { useEffect } from 'react';
import type { Catalogue } from '../../../core/textures/catalogue';
import { useCatalogue } from '../../parts/textures/catalogue';
import { openIn, useNavigation } from '../../session/navigation';
import { Empty } from '../../ui/Empty';
import { Loaded } from '../../ui/Loaded';
import { Panes } from '../../ui/Panes';
import { TextureViewer } from '../../viewers/image/TextureViewer';
import { Gallery } from './Gallery';
import { TextureInspector } from './TextureInspector';

export function TexturesWorkspace() {
  return (
    <Loaded query={useCatalogue()}>{(catalogue) => <Textures catalogue={catalogue} />}</Loaded>
  );
}

function Textures({ catalogue }: { catalogue: Catalogue }) {
  const path = useNavigation(({ open }) => open.textures) ?? catalogue.paths[0];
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
      listWidth={344}
      inspectorWidth={260}
      list={<Gallery catalogue={catalogue} open={path} />}
      inspector={<TextureInspector path={path} catalogue={catalogue} />}
    >
      <h2 className="toolbar ellipsis">{path}</h2>
      <TextureViewer path={path} />
    </Panes>
  );
}
