// Adds to Vite's list of licences what it misses: the workers' libraries, and codecs inside others.
import { appendFileSync, readdirSync, readFileSync } from 'node:fs';
import type { Plugin } from 'vite';

export const LICENSES_FILE = 'third-party-licenses.md';

const APACHE = 'node_modules/typescript/LICENSE.txt';
/** By a part of the path of the module that holds each. */
const CODECS = [
  [
    '@jsquash/webp/codec',
    'libwebp (BSD-3-Clause)',
    'node_modules/@jsquash/webp/codec/LICENSE.codec.md',
  ],
  ['libs/draco', 'Draco (Apache-2.0)', APACHE],
  ['libs/basis', 'Basis Universal (Apache-2.0)', APACHE],
] as const;

/** `collect` belongs in each worker's build, and `write` in the main one. */
export function licenses(): { collect: () => Plugin; write: Plugin } {
  const modules = new Set<string>();
  const renderChunk: Plugin['renderChunk'] = (_, { moduleIds }) => {
    for (const id of moduleIds) modules.add(id.replaceAll('\\', '/'));
    return null;
  };

  function writeBundle({ dir }: { dir?: string }) {
    const file = `${dir ?? ''}/${LICENSES_FILE}`;
    const listed = readFileSync(file, 'utf8');
    const missing = new Map<string, string>();
    for (const id of modules) {
      const [folder, name = ''] = /^[^\0].*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(id) ?? [];
      const isListed = !folder || listed.includes(`## ${name} `);
      const text = isListed
        ? undefined
        : readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
      if (text) missing.set(name, `${folder ?? ''}/${text}`);
      for (const [part, title, path] of CODECS) if (id.includes(part)) missing.set(title, path);
    }
    for (const [title, path] of [...missing].sort())
      appendFileSync(file, `\n## ${title}\n\n${readFileSync(path, 'utf8')}`);
  }
  return {
    collect: () => ({ name: 'worker-licenses', renderChunk }),
    write: { name: 'licenses', renderChunk, writeBundle },
  };
}
