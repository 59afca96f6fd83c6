/** From top to bottom. A module imports only from its own folder and from the rows below. */
const layers = [
  ['app', 'cli'],
  ['platform/browser', 'platform/node'],
  ['core/export'],
  ['core/project'],
  ['core/assets'],
  ['core/packs', 'core/materials'],
  ['core/textures'],
  ['core/context'],
  ['core/files'],
  ['core/formats'],
  ['core/base'],
];

const under = (folders) => `^src/(${folders.join('|')})/`;
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

const downwardOnly = layers.flatMap((row, depth) =>
  row.map((folder) => {
    const notBelow = layers.slice(0, depth + 1).flat();
    const others = notBelow.filter((other) => other !== folder);
    return forbid(`layer-${folder}`, { path: under([folder]) }, { path: under(others) });
  }),
);

export default {
  forbidden: [
    ...downwardOnly,
    forbid('outside-the-layers', { pathNot: under(layers.flat()) }, {}),
    forbid(
      'no-cycles',
      {},
      { circular: true, viaOnly: { dependencyTypesNot: ['dynamic-import'] } },
    ),
    forbid('app-without-node', { path: under(['app']) }, { path: under(['platform/node']) }),
    forbid('cli-without-dom', { path: under(['cli']) }, { path: under(['platform/browser']) }),
    forbid(
      'node-built-ins',
      { pathNot: under(['cli', 'platform/node']) },
      { dependencyTypes: ['core'] },
    ),
    forbid('react-in-the-app', { pathNot: under(['app']) }, { path: 'node_modules/react' }),
  ],
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
    exclude: { path: ['\\.test\\.ts$', '/testing/'] },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'default'] },
  },
};
