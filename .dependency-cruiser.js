/** From top to bottom. A module imports only from its own folder and from the rows below. */
const layers = [
  ['app', 'cli', 'integrations'],
  ['runtime'],
  ['platform/browser', 'platform/node'],
  ['core/build'],
  ['core/bundle'],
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

/** The same within `src/app`. */
const floors = ['shell', 'workspaces', 'panels', 'viewers', 'parts', 'session', 'ui', 'demo'].map(
  (floor) => [`app/${floor}`],
);

const under = (folders) => `^src/(${folders.join('|')})/`;
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

const downwardOnly = (rows) =>
  rows.flatMap((row, depth) =>
    row.flatMap((folder) => {
      const notBelow = rows.slice(0, depth + 1).flat();
      const others = notBelow.filter((other) => other !== folder);
      return others.length === 0
        ? []
        : forbid(`layer-${folder}`, { path: under([folder]) }, { path: under(others) });
    }),
  );

export default {
  forbidden: [
    ...downwardOnly(layers),
    ...downwardOnly(floors),
    forbid('outside-the-layers', { pathNot: under(layers.flat()) }, {}),
    forbid(
      'outside-the-floors',
      { path: '^src/app/(?!main\\.tsx)', pathNot: under(floors.flat()) },
      {},
    ),
    forbid(
      'siblings',
      { path: '^src/app/(workspaces|panels|viewers)/([^/]+)' },
      { path: '^src/app/$1/', pathNot: '^src/app/$1/$2/' },
    ),
    forbid('demo-is-data', { path: under(['app/demo']) }, { path: 'node_modules/react' }),
    forbid('no-cycles', {}, { circular: true }),
    forbid('app-without-node', { path: under(['app']) }, { path: under(['platform/node']) }),
    forbid('cli-without-dom', { path: under(['cli']) }, { path: under(['platform/browser']) }),
    forbid(
      'node-built-ins',
      {
        pathNot: [under(['cli', 'platform/node', 'integrations/vite']), '^src/runtime/node\\.ts$'],
      },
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
