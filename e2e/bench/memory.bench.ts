import { randomBytes } from 'node:crypto';
import { encodeText } from '../../src/core/formats/text/encoding';
import { png } from '../../src/core/testing/images';
import { expect, test } from '../support/cli';
import { probed } from './probe';
import { report } from './report';

const CONFIG_BYTES = 60e6;
const SOUND = 'sound = "\\x\\kit\\a.ogg";';
const vehicle = (name) => (number) =>
  `class Box${number}: Base {\n\tscope = 2; // shown\n\tdisplayName = "${name} ${number}";\n\t${SOUND}\n\tmass = 12.5;\n\tsize[] = {1, 2, 3};\n\tclass Damage { hit = 0.5; names[] = {"a", "b"}; };\n};\n`;
const CONFIGS = [
  ['vehicles', vehicle('Box number'), 'utf-8'],
  ['vehicles in Windows-1251', vehicle('Ящик номер'), 'windows-1251'],
  ['nothing but paths', (number) => `class C${number} { ${SOUND} };\n`, 'utf-8'],
];

test('check --fix over many textures', ({ newFolder }) => {
  // Noise, so that no PAA shrinks below its 2.8 MB.
  const pixels = new Uint8Array(randomBytes(4 * 2048 ** 2)).map((byte, at) =>
    at % 4 === 3 ? 255 : byte,
  );
  const source = png({ width: 2048, height: 2048, pixels });
  const peakFor = (textures, ...flags) => {
    const names = Array.from({ length: textures }, (_, at) => `t${at}_co`);
    const folder = newFolder(`${textures}${flags}`).write({
      $PBOPREFIX$: 'kit',
      'config.cpp': `class A { maps[] = {${names.map((name) => `"kit\\${name}.paa"`)}}; };`,
      ...Object.fromEntries(names.map((name) => [`${name}.png`, source])),
    });
    const { megabytes, output } = probed(folder, 'check', '--fix', ...flags);
    expect(output).toContain(`${textures} resolved, 0 broken`);
    return megabytes;
  };
  const few = peakFor(25);
  for (const flags of [[], ['--dry-run']]) {
    const many = peakFor(100, ...flags);
    const detail = `${Math.round(many)} MB against ${Math.round(few)} MB`;
    report(['100 textures against 25', ...flags].join(', '), many / few, { atMost: 1.2, detail });
  }
});

test('check a 60 MB config', ({ folder }) => {
  for (const [name, classOf, charset] of CONFIGS) {
    const classes = [];
    for (let length = 0; length < CONFIG_BYTES; length += classes.at(-1).length)
      classes.push(classOf(classes.length));
    const bytes = encodeText(`class CfgVehicles {\n${classes.join('')}};\n`, { charset });
    folder.write({ $PBOPREFIX$: 'x\\kit', 'a.ogg': 'OggS', 'config.cpp': bytes });
    const { megabytes, output } = probed(folder, 'check');
    expect(output).toContain(`${classes.length} resolved, 0 broken`);
    report(`${name}, memory against the file`, (megabytes * 2 ** 20) / bytes.length, {
      atMost: 10,
      detail: `${Math.round(megabytes)} MB, with ${classes.length} paths`,
    });
  }
});
