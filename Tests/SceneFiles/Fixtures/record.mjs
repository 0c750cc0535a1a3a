// Writes export.json, with the real three.js: run `npm install` in Web, then `node Tests/SceneFiles/Fixtures/record.mjs`.
// The scene's userData holds where three.js puts each mesh's vertices in the world, half a second into the clip.
import { writeFileSync } from 'node:fs';
import * as THREE from '../../../Web/node_modules/three/build/three.module.js';

const scene = Object.assign(new THREE.Scene(), { background: new THREE.Color(0x203040), fog: new THREE.FogExp2(0x405060, 0.05) });
const add = (name, node) => (scene.add(Object.assign(node, { name })), node);
const map = new THREE.DataTexture(Uint16Array.from([0.25, 2], THREE.DataUtils.toHalfFloat), 2, 1,
  THREE.RedFormat, THREE.HalfFloatType, THREE.UVMapping, THREE.RepeatWrapping, THREE.MirroredRepeatWrapping);
const material = new THREE.MeshPhysicalMaterial({ color: 0xff8000, ior: 1.8, map, side: THREE.DoubleSide });

const strip = new THREE.BufferGeometry().copy(new THREE.PlaneGeometry(1, 2));
strip.setAttribute('skinIndex', new THREE.Uint8BufferAttribute([1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0], 4));
strip.setAttribute('skinWeight',
  new THREE.Uint8BufferAttribute([255, 0, 0, 0, 255, 0, 0, 0, 255, 0, 0, 0, 204, 51, 0, 0], 4, true));
strip.morphAttributes.position = [Object.assign(strip.attributes.position.clone().setZ(0, 1), { name: 'dent' })];
const skin = add('skin', new THREE.SkinnedMesh(strip, material)).translateX(1);
const [hip, knee] = [new THREE.Bone(), new THREE.Bone().translateY(0.5)];
skin.add(hip.add(knee)).updateMatrixWorld();
skin.bind(new THREE.Skeleton([hip, knee]));
scene.animations = [new THREE.AnimationClip('kick', 1, [
  new THREE.QuaternionKeyframeTrack(`${knee.uuid}.quaternion`, [0, 1], [0, 0, 0, 1, 0, 0, 0.6, 0.8]),
  new THREE.NumberKeyframeTrack('skin.morphTargetInfluences[dent]', [0, 0.75, 1], [0, 1, 0], THREE.InterpolateSmooth),
  new THREE.BooleanKeyframeTrack('lamp.visible', [0, 0.25], [true, false]),
])];

const packed = new THREE.InterleavedBuffer(Int16Array.of(7, 0, 0, 0, 7, 32767, 0, 0, 7, 0, -32768, 16384), 4);
const triangle = new THREE.BufferGeometry().setAttribute('position', new THREE.InterleavedBufferAttribute(packed, 3, 1, true));
triangle.addGroup(0, Infinity, 0);
Object.assign(add('pivoted', new THREE.Mesh(triangle, [material])).rotateY(1), { pivot: new THREE.Vector3(1, 2, 3) });

const plate = new THREE.Shape().moveTo(0, 0).lineTo(2, 0).quadraticCurveTo(2, 2, 0, 2);
plate.holes.push(new THREE.Path().absarc(0.7, 0.7, 0.3, 0, 2 * Math.PI, true));
add('extruded', new THREE.Mesh(new THREE.ExtrudeGeometry(plate, { curveSegments: 2, bevelEnabled: false }), material));
const path = new THREE.CatmullRomCurve3([[0, 0, 0], [1, 1, 0], [2, 0, 1]].map((p) => new THREE.Vector3(...p)), false, 'chordal');
const tube = new THREE.Mesh(new THREE.TubeGeometry(path, 3, 0.2, 3), material);
add('lod', new THREE.LOD()).addLevel(Object.assign(tube, { name: 'tube' }), 0).addLevel(new THREE.Object3D(), 9, 0.1);

const lamp = Object.assign(add('lamp', new THREE.SpotLight(0xffeedd, 30, 12, 0.5)), { target: skin, castShadow: true });
lamp.shadow.camera.near = 2;
add('eye', new THREE.PerspectiveCamera(35, 2)).translateZ(8);
scene.updateMatrixWorld();
const json = scene.toJSON();

const mixer = new THREE.AnimationMixer(scene);
mixer.clipAction(scene.animations[0]).play();
mixer.setTime(0.5);
scene.updateMatrixWorld();
json.object.userData = {};
scene.traverse((mesh) => {
  if (!mesh.isMesh) return;
  const corners = Array.from({ length: mesh.geometry.attributes.position.count }, (_, i) =>
    mesh.localToWorld(mesh.getVertexPosition(i, new THREE.Vector3())).toArray().map((x) => +x.toFixed(6)));
  json.object.userData[mesh.name] = [...new Set(corners.map(String))].map((corner) => corner.split(',').map(Number));
});
writeFileSync(new URL('export.json', import.meta.url), `${JSON.stringify(json)}\n`);
