/** Prints one measured figure beside its target. A miss is reported, and never fails the run. */
export function report(name, value, { unit = '×', atMost, atLeast, detail } = {}) {
  const bound = atMost ?? atLeast;
  const met = atMost === undefined ? value >= atLeast : value <= atMost;
  const target =
    bound === undefined
      ? ''
      : ` (target ${atMost === undefined ? '≥' : '≤'} ${bound}${unit}: ${met ? 'met' : 'MISSED'})`;
  console.log(
    `  ${name}: ${Number(value.toPrecision(3))}${unit}${target}${detail ? `; ${detail}` : ''}`,
  );
}

/** The median wall time of `runs` calls, in milliseconds. */
export async function medianTime(work, runs = 3) {
  const times = [];
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b)[runs >> 1];
}
