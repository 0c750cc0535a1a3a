// Records what three.js itself computes, for the tests of the object model to compare with.
// Usage: node record.mjs PATH/TO/node_modules/three > values.json
import { pathToFileURL } from 'node:url';

const T = await import(pathToFileURL(`${process.argv[2]}/build/three.module.js`));
const values = {};
const keep = (name, numbers, digits = 13) => (values[name] = Array.from(numbers, (x) => +x.toPrecision(digits)));
const v2 = (x, y) => new T.Vector2(x, y), v3 = (x, y, z) => new T.Vector3(x, y, z);

const bends = [v3(0, 0, 0), v3(1, 2, 0.5), v3(3, 1, -1), v3(2, -1, 2)];
const blob = () => new T.Shape().moveTo(0, 0).lineTo(3, 0).quadraticCurveTo(4, 1, 3, 2).bezierCurveTo(2, 3, 1.5, 1, 1, 2)
  .splineThru([v2(0.2, 2.2), v2(-0.5, 1)]);
const plate = () => {
  const shape = new T.Shape([v2(-2, -1), v2(2.5, -1.2), v2(2, 1), v2(-2, 1.3), v2(-2, -1)]);
  shape.holes.push(new T.Path().absellipse(0.8, 0, 0.5, 0.3, 0, 2 * Math.PI, true, 0.4));
  shape.holes.push(new T.Path([v2(-1.5, -0.5), v2(-0.6, -0.4), v2(-1, 0.5)]));
  return shape;
};
const edited = (geometry, edit) => (edit(geometry), geometry);

const geometries = {
  box: new T.BoxGeometry(1, 2, 3, 2, 1, 3),
  insideOutBox: new T.BoxGeometry(-1, 2, 3),
  plane: new T.PlaneGeometry(2, 3, 3, 2),
  circle: new T.CircleGeometry(2, 5, 0.3, 4),
  ring: new T.RingGeometry(0.4, 2, 4, 2, 0.3, 4),
  sphere: new T.SphereGeometry(2, 5, 3),
  spherePatch: new T.SphereGeometry(2, 1, 1, 0.2, 3, 0.4, 1.5),
  cylinder: new T.CylinderGeometry(0.5, 1.5, 2, 4, 2, false, 0.3, 5),
  openCylinder: new T.CylinderGeometry(1, 0, 2, 3, 2, true),
  cone: new T.ConeGeometry(1.5, 2, 4, 2),
  capsule: new T.CapsuleGeometry(0.5, 2, 2, 4, 2),
  torus: new T.TorusGeometry(2, 0.5, 3, 4, 5, 0.2, 4),
  torusKnot: new T.TorusKnotGeometry(2, 0.3, 7, 3, 3, 2),
  lathe: new T.LatheGeometry([v2(0, -1), v2(1, -0.5), v2(0.4, 0.6), v2(0.8, 1)], 3, 0.2, 4),
  tetrahedron: new T.TetrahedronGeometry(2, 1),
  octahedron: new T.OctahedronGeometry(2, 1),
  icosahedron: new T.IcosahedronGeometry(2, 1),
  dodecahedron: new T.DodecahedronGeometry(2),
  tube: new T.TubeGeometry(undefined, 4, 0.3, 3),
  closedTube: new T.TubeGeometry(new T.CatmullRomCurve3(bends, true), 6, 0.3, 3, true),
  shape: new T.ShapeGeometry(blob(), 3),
  shapesWithHoles: new T.ShapeGeometry([plate(), blob()], 3),
  extrude: new T.ExtrudeGeometry(undefined, { bevelSegments: 2 }),
  extrudeWithHoles: new T.ExtrudeGeometry(plate(), { curveSegments: 2, depth: 2, bevelSegments: 1, bevelOffset: -0.02 }),
  extrudeAlongPath: new T.ExtrudeGeometry(undefined, { steps: 3, extrudePath: new T.CatmullRomCurve3(bends) }),
  edges: new T.EdgesGeometry(new T.CylinderGeometry(1, 1, 2, 8, 1, false, 0, 5), 40),
  wireframe: new T.WireframeGeometry(new T.BoxGeometry(1, 2, 3)),
  computedFrames: edited(new T.TorusGeometry(2, 0.5, 3, 4), (g) => (g.computeVertexNormals(), g.computeTangents())),
  transformed: new T.ConeGeometry(1, 2, 3).scale(1, 2, 3).rotateX(0.4).translate(1, 0, 0).toNonIndexed(),
};
for (const [name, geometry] of Object.entries(geometries)) {
  for (const [key, { array }] of Object.entries(geometry.attributes)) keep(`${name}.${key}`, Array.from(array, (x) => +x.toFixed(6)), 6);
  keep(`${name}.index`, geometry.index?.array ?? []);
  keep(`${name}.groups`, geometry.groups.flatMap((group) => [group.start, group.count, group.materialIndex]));
}

for (const type of ['centripetal', 'chordal', 'catmullrom'])
  keep(type, new T.CatmullRomCurve3(bends, false, type, 0.3).getSpacedPoints(7).flatMap((p) => p.toArray()));
