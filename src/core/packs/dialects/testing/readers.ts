// Each gives the files of a plain manifest by id, using none of our parsers. They check that edits
// keep the text readable, and are no engines: those are run in e2e/app/engines.spec.ts.
import { parseEDNString } from 'edn-data';
import luaparse from 'luaparse';

const fetched = (url) => decodeURIComponent(new URL(url, 'https://game.test/').pathname.slice(1));

export function readPhaser(text) {
  return Object.values(JSON.parse(text)).flatMap(({ files = [], path, prefix = '' }) =>
    files.map(({ key, url = `${key}.png` }) => [
      prefix + key,
      fetched(path ? `${path}/${url}` : url),
    ]),
  );
}

export function readPixi(text) {
  return JSON.parse(text)
    .bundles.flatMap(({ assets }) =>
      Array.isArray(assets)
        ? assets
        : Object.entries(assets).map(([alias, asset]) => ({ alias, src: asset.src ?? asset })),
    )
    .map(({ alias, src }) => [[alias].flat()[0], fetched(src)]);
}

export function readDart(text) {
  const pack = JSON.parse(text);
  const entries = Array.isArray(pack)
    ? pack.map((entry) => [entry.name, entry])
    : Object.entries(pack);
  return entries.map(([name, { url }]) => [name, fetched(url)]);
}

export function readThreeagent(text) {
  const visit = ([path, second, ...rest], folder) => {
    const joined = [folder, path].filter(Boolean).join('/');
    if (second?.key !== undefined) return [[second.key, fetched(joined)]];
    return [second, ...rest].filter(Array.isArray).flatMap((child) => visit(child, joined));
  };
  return parseEDNString(text).flatMap((node) => visit(node, ''));
}

export function readCrystal(text) {
  const bytes = Buffer.from(text).toString('latin1');
  const [table] = luaparse.parse(bytes, { encodingMode: 'pseudo-latin1' }).body[0].arguments;
  return table.fields
    .find(({ key }) => key.name === 'files')
    .value.fields.map(({ value }) => Buffer.from(value.value, 'latin1').toString())
    .map((path) => [path, path]);
}

/** Strictly by lines, so that whatever the engine would drop is missing here too. */
export function readJ3map(text) {
  const maps = [];
  const found = [];
  for (const line of text.split(/\r?\n/).map((each) => each.trim())) {
    const [, key, value] = /^(?!\/\/)([^:]+): (.*)$/s.exec(line) ?? [];
    if (line === '}') maps.pop();
    else if (value === '{') maps.push(key);
    else if (/^"[^"]*";$/.test(value)) found.push([[...maps, key].join('.'), value.slice(1, -2)]);
  }
  return found;
}

export function readFastAssets(text) {
  const lines = text.split('\n').slice(0, -1);
  return lines.map((line) => line.slice(0, -1).split(';').join('/')).map((path) => [path, path]);
}
