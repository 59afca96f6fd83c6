import { Hammer } from 'lucide-react';
import { useMemo } from 'react';
import { isPrefixFile } from '../../../core/materials/game-paths/prefix-file';
import { useFilesSoFar } from '../../session/queries';
import type { Command } from '../../ui/command';

const BUILT_FROM = /(^|\/)(config\.(cpp|bin)|description\.ext|mission\.sqm)$/i;

/** It is disabled in a project that holds no addon and no mission. */
export function useBuildCommand(): Command {
  const files = useFilesSoFar();
  const isMod = useMemo(
    () => files?.some((file) => BUILT_FROM.test(file) || isPrefixFile(file)),
    [files],
  );
  return {
    id: 'project.build',
    label: 'Build',
    icon: Hammer,
    shortcuts: ['Mod+B'],
    isDisabled: !isMod,
    run: async () => (await import('./BuildDialog')).showBuildDialog(),
  };
}