keep('path', blob().arc(1, 0, 0.5, 1, 4, true).closePath().getSpacedPoints(9).flatMap((p) => p.toArray()));

for (const order of ['XYZ', 'YXZ', 'ZXY', 'ZYX', 'YZX', 'XZY']) {
  keep(`quaternion.${order}`, new T.Quaternion().setFromEuler(new T.Euler(0.3, -1.1, 2.5, order)).toArray());
  keep(`euler.${order}`, new T.Euler().setFromQuaternion(new T.Quaternion(1, -2, 3, 4).normalize(), order).toArray().slice(0, 3));
}
for (const css of ['tomato', '#1a8', '#c0ffee', 'rgb(10, 200, 300)', 'rgb(10%, 50%, 99%)', 'hsl(200, 60%, 30%)', 'hsl(-20, 90%, 70%)'])
  keep(css, new T.Color(css).toArray());
keep('seededRandom', [T.MathUtils.seededRandom(7), T.MathUtils.seededRandom(), T.MathUtils.seededRandom()]);

for (const camera of [Object.assign(new T.PerspectiveCamera(40, 1, 0.5, 90), { filmOffset: 3 }), new T.OrthographicCamera(-1, 3, 2, -5, 1, 9)]) {
  camera.zoom = 1.5;
  camera.setViewOffset(300, 200, 40, 30, 100, 120);
  keep(camera.type, camera.projectionMatrix.elements);
}
for (const node of [new T.Object3D(), new T.PerspectiveCamera()]) {
  const parent = new T.Group().add(node);
  parent.rotation.set(0.2, 0.7, -0.4);
  parent.scale.set(2, 2, 2);
  node.position.set(1, 2, 3);
  node.pivot = v3(0.5, 0, 0.25);
  node.lookAt(-2, 1, 0.5);
  parent.updateMatrixWorld();
  keep(`lookAt.${node.type}`, node.matrixWorld.elements);
}
keep('lookAt.down', new T.Matrix4().lookAt(v3(0, 5, 0), v3(0, 0, 0), v3(0, 1, 0)).elements);

const setUps = {
  repeat: () => {},
  backwards: (action) => (action.timeScale = -1.5),
  pingPong: (action) => action.setLoop(T.LoopPingPong, Infinity),
  once: (action) => action.setLoop(T.LoopOnce),
  clamped: (action) => (action.setLoop(T.LoopRepeat, 2).clampWhenFinished = true),
  faint: (action) => (action.weight = 0.3),
  blended: (action, mixer, other) => (mixer.clipAction(other).play().weight = 2),
  additive: (action, mixer, other) => (mixer.clipAction(other, undefined, T.AdditiveAnimationBlendMode).play().weight = 0.5),
};
for (const [name, setUp] of Object.entries(setUps)) {
  keep(`mixer.${name}`, [0.2, 1.1, 1.9, 2.3, 3.7, 4.5].flatMap((time) => {
    const node = new T.Object3D(), mixer = new T.AnimationMixer(node);
    node.position.set(7, 8, 9);
    const action = mixer.clipAction(new T.AnimationClip('a', -1, [
      new T.VectorKeyframeTrack('.position', [0, 0.5, 1.5, 2], [0, 0, 0, 1, 2, 3, -1, 0, 5, 2, 2, 2], T.InterpolateSmooth),
      new T.QuaternionKeyframeTrack('.quaternion', [0.5, 2], [0, 0.6, 0, 0.8, -0.8, 0, 0, -0.6]),
      new T.NumberKeyframeTrack('.scale[y]', [0, 1, 2], [2, 3, 4], T.InterpolateDiscrete),
    ])).play();
    setUp(action, mixer, new T.AnimationClip('b', -1, [
      new T.VectorKeyframeTrack('.position', [0, 3], [1, 1, 1, 4, -2, 0]),
      new T.QuaternionKeyframeTrack('.quaternion', [0, 3], [0, 0, 0, 1, 0, 0, 0.6, 0.8]),
    ]));
    mixer.setTime(time);
    return [...node.position, ...node.quaternion, node.scale.y];
  }), 7);
}

const knot = new T.Mesh(new T.TorusKnotGeometry(), new T.MeshBasicMaterial({ side: T.DoubleSide }));
knot.rotation.set(0.3, 1.2, 0);
knot.scale.set(1, 2, 1.5);
knot.updateMatrixWorld();
const eye = new T.PerspectiveCamera(50, 1.5), caster = new T.Raycaster();
eye.position.set(0, 0.5, 7);
eye.updateMatrixWorld();
caster.setFromCamera(v2(0.05, 0.25), eye);
keep('raycast', caster.intersectObject(knot).flatMap((hit) => [hit.distance, hit.faceIndex, ...hit.point, ...hit.uv]), 7);

console.log(`{\n${Object.entries(values).map(([name, numbers]) => `"${name}": ${JSON.stringify(numbers)}`).join(',\n')}\n}`);
