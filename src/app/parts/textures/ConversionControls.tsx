import { FlipVertical2 } from 'lucide-react';
import type { NormalConvention } from '../../../core/textures/convert/recipe';
import { stemOfTexture } from '../../../core/textures/pbr/recipes';
import { useCommands } from '../../session/commands';
import { Segmented } from '../../ui/Segmented';
import { chooseNormals, useConversionSettings } from './settings';

const CONVENTIONS = [
  { id: 'directx', label: 'DirectX' },
  { id: 'opengl', label: 'OpenGL' },
] as const;

/** For the set that a normal map with a game suffix belongs to. */
export function NormalSwitch({ image }: { image: string }) {
  const isOpenGl = useConversionSettings().isOpenGl(image);
  return <SetNormals stem={stemOfTexture(image)} normals={isOpenGl ? 'opengl' : 'directx'} />;
}

export function SetNormals({ stem, normals }: { stem: string; normals: NormalConvention }) {
  const choose = (chosen: NormalConvention) => void chooseNormals(stem, chosen);
  useCommands(
    CONVENTIONS.filter(({ id }) => id !== normals).map(({ id, label }) => ({
      label: `Read normals as ${label}`,
      icon: FlipVertical2,
      run: () => choose(id),
    })),
  );
  return (
    <div className="row" title="Switch if bumps look like dents.">
      <span className="grow muted">Normals</span>
      <Segmented label="Source normals" options={CONVENTIONS} value={normals} onChange={choose} />
    </div>
  );
}
