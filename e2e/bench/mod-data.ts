import { paa } from '../../src/core/project/testing/mod-files';

export const SCRIPTS_PER_ADDON = 60;

const r = String.raw;
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

const MACROS = [
  '#define QUOTE(text) #text',
  '#define GLUE(a,b) a##_##b',
  '#define VAR(name) GLUE(GLUE(kit,PART),name)',
  '#define QVAR(name) QUOTE(VAR(name))',
  r`#define OWN(file) QUOTE(\z\kit\addons\PART\file)`,
  r`#define LOAD(name) VAR(name) = compileScript [OWN(functions\fnc_##name.sqf)]`,
  ...times(
    400,
    (n) =>
      `/* Setting ${n} of the mod. */\n#define SETTING_${n}(fallback) (missionNamespace getVariable [QVAR(s${n}), fallback])`,
  ),
].join('\n');

/** About 1.8 KB, with 17 macro calls and one path. */
export const script = (picture) =>
  [
    r`#include "..\part.hpp"`,
    `/*\n${times(8, () => ' * Says what the function takes and returns.\n').join('')} */`,
    'params ["_unit", ["_amount", 1]];',
    ...times(8, (n) =>
      [
        `private _value${n} = SETTING_${n}(0) + (_unit getVariable [QVAR(level), 0]);`,
        `if (_value${n} > _amount) then { systemChat format ["Level %1 reached", _value${n}]; };`,
      ].join('\n'),
    ),
    `_unit setObjectTexture [0, OWN(ui\\${picture}.paa)];`,
  ].join('\n');

/** Every script and config includes its addon's header, and through it one of 400 macros. */
export function fillWithAddons(folder, addons) {
  folder.write({ 'addons/a0/macros.hpp': MACROS });
  for (const name of times(addons, (n) => `a${n}`)) {
    const files = [
      ['$PBOPREFIX$', `z\\kit\\addons\\${name}`],
      ['part.hpp', `#define PART ${name}\n${r`#include "\z\kit\addons\a0\macros.hpp"`}`],
      [
        'config.cpp',
        `#include "part.hpp"\nclass CfgPatches { class VAR(main) {}; };\n${r`class VAR(item) { picture = OWN(ui\icon.paa); };`}`,
      ],
      [
        'load.sqf',
        ['#include "part.hpp"', ...times(SCRIPTS_PER_ADDON, (n) => `LOAD(f${n});`)].join('\n'),
      ],
      ['ui/icon.paa', paa()],
      ...times(SCRIPTS_PER_ADDON, (n) => [`functions/fnc_f${n}.sqf`, script('icon')]),
    ];
    folder.write(Object.fromEntries(files.map(([path, each]) => [`addons/${name}/${path}`, each])));
  }
}
