import { clamp, length } from './shading';

/** Strokes on a grid 4 wide and 6 high, as `xy` points. The breaks between them are the bridges. */
const GLYPHS: Readonly<Record<string, string>> = {
  A: '06 20 46|14 34',
  C: '41 30 10 01 05 16 36 45',
  D: '00 06|00 30 41 45 36 06',
  E: '40 00 06 46|03 33',
  F: '40 00 06|03 33',
  G: '41 30 10 01 05 16 36 45 43 23',
  H: '00 06|40 46|03 43',
  I: '20 26|10 30|16 36',
  K: '00 06|40 04|23 46',
  L: '00 06 46',
  N: '06 00 46 40',
  O: '10 01 05 16 36 45 41 30 10',
  P: '06 00 30 41 42 33 03',
  R: '06 00 30 41 42 33 03|23 46',
  S: '41 30 10 01 02 13 33 44 45 36 16 05',
  T: '00 40|20 26',
  U: '00 05 16 36 45 40',
  W: '00 16 22 36 40',
  0: '10 01 05 16 36 45 41 30 10',
  2: '01 10 30 41 42 05 06 46',
  4: '36 30 04 44',
  7: '00 40 16',
  '-': '13 33',
  '^': '26 20|02 20 42',
};

const ADVANCE = 6;
const STROKE_RADIUS = 0.56;
const BRIDGE = { x: 1.15, halfWidth: 0.2 };
const BRIDGED = 'CDEFGHKLOPRSU0';

type Segment = readonly [x0: number, y0: number, x1: number, y1: number];

/** A centred line of stencilled capitals, as a function from a place to how much ink it has. */
export function stencil(text: string, centreU: number, centreV: number, height: number) {
  const unit = height / 6;
  const glyphs = Array.from(text, (letter) => ({
    segments: segmentsOf(GLYPHS[letter] ?? ''),
    bridged: BRIDGED.includes(letter),
  }));
  const softness = 0.0022 / unit;
  return (u: number, v: number): number => {
    const y = (v - centreV) / unit + 3;
    if (y < -1 || y > 7) return 0;
    const along = (u - centreU) / unit + (glyphs.length * ADVANCE) / 2;
    const glyph = along < 0 ? undefined : glyphs[Math.floor(along / ADVANCE)];
    if (!glyph) return 0;
    const x = (along % ADVANCE) - 1;
    let depth = -1;
    for (const segment of glyph.segments) {
      depth = Math.max(depth, STROKE_RADIUS - distanceTo(segment, x, y));
    }
    if (glyph.bridged) depth = Math.min(depth, Math.abs(x - BRIDGE.x) - BRIDGE.halfWidth);
    return clamp(depth / softness + 0.5);
  };
}

function segmentsOf(strokes: string): Segment[] {
  return strokes.split('|').flatMap((stroke) => {
    const points = stroke.split(' ').map((point) => [Number(point[0]), Number(point[1])] as const);
    return points.slice(1).map((end, at): Segment => [...(points[at] ?? end), ...end]);
  });
}

function distanceTo(segment: Segment, x: number, y: number): number {
  const dx = segment[2] - segment[0];
  const dy = segment[3] - segment[1];
  const along = clamp(((x - segment[0]) * dx + (y - segment[1]) * dy) / (dx * dx + dy * dy));
  return length(x - segment[0] - dx * along, y - segment[1] - dy * along);
}
