import { expect, runCli, test } from '../support/cli';
import { corpus } from '../support/folder';
import { stageTextures } from '../support/rvmat';

const r = String.raw;
const crate = { 'data/crate_co.paa': '', 'data/crate_nohq.paa': '', 'data/Crate_SMDI.paa': '' };

test('writes a material beside each set, and skips lone colour maps', ({ folder, cli }) => {
  folder.write({ ...crate, 'data/icon_ca.paa': '', $PBOPREFIX$: 'x\\mod\r\n' });
  const { status, stdout, stderr } = cli('materials', 'data');
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/crate\.rvmat\nSkipped icon.*\nWrote 1 material\./);
  expect(stageTextures(folder.text('data/crate.rvmat'))).toMatchObject({
    1: r`x\mod\data\crate_nohq.paa`,
    4: '#(argb,8,8,3)color(1,1,1,1,AS)',
    5: r`x\mod\data\Crate_SMDI.paa`,
  });
});

for (const [flags, normal, codes] of [
  [['data'], r`data\a_nohq.paa`, ['assumed-prefix']],
  [['.'], r`my_mod\data\a_nohq.paa`, ['assumed-prefix']],
  [['data', '--root', '..'], r`my_mod\data\a_nohq.paa`, []],
  [['data', '--root', '..', '--prefix', '/z/art/'], r`z\art\a_nohq.paa`, []],
]) {
  test(`game paths with ${flags.join(' ')}`, ({ folder, cli }) => {
    folder.write({ 'data/a_nohq.paa': '' });
    const result = cli('materials', ...flags, '--json', '--dry-run');
    expect([stageTextures(result.json.materials[0].text)[1], result.codes]).toEqual([
      normal,
      codes,
    ]);
    expect(folder.files()).toEqual(['data/a_nohq.paa']);
  });
}

test('replaces a material only when told to', ({ folder, cli }) => {
  folder.write({ ...crate, 'data/CRATE.rvmat': 'mine' });
  const kept = cli('materials', 'data', '--prefix', 'm', '--json');
  expect([kept.status, kept.codes, kept.json.materials[0].written]).toEqual([0, ['exists'], false]);
  expect(folder.text('data/CRATE.rvmat')).toBe('mine');
  cli('materials', 'data', '--overwrite');
  expect(folder.text('data/CRATE.rvmat')).toContain('crate_nohq.paa');
  expect(folder.files()).toHaveLength(4);
});

test('takes a UTF-16 template from elsewhere, and writes elsewhere', ({
  folder,
  newFolder,
  cli,
}) => {
  folder.write({ 'data/deep/a_nohq.png': '' });
  const text = '\ufeff// é\r\nt = <NOHQ|PAA|flat>;\r\nu = <AS|PAA>;\r\n';
  const other = newFolder('other').write({ 't.rvmat_template': Buffer.from(text, 'utf16le') });
  const flags = ['--template', other.path('t.rvmat_template'), '--out', other.path('new/out')];
  const { json } = cli('materials', '.', '--prefix', 'm', ...flags, '--json');
  expect(json.materials[0].file).toBe('../other/new/out/data/deep/a.rvmat');
  expect(other.text('new/out/data/deep/a.rvmat')).toBe('// é\r\nt = "flat";\r\nu = <AS|PAA>;\r\n');
  expect(json.problems).toMatchObject([
    { code: 'bad-placeholder', file: '../other/t.rvmat_template', line: 3, column: 5 },
    {
      code: 'source-not-accepted',
      file: 'data/deep/a_nohq.png',
      suggestion: 'data/deep/a_nohq.paa',
    },
  ]);
});

test('names a set before it exists, with its damage variants', ({ folder, cli }) => {
  cli(
    'materials',
    '.',
    '--set',
    'Can',
    '--no-ensure-exists',
    '--damage',
    '--template',
    'dayz-glass',
  );
  expect(folder.files()).toEqual(['Can.rvmat', 'Can_damage.rvmat', 'Can_destruct.rvmat']);
  expect(stageTextures(folder.text('Can_damage.rvmat'))).toMatchObject({
    1: r`my_mod\Can_nohq.paa`,
    3: r`dz\characters\data\generic_damage_mc.paa`,
  });
});

test('says what is wrong with its input', ({ folder, cli }) => {
  expect(cli('materials', '.', '--json')).toMatchObject({ status: 0, codes: ['no-sets'] });
  expect(cli('materials', 'gone', '--json')).toMatchObject({ status: 1, codes: ['missing-file'] });
  folder.write(crate);
  const { status, stderr } = cli('materials', 'data', '--template', 'supper');
  expect([status, stderr]).toEqual([1, expect.stringContaining('super-metal')]);
  expect(folder.files()).toHaveLength(3);
});

test("agrees with a real mod's authors", ({ folder }) => {
  test.skip(!corpus, 'needs PACKWRIGHT_CORPUS');
  folder.copyFromCorpus('artillery-mod/addons/ammunition');
  const { json } = runCli(folder.path('data'), 'materials', '.', '--dry-run', '--json');
  expect(json.materials).toHaveLength(6);
  for (const name of ['fapp', 'lifting_plug', 'm107', 'm483']) {
    const ours = stageTextures(json.materials.find(({ set }) => set === name).text);
    const theirs = stageTextures(folder.text(`data/${name}.rvmat`));
    for (const stage of [1, 4, 5]) expect(ours[stage]).toBe(theirs[stage]);
  }
});
