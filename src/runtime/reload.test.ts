import { describe, expect, test, vi } from 'vitest';
import { memory, openPack, overlay } from '.';
import { blind, failureOf, GAME, openThings, storeWith } from './testing/packs';

const nextReload = (pack) => new Promise((resolve) => pack.onReload(resolve, resolve));

describe('changes', () => {
  test('reload an asset, then what depends on it, and unload the old values last', async () => {
    const { pack, store, log } = await openThings(GAME);
    const lease = await pack.load(['levels.a', 'lives']);
    log.length = 0;
    pack.onReload((id) => log.push(`${id} is ${lease.get('levels.a').parts[0].text}`));
    store.write('tiles.thing', 'snow');
    await nextReload(pack);
    expect(log).toEqual([
      '+tiles',
      '+levels.a',
      'tiles is snow',
      'levels.a is snow',
      '-levels.a',
      '-tiles',
    ]);

    store.write('levels/a.thing', 'A<../music.thing');
    await nextReload(pack);
    expect(log.slice(-3).sort()).toEqual(['-levels.a', '-rock.thing', '-tiles']);
    store.write(
      'game.pack.json',
      JSON.stringify({ assets: { ...GAME['game.pack.json'].assets, lives: 5 } }),
    );
    expect([await nextReload(pack), lease.get('lives')]).toEqual(['lives', 5]);
  });

  test('that fail keep the old value, and all that it was made from', async () => {
    const { pack, store, log, statuses } = await openThings(GAME);
    const lease = await pack.load('levels.a');
    const [heard, errors] = [[], []];
    pack.onReload(
      (id) => heard.push(id),
      (error) => errors.push(error.code),
    );
    store.write('tiles.thing', 'snow');
    store.write('levels/a.thing', 'boom<tiles');
    store.write('game.pack.json', '{');
    await vi.waitFor(() => expect([heard, errors]).toEqual([['tiles'], ['syntax', 'load-failed']]));
    expect([lease.get('levels.a').text, statuses()['levels.a']]).toEqual(['A', 'ready']);
    expect(log).not.toContain('-tiles');
    lease.release();
    expect(log.filter((line) => line === '-tiles')).toHaveLength(2);
  });

  test('in a cycle keep no old value', async () => {
    const { pack, store, log } = await openThings({
      'g.pack.json': {
        assets: { a: 'a.thing', b: 'b.thing' },
        dependencies: { a: ['b'], b: ['a'] },
      },
      'a.thing': 'A',
      'b.thing': 'B',
    });
    await pack.load('a');
    for (const id of 'abab') {
      const reloaded = nextReload(pack);
      store.write(`${id}.thing`, 'new');
      expect(await reloaded).toBe(id);
      expect(log.reduce((alive, line) => alive + (line[0] === '+' ? 1 : -1), 0)).toBe(2);
    }
  });

  test('follow a mod that is mounted and taken off, and watch only for a listener', async () => {
    let watchers = 0;
    const counted = (store) => ({ ...store, watch: () => (watchers++, () => watchers--) });
    let files;
    const { pack } = await openThings(GAME, (store) => (files = overlay(counted(store))));
    const lease = await pack.load('levels');
    expect(watchers).toBe(0);
    const heard = [];
    const stop = pack.onReload((id) => heard.push([id, lease.get('music.thing').text]));
    const unmount = files.mount(memory({ 'music.thing': 'jingle' }));
    await vi.waitFor(() => expect(heard).toEqual([['levels.b', 'jingle']]));
    unmount();
    await vi.waitFor(() => expect(heard[1]).toEqual(['levels.b', 'music']));
    expect(watchers).toBe(1);
    stop();
    expect(watchers).toBe(0);
  });

  test('are saved through the loader, to the store on top', async () => {
    const [base, saves] = [
      storeWith({
        'g.pack.json': { assets: { a: 'a.json', t: 't.csv', n: 1 } },
        'a.json': [1],
        't.csv': '',
      }),
      memory(),
    ];
    const pack = await openPack(overlay(blind(base), saves), 'g.pack.json');
    const lease = await pack.load();
    const rows = [
      ['a,b', 'say "hi"'],
      ['1', ''],
    ];
    await Promise.all([pack.save('a', [2]), pack.save('t', rows)]);
    expect([lease.get('a'), lease.get('t')]).toEqual([[2], rows]);
    expect(JSON.parse(Buffer.from(await base.read('a.json')))).toEqual([1]);
    expect((await failureOf(pack.save('n', 2))).code).toBe('unsupported');
    expect(
      await failureOf((await openPack(blind(base), 'g.pack.json')).save('a', 2)),
    ).toMatchObject({ code: 'read-only', asset: 'a' });
    expect(() => pack.add('a', 1)).toThrow('is loaded');
  });
});
