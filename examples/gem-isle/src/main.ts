import { http, type Lease, openPack, overlay, type Progress, zip } from 'packwright/runtime';
import { audioLoader, modelLoader, textureLoader, type ThreeTypes } from 'packwright/three';
import { path, store } from 'packwright/vite/pack';
import { AudioListener, Group, Vector3 } from 'three';
import type { Assets } from './assets';
import { type Level, levelLoader, soil } from './level';
import { animate, fog, scene, sun, water } from './stage';

type GameAssets = Assets<ThreeTypes & { level: Level }>;

const LEVELS = ['levels.meadow', 'levels.grove'] as const;
const STEPS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const bar = document.querySelector('progress')!;
const score = document.querySelector('#score')!;
const winter = document.querySelector('input')!;

// The files: loose or in a zip, with room for mods on top.
const site = http(import.meta.env.BASE_URL);
const files = overlay(location.search === '?zip' ? await zip(site, 'game.zip') : store);
const listener = new AudioListener();
const pack = await openPack<GameAssets>(files, path, {
  loaders: [levelLoader, modelLoader(), textureLoader(), audioLoader(listener)],
});

function onProgress({ done, total }: Progress) {
  bar.value = done / total;
  bar.hidden = done === total;
}

const common = await pack.load('common', { onProgress });
const hero = new Group();
const goal = new Vector3();
const found = new Set<string>();
let stage = 0;
let lease: Lease<GameAssets> = await pack.load(LEVELS[stage], { onProgress });
const level = () => lease.get(LEVELS[stage]);

/** Puts the assets' current values on the screen. A reload needs nothing more. */
function show() {
  const theme = common.get('common.theme');
  const text = Object.fromEntries(common.get('common.text'));
  const { name, island, gems } = level();
  scene.background = fog.color.set(theme.sky);
  sun.color.set(theme.sun);
  soil.color.set(theme.soil);
  water.setValues({ color: theme.water, map: common.get('common.water') });
  hero.add(common.get('common.chick').scene);
  scene.add(island.add(hero));
  for (const [cell, gem] of gems) gem.visible = !found.has(cell);
  score.textContent = isCleared() ? text.won : `${name} · ${text.gems} ${found.size}/${gems.size}`;
}

function isCleared() {
  return [...level().gems.keys()].every((cell) => found.has(cell));
}

function start() {
  found.clear();
  hero.position.copy(goal.set(level().start[0], 0, level().start[1]));
  show();
}

/** The next level loads before this one is released, so the models that they share stay. */
async function advance() {
  const next = await pack.load(LEVELS[stage + 1], { onProgress });
  lease.release();
  [lease, stage] = [next, stage + 1];
  start();
}

addEventListener('keydown', ({ key }) => {
  if (!STEPS[key] || isCleared()) return;
  const [dx, dz] = STEPS[key];
  const cell = `${goal.x + dx},${goal.z + dz}`;
  hero.rotation.y = Math.atan2(dx, dz);
  if (!level().open.has(cell)) return;
  goal.set(goal.x + dx, 0, goal.z + dz);
  const isGem = level().gems.has(cell) && !found.has(cell);
  if (isGem) found.add(cell);
  void listener.context.resume();
  common.get('common.effects').play(isCleared() ? 'win' : isGem ? 'gem' : 'step');
  if (isCleared() && stage + 1 < LEVELS.length) void advance();
  else show();
});

let unmount = () => {};
winter.addEventListener('change', async () => {
  const mod = await zip(site, 'winter.zip');
  unmount();
  if (winter.checked) unmount = files.mount(mod);
});

pack.onReload(show);
start();
let before = 0;
animate((seconds) => {
  hero.position.lerp(goal, 1 - Math.exp(14 * (before - seconds)));
  before = seconds;
  water.map?.offset.set(seconds / 40, seconds / 60);
  for (const gem of level().gems.values()) {
    gem.rotation.y = seconds * 1.5;
    gem.position.y = 0.5 + 0.07 * Math.sin(seconds * 3 + gem.position.x);
  }
});
