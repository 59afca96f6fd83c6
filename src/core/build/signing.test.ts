import { createHash, createPublicKey, verify } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ProblemError } from '../base/problem';
import { planFolderExport, planPackExport } from '../export/plan';
import { carriesPrivateKey } from '../files/private-keys';
import { generatePrivateKey, readPrivateKey, writePublicKey } from '../formats/signing/keys';
import { faultsOf, graphOf, without } from '../project/testing/checking';
import { corpus } from '../testing/corpus';
import { projectWith } from '../testing/project';
import { filesOf, patch, workshop } from './testing/building';

const [PBO, SIGNATURE] = ['addons/mod.pbo', 'addons/mod.pbo.me.bisign'];
const secret = await generatePrivateKey('me');
const key = readPrivateKey(secret);
const LARGE = 'x'.repeat(2_200_000);

async function signed(game) {
  const mod = await workshop({
    $PBOPREFIX$: 'My\\Mod',
    'config.cpp': patch(),
    'B.sqf': LARGE,
    'a.c': 'enforce',
    'empty.hpp': '',
  });
  await mod.build({ key, game });
  const read = async (path) => [path, Buffer.from(await mod.out.read(path))];
  return Object.fromEntries(await Promise.all((await filesOf(mod.out)).map(read)));
}

const gamesIn = (graph) => [...graph.files].flatMap(({ facts }) => facts?.signature?.games ?? []);

it.each([
  ['arma', LARGE],
  ['dayz', 'enforce'],
])(
  'a signature for %s holds for Node’s own RSA, and check names the game',
  async (game, chosen) => {
    const files = await signed(game);
    const [bikey, bisign] = [files['keys/me.bikey'], files[SIGNATURE]];
    const n = bikey.subarray(-128).toReversed();
    const jwk = { kty: 'RSA', e: 'AQAB', n: Buffer.from(n).toString('base64url') };
    const sha1 = (data) => createHash('sha1').update(data).digest();
    const whole = files[PBO].subarray(0, -21);
    const named = (data) =>
      Buffer.concat([sha1(data), sha1('a.cb.sqfconfig.bin'), Buffer.from('My\\Mod\\')]);
    const holds = (message, at) =>
      verify(
        'sha1',
        message,
        createPublicKey({ key: jwk, format: 'jwk' }),
        bisign
          .subarray(bikey.length + at)
          .subarray(0, 128)
          .toReversed(),
      );
    expect([holds(whole, 4), holds(named(whole), 140), holds(named(chosen), 272)]).toEqual([
      true,
      true,
      true,
    ]);
    expect([bikey.length, secret.length, bisign.readUInt32LE(bikey.length + 132)]).toEqual([
      155, 603, 3,
    ]);

    const graph = await graphOf(files);
    expect([faultsOf(graph), gamesIn(graph)]).toEqual([[], [game]]);
  },
);

describe('check says which part fails', async () => {
  const files = await signed('dayz');
  const changed = (path, at) => {
    const bytes = Buffer.from(files[path]);
    bytes[at < 0 ? bytes.length + at : at] ^= 1;
    return { ...files, [path]: bytes };
  };
  const otherKey = writePublicKey(readPrivateKey(await generatePrivateKey('me')));

  it.each([
    ['a script', changed(PBO, files[PBO].indexOf('enforce')), /hash 1.*hash 2.*hash 3.*checksum/],
    ['other data', changed(PBO, 5000), /hash 1.*hash 2 \([^)]*\); the checksum/],
    ['the trailer', changed(PBO, -1), /fails: the checksum at its end\.$/],
    ['the third signature', changed(SIGNATURE, -9), /fails: hash 3 \([^)]*\)\.$/],
    ['the key', { ...files, 'keys/me.bikey': otherKey }, /not the one in keys\/me.bikey/],
    [
      'a short signature',
      { ...files, [SIGNATURE]: files[SIGNATURE].subarray(0, 300) },
      /ends too early/,
    ],
  ])('%s', async (_, mod, message) => {
    const { problems } = await graphOf(mod);
    expect(problems.filter(({ code }) => code === 'bad-signature')).toMatchObject([
      { severity: 'error', file: SIGNATURE, message: expect.stringMatching(message) },
    ]);
  });

  it('a PBO without a signature, and a signature without a PBO', async () => {
    expect(faultsOf(await graphOf({ ...files, 'addons/b.pbo': files[PBO] }))).toContain(
      'warning bad-signature addons/b.pbo',
    );
    expect(faultsOf(await graphOf(without(files, PBO)))).toEqual([
      `warning bad-signature ${SIGNATURE}`,
    ]);
  });
});

describe('a private key', () => {
  it('is refused with a reason if it is damaged, or the public one', () => {
    expect(() => readPrivateKey(writePublicKey(key))).toThrow('not the .bikey');
    fc.assert(
      fc.property(fc.nat(secret.length - 1), fc.integer({ min: 1, max: 576 }), (length, back) => {
        const flipped = secret.with(-back, secret.at(-back) ^ 1);
        for (const bytes of [secret.subarray(0, length), flipped])
          expect(() => readPrivateKey(bytes)).toThrow(ProblemError);
      }),
      { numRuns: 20 },
    );
  });

  it('shows its secret to no log', () => {
    expect(inspect(key).match(/\d{100,}/g)).toEqual([String(key.modulus)]);
  });

  it('cannot lead a build out of its folder by its name', async () => {
    const mod = await workshop({ $PBOPREFIX$: 'a', 'config.cpp': patch() });
    expect(faultsOf(await mod.build({ key: { ...key, authority: '../a' } }))).toEqual([
      'error bad-key ',
    ]);
  });

  it('is left out of exports and drafts, under any name', async () => {
    const pack = { assets: { key: 'me.biprivatekey' } };
    const project = await projectWith({
      'me.biprivatekey': secret,
      'notes.dat': secret,
      'a.pack.json': pack,
    });
    for (const { entries } of [
      await planFolderExport(project, ''),
      await planPackExport(project, 'a.pack.json'),
    ])
      expect(entries.map(({ name }) => name)).toEqual(['a.pack.json']);
    const drafts = await project.fs.apply([
      { kind: 'remove', path: 'notes.dat' },
      { kind: 'write', path: 'copy', bytes: secret },
      { kind: 'write', path: 'me.bikey', bytes: writePublicKey(key) },
    ]);
    expect(drafts.map(carriesPrivateKey)).toEqual([true, true, false]);
  });
});

it.skipIf(!corpus).each(['v2', 'v3-empty-entry', 'v3-unsorted'])(
  'the released signature in %s holds',
  async (name) => {
    const folder = join(corpus, 'signed-addons', name);
    const graph = await graphOf(
      Object.fromEntries(
        readdirSync(folder).map((file) => [file, new Uint8Array(readFileSync(join(folder, file)))]),
      ),
    );
    expect(graph.problems.filter(({ code }) => code === 'bad-signature')).toEqual([]);
    expect(gamesIn(graph)).toContain('arma');
  },
);
