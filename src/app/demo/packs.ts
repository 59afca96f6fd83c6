/** `game` includes `base` and `ui`, overrides two of their assets and adds a dependency. */
export const PACKS = {
  'game.pack.json': {
    includes: ['packs/base.pack.json', 'packs/ui.pack.json'],
    assets: {
      'rules.maxPlayers': 16,
      'props.drum': {
        name: 'Fuel drum',
        description: 'The base game’s drum, made to explode',
        filename: 'models/drum.glb',
        mass: 180,
        explosive: true,
      },
      'surfaces.canvas': { name: 'Checked canvas', filename: 'data/canvas_co.paa' },
    },
    dependencies: { 'props.crate': ['ui.crosshair'] },
  },
  'packs/base.pack.json': {
    assets: {
      'props.crate': {
        name: 'Supply crate',
        description: 'Painted pine with iron corners',
        filename: 'models/crate.p3d',
        mass: 42,
      },
      'props.drum': { name: 'Empty drum', filename: 'models/drum.glb', mass: 18 },
      'props.campfire': { name: 'Campfire', filename: 'sprites/campfire.json' },
      'maps.island': { name: 'Training island', filename: 'maps/island.tmj' },
      'surfaces.steel': { name: 'Riveted steel', filename: 'data/steel.rvmat' },
      'sounds.impact.wood': { filename: 'sounds/wood_impact.wav', volume: 0.8 },
      'sounds.impact.metal': { filename: 'sounds/metal_impact.wav', volume: 0.6 },
      'rules.maxPlayers': 8,
      'rules.friendlyFire': false,
    },
    dependencies: {
      'props.crate': ['sounds.impact.wood'],
      'props.drum': ['sounds.impact.metal'],
    },
  },
  'packs/ui.pack.json': {
    assets: {
      'ui.crosshair': 'ui/crosshair.png',
      'ui.click': { filename: 'sounds/click.wav', volume: 0.4 },
      'ui.strings': { filename: 'ui/strings.csv' },
    },
    dependencies: { 'ui.crosshair': ['ui.click'] },
  },
};
