import { posix } from 'node:path';

/** Reads the first of `files`. A picture is given as its size, and other objects as JSON. */
export async function readWith(reader, files, ...rest) {
  const notes = new Set();
  const find = (from, name) => {
    const path = posix.join(posix.dirname(from), name);
    if (files[path] === undefined) return void notes.add(`${path} is missing`);
    const text = typeof files[path] === 'string' ? files[path] : JSON.stringify(files[path]);
    return { path, text };
  };
  const map = await reader(
    find('', Object.keys(files)[0]),
    {
      text: async (from, name) => find(from, name),
      picture: async (from, name) => files[find(from, name)?.path],
      note: (note) => notes.add(note),
    },
    ...rest,
  );
  return { ...map, ...map.scenes[0], notes: [...notes] };
}

export const box = (x, y, width, height) => ({ x, y, width, height });
