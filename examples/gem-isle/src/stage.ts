// What is drawn around the island. Nothing here concerns loading.
import * as THREE from 'three';

const canvas = document.querySelector('canvas')!;
const renderer = new THREE.WebGLRenderer({ canvas, antialias: true });
renderer.shadowMap.enabled = true;

const camera = new THREE.PerspectiveCamera(30, 1, 1, 80);
camera.position.set(2.5, 11, 13);
camera.lookAt(0, 0, 0);

export const sun = new THREE.DirectionalLight('white', 2.2);
sun.position.set(-5, 9, 6);
sun.castShadow = true;
sun.shadow.mapSize.setScalar(1024);
Object.assign(sun.shadow.camera, { left: -7, right: 7, top: 7, bottom: -7 });

export const water = new THREE.MeshLambertMaterial();
const sea = new THREE.Mesh(new THREE.PlaneGeometry(90, 90).rotateX(-Math.PI / 2), water);
sea.position.y = -0.5;

export const fog = new THREE.Fog('white', 17, 36);
export const scene = new THREE.Scene().add(
  sea,
  sun,
  new THREE.HemisphereLight('white', '#8fa3c4', 1.6),
);
scene.fog = fog;

export function animate(update: (seconds: number) => void): void {
  const fit = () => {
    renderer.setPixelRatio(devicePixelRatio);
    renderer.setSize(innerWidth, innerHeight, false);
    camera.aspect = innerWidth / innerHeight;
    camera.zoom = Math.min(1, camera.aspect / 1.5);
    camera.updateProjectionMatrix();
  };
  fit();
  addEventListener('resize', fit);
  renderer.setAnimationLoop((time) => {
    update(time / 1000);
    renderer.render(scene, camera);
  });
}
