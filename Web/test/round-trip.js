// Saves each scene of scenes.js through raster-capture.js in headless Chromium, and compares Raster's image with the canvas.
import assert from 'node:assert/strict';
import { execSync, spawnSync } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { chromium } from 'playwright-core';

const web = join(import.meta.dirname, '..');
const raster = process.env.RASTER ?? join(web, '../Cli/bin/Release/net10.0/raster');
const results = join(web, '../artifacts/capture');
// Rasterizers round vertices differently, so a few pixels along edges differ.
const MOST_OFF = 0.002;
const expectedWarnings = {
  model: [],
  room: [],
  edited: [],
  cascades: [],
  shader: ['ShaderMaterial "water" runs its own shaders, and is drawn plain grey'],
};

// Every request is answered from this folder, so there is no server and nothing reaches the network.
const origin = 'http://localhost';
const imports = { three: '/node_modules/three/build/three.module.js', 'three/addons/': '/node_modules/three/examples/jsm/' };
function answer(route) {
  const url = new URL(route.request().url());
  if (url.protocol === 'blob:') return route.continue();
  if (url.origin !== origin) return route.abort();
  const page = `<link rel="icon" href="data:,"><script type="importmap">${JSON.stringify({ imports })}</script>`;
  return route.fulfill(url.pathname === '/' ? { contentType: 'text/html', body: page } : { path: join(web, url.pathname) });
}

async function captureScene(browser, name) {
  const page = await browser.newPage();
  page.on('console', (message) => /error|warning/.test(message.type()) && !/ReadPixels|raster-capture/.test(message.text())
    && console.error(`  ${name}: ${message.text()}`));
  await page.route('**/*', answer);
  await page.goto(origin);
  const saved = ['json', 'png'].map(async (ending) => {
    const wanted = (download) => download.suggestedFilename() === `${name}.${ending}`;
    const download = await page.waitForEvent('download', { predicate: wanted, timeout: 300_000 });
    await download.saveAs(join(results, `${name}.${ending}`));
  });
  const running = page.evaluate(async (name) => (await import('/test/scenes.js')).run(name), name);
  const [outcome] = await Promise.all([running, ...saved]);
  await page.close();
  return outcome;
}

async function check(browser, name) {
  const { warnings, undisturbed } = await captureScene(browser, name);
  assert.deepEqual(warnings, expectedWarnings[name]);
  assert.ok(undisturbed, 'the page draws differently after the capture');

  const [json, canvas, ours] = ['json', 'png', 'raster.png'].map((ending) => join(results, `${name}.${ending}`));
  const { status, stderr, error } = spawnSync(raster, ['render', json, '-o', ours], { encoding: 'utf8' });
  assert.ifError(error);
  assert.equal(status, 0, stderr);
  const off = await shareOff(browser, canvas, ours), said = `${(100 * off).toFixed(2)}% of pixels differ`;
  if (name === 'shader') {
    assert.match(stderr, /ShaderMaterial "water"/);
    assert.ok(off > MOST_OFF, said);
  } else {
    assert.doesNotMatch(stderr, /warning/i);
    assert.ok(off <= MOST_OFF, said);
  }
  return said;
}

/** The share of pixels in which a channel of two PNG files is more than two levels apart. */
async function shareOff(browser, ...files) {
  const page = await browser.newPage();
  const share = await page.evaluate(async (encoded) => {
    const [a, b] = await Promise.all(encoded.map(async (base64) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))]));
      const paint = new OffscreenCanvas(image.width, image.height).getContext('2d');
      paint.drawImage(image, 0, 0);
      return paint.getImageData(0, 0, image.width, image.height).data;
    }));
    let off = 0;
    for (let at = 0; at < a.length; at += 4) off += [0, 1, 2, 3].some((c) => Math.abs(a[at + c] - b[at + c]) > 2);
    return a.length === b.length ? off / (a.length / 4) : 1;
  }, await Promise.all(files.map((file) => readFile(file, 'base64'))));
  await page.close();
  return share;
}

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execSync('command -v chromium || command -v google-chrome').toString().trim(),
  args: ['--use-gl=angle', '--use-angle=swiftshader', '--enable-unsafe-swiftshader', '--disable-gpu-watchdog'],
});
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(expectedWarnings)) {
  try {
    console.log(`ok    ${name}: ${await check(browser, name)}`);
  } catch (error) {
    console.log(`FAIL  ${name}: ${error.message}`);
    process.exitCode = 1;
  }
}
await browser.close();
