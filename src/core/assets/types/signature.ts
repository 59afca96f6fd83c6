import { sameBytes } from '../../base/bytes';
import { messageOf, ProblemError } from '../../base/problem';
import { yieldToEvents } from '../../base/work';
import type { Project } from '../../context/project';
import { readDirectory } from '../../files/archives/pbo';
import { CHUNK_BYTES } from '../../files/file-system';
import { extensionOf, folderOf, foldersAbove, joinPath, nameOf } from '../../files/path';
import { checkNotLfsPointer } from '../../formats/lfs';
import { TRAILER_BYTES } from '../../formats/pbo';
import { MAX_KEY_BYTES, writePublicKey } from '../../formats/signing/keys';
import { sha1Of } from '../../formats/signing/sha1';
import {
  GAMES,
  readSignature,
  type Signature,
  SignedHashes,
  verify,
} from '../../formats/signing/signature';
import type { AssetType, Scan } from '../asset-type';

const PARTS = [
  'hash 1 (the whole file)',
  'hash 2 (the file with its names and prefix)',
  'hash 3 (its scripts, names and prefix)',
];

/** `NAME.pbo.AUTHORITY.bisign` signs the `NAME.pbo` beside it. */
export const signatureType: AssetType = {
  name: 'binary',
  extensions: ['bisign'],
  standalone: true,
  async scan(project, file): Promise<Scan> {
    const bytes = await project.fs.readRange(file, 0, MAX_KEY_BYTES);
    checkNotLfsPointer(bytes);
    const target = pboSignedBy(nameOf(file));
    const pbo = target && (await project.index.firstIn(folderOf(file), [target]));
    const fault = (severity: 'error' | 'warning', message: string): Scan => ({
      references: [],
      problems: [{ code: 'bad-signature', severity, file, message, target }],
    });
    if (!pbo) return fault('warning', 'The PBO that this signs is not beside it.');
    try {
      const signature = readSignature(bytes);
      const games = await gamesAccepting(project, pbo, signature);
      await assertKeyIsShipped(project, pbo, signature);
      const facts = { signature: { authority: signature.key.authority, games } };
      return { references: [], problems: [], facts };
    } catch (error) {
      if (error instanceof ProblemError && error.code === 'encrypted')
        return { references: [], problems: [] };
      const isPbo = error instanceof ProblemError && error.code === 'bad-archive';
      return fault('error', `${isPbo ? `Cannot read ${target}: ` : ''}${messageOf(error)}`);
    }
  },
};

export function pboSignedBy(path: string): string | undefined {
  return /^(.*\.[pe]bo)\.[^/]*bisign$/i.exec(path)?.[1];
}

/** Throws which parts fail, unless all hold for at least one game. */
async function gamesAccepting(project: Project, pbo: string, signature: Signature) {
  const createSha1 = await sha1Of(project);
  const read = (start: number, end: number) => project.fs.readRange(pbo, start, end);
  const size = (await project.fs.stat(pbo))?.size ?? 0;
  const { headers, properties, length } = await readDirectory({ size, read });
  const schemes = GAMES.map((game) => ({
    game,
    hashes: new SignedHashes(createSha1, { version: signature.version, game }),
  }));

  const whole = createSha1().update(await read(0, length));
  let at = length;
  for (const { name, size: stored } of headers) {
    for (const end = Math.min(size, at + stored); at < end; at = Math.min(end, at + CHUNK_BYTES)) {
      const data = await read(at, Math.min(end, at + CHUNK_BYTES));
      whole.update(data);
      for (const { hashes } of schemes) hashes.add(name, data);
      await yieldToEvents();
    }
  }
  const hash = whole.digest();
  const hasTrailer = sameBytes(await read(at, at + TRAILER_BYTES + 1), Uint8Array.of(0, ...hash));
  const verdicts = schemes.map(({ game, hashes }) => ({
    game,
    holds: verify(signature, hashes.finish(hash, headers, properties.get('prefix'))),
  }));
  const failed = [
    ...PARTS.filter((_, part) => !verdicts.some(({ holds }) => holds[part])),
    ...(hasTrailer ? [] : ['the checksum at its end']),
  ];
  if (failed.length === 0)
    return verdicts.flatMap(({ game, holds }) => (holds.every(Boolean) ? game : []));
  const message = `${nameOf(pbo)} does not match this signature, so a server refuses it. What fails: ${failed.join('; ')}.`;
  throw new ProblemError('bad-signature', message);
}

/** If the mod ships keys, one of the PBO's signatures must be by one of them. */
async function assertKeyIsShipped({ fs, index }: Project, pbo: string, { key }: Signature) {
  const filesIn = async (folder: string, extension: string) =>
    (await index.list(folder))
      .filter(({ name, kind }) => kind === 'file' && extensionOf(name) === extension)
      .map(({ name }) => joinPath(folder, name));
  const read = (path: string) => fs.readRange(path, 0, MAX_KEY_BYTES);

  const keys = await filesIn(folderOf(pbo), 'bikey');
  for (const above of foldersAbove(pbo)) {
    const found = keys.length === 0 ? await index.find(joinPath(above, 'keys')) : undefined;
    if (found?.kind === 'folder') keys.push(...(await filesIn(found.path, 'bikey')));
  }
  const shipped = await Promise.all(keys.map(read));
  if (keys.length === 0 || shipped.some((each) => sameBytes(each, writePublicKey(key)))) return;
  for (const other of await filesIn(folderOf(pbo), 'bisign')) {
    const bytes = pboSignedBy(other) === pbo ? await read(other) : undefined;
    if (bytes && shipped.some((each) => sameBytes(bytes.subarray(0, each.length), each))) return;
  }
  const message = `This was signed with a key "${key.authority}" that is not the one in ${keys.join(' or ')}, so a server with that key refuses ${nameOf(pbo)}.`;
  throw new ProblemError('bad-signature', message);
}
