import { useEffect, useState } from 'react';
import type { Bytes } from '../../../../core/base/bytes';
import { throttleProgress } from '../../../../core/base/work';
import type { Sprite } from '../../../../core/bundle/jobs';
import type { BundleChoices } from '../../../../core/context/settings-schema';
import { resolvePath } from '../../../../core/files/path';
import { conversionPool } from '../../../../platform/browser/texture-pool';
import { hasResult, useProjectQuery } from '../../../session/queries';

/** How long the choices must rest before the bundle follows them. */
const PAUSE_MS = 300;
const REDRAW_MS = 100;

/** The bundle for these choices, or the last one until that is made. Each encodes only what is new. */
export function useBundle(path: string | undefined, latest: BundleChoices) {
  const [rested, setRested] = useState({ path, choices: latest });
  // Another source has other choices, which there is no reason to wait for.
  if (rested.path !== path) setRested({ path, choices: latest });
  const { choices } = rested;
  const [progress, setProgress] = useState({ done: 0, total: 0 });
  const [[pictures, sprites]] = useState([
    new Map<string, Bytes>(),
    new Map<string, Sprite>(),
  ] as const);
  useEffect(() => {
    const timer = setTimeout(() => setRested({ path, choices: latest }), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [path, latest]);
  useEffect(() => () => conversionPool.release(), []);

  const query = useProjectQuery(
    ['bundle', path, choices],
    path === undefined
      ? undefined
      : async (project, signal) => {
          const { makeBundle } = await import('../../../../core/bundle/bundle');
          setProgress({ done: 0, total: 0 });
          const outcome = await makeBundle(
            project,
            path,
            { ...choices, out: resolvePath('', choices.out ?? '..') },
            {
              pool: conversionPool,
              earlier: (fingerprint) => Promise.resolve(pictures.get(fingerprint)),
              sprites,
              signal,
              onProgress: throttleProgress(
                (done, total) => setProgress({ done, total }),
                REDRAW_MS,
              ),
            },
          );
          if (outcome.bundle) pictures.clear();
          for (const { fingerprint, source } of outcome.bundle?.files ?? [])
            if (typeof source !== 'string') pictures.set(fingerprint, source);
          return outcome;
        },
    { gcTime: 0, keepPrevious: true },
  );
  return { query, progress, isCurrent: choices === latest && hasResult(query) };
}
