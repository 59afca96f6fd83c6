// A sheet of two animations, as Aseprite exports it.
import { blob, type Drawing, shade, sheetOf, stacked } from './paint/pixel-art';
import { fraction, random } from './paint/shading';

const SIDE = 48;
const FRAMES = 8;
const HEARTH = 38;
const TAGS = [
  { name: 'burn', height: 30, duration: 80 },
  { name: 'smoulder', height: 13, duration: 130 },
];
const FLAME = [0xc8372dff, 0xf2762bff, 0xfbb03bff, 0xffe27aff, 0xfff8dcff];
const STONE = [0x434955ff, 0x6b7380ff, 0x9aa1abff, 0xe3b98aff];
const WOOD = [0x3b2320ff, 0x61391fff, 0x8f5a2eff];

/** `time` runs from 0 to 1, and then the picture repeats. */
function flame(middle: number, height: number, time: number): Drawing {
  const turn = 2 * Math.PI * time;
  return (x, y) => {
    const up = (HEARTH - y) / (height * (1 + 0.1 * Math.sin(turn)));
    if (up < 0 || up > 1) return undefined;
    const sway = 0.13 * height * up * Math.sin(7 * up - turn);
    const width = (3 + 0.3 * height) * Math.sqrt(up + 0.12) * (1 - up) * 2;
    const heat = 1 - Math.abs(x + 0.5 - middle - sway) / width;
    return heat > 0 ? shade(FLAME, heat * (1.25 - up)) : undefined;
  };
}

function sparks(height: number, time: number): Drawing {
  const places = [0, 1, 2, 3].map((spark) => {
    const age = fraction(time + spark / 4);
    const x = 14 + 20 * random(spark, 3) + 2 * Math.sin(6 * age + spark);
    return [Math.round(x), Math.round(HEARTH - 0.6 * height - 18 * age)];
  });
  return (x, y) =>
    places.some((place) => place[0] === x && place[1] === y) ? FLAME[2] : undefined;
}

function log(slope: number): Drawing {
  return (x, y) => {
    const across = (HEARTH + slope * (x - 23.5) - y) / 2.2;
    return Math.abs(across) < 1 && Math.abs(x - 23.5) < 12
      ? shade(WOOD, 0.5 + across / 2)
      : undefined;
  };
}

function stones(...angles: number[]): Drawing[] {
  return angles.map((angle) =>
    blob(24 + 15 * Math.sin(angle), 39 + 5 * Math.cos(angle), 4, 3, ...STONE),
  );
}

function campfire(height: number, time: number): Drawing {
  return stacked(
    ...stones(0, 0.5, -0.5, 1.1, -1.1),
    ...[log(0.25), log(-0.25), flame(24, height, time)],
    ...[flame(19, 0.6 * height, time + 0.35), flame(29, 0.7 * height, time + 0.7)],
    ...[sparks(height, time), ...stones(1.9, -1.9, 2.6, -2.6), blob(24, 39, 15, 5, 0x2b2226ff)],
  );
}

const STEPS = TAGS.flatMap((tag) =>
  Array.from({ length: FRAMES }, (_, step) => ({ ...tag, step })),
);

export function campfirePicture() {
  return sheetOf(
    STEPS.map(({ height, step }) => campfire(height, step / FRAMES)),
    SIDE,
    4,
  );
}

export function campfireSheet(image: string) {
  const frames = STEPS.map(({ name, step, duration }, at) => ({
    filename: `${name} ${step}`,
    frame: { x: (at % 4) * SIDE, y: Math.floor(at / 4) * SIDE, w: SIDE, h: SIDE },
    duration,
  }));
  const frameTags = TAGS.map(({ name }, at) => {
    return { name, from: at * FRAMES, to: (at + 1) * FRAMES - 1, direction: 'forward' };
  });
  return { frames, meta: { image, frameTags } };
}
