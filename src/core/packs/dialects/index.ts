import type { Dialect } from '../dialect';
import { crystal } from './crystal';
import { dart } from './dart';
import { fastAssetsIndex } from './fast-assets-index';
import { j3map } from './j3map';
import { packfile } from './packfile';
import { unwrappedPackfile } from './packfile/unwrapped';
import { phaser } from './phaser';
import { pixi } from './pixi';
import { threeagent } from './threeagent';

/** The formats that a pack can be written in, in the order in which menus offer them. */
export const DIALECTS: readonly Dialect[] = [
  packfile,
  phaser,
  pixi,
  dart,
  threeagent,
  crystal,
  j3map,
  fastAssetsIndex,
];

/** The first that detects a file takes it. The Packfile's shape is the loosest, so it asks late. */
export const DETECTION_ORDER: readonly Dialect[] = [
  ...DIALECTS.filter((dialect) => dialect !== packfile),
  packfile,
  unwrappedPackfile,
];
