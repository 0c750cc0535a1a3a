// Has `raster verify` fail on a scene with an object named <script>, and uses the report in headless Chromium.
import assert from 'node:assert/strict';
import { execSync, spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';

const root = join(import.meta.dirname, '../..');
const raster = process.env.RASTER ?? join(root, 'Cli/bin/Release/net10.0/raster');
const results = join(root, 'artifacts/report');
const name = '<script>alert(1)</script><img src=x onerror=alert(2)><!--';

const box = (color, x, more) => ({
  type: 'Mesh', position: [x, 0, 0], geometry: { type: 'BoxGeometry' }, material: { type: 'MeshBasicMaterial', color }, ...more,
});
const scene = (visible, color = '#c86432') => JSON.stringify({
  renderer: { width: 120, height: 80 },
  camera: { position: [0, 0, 4] },
  scene: { background: '#102030', children: [box(color, 0, { name, visible }), box('white', 2)] },
});
const run = (...words) => spawnSync(raster, words, { cwd: results, stdio: ['ignore', 'ignore', 'inherit'] }).status;

mkdirSync(join(results, 'scenes'), { recursive: true });
for (const [file, ...drawn] of [['lacking', false], ['tinted', true, '#ca6432'], ['whole', true]]) {
  writeFileSync(join(results, 'scenes', `${file}.json`), scene(true));
  writeFileSync(join(results, 'drawn.json'), scene(...drawn));
  assert.equal(run('render', 'drawn.json', '-o', `shots/${file}.png`), 0);
}
assert.equal(run('verify', 'scenes', '--image', 'shots', '--label', name, '--report', 'report.html'), 1);

const executablePath = process.env.CHROMIUM ?? execSync('command -v chromium').toString().trim();
const browser = await chromium.launch({ executablePath, args: ['--disable-gpu'] });
try {
  const page = await browser.newPage(), troubles = [], url = pathToFileURL(join(results, 'report.html')).href;
  page.on('dialog', (dialog) => troubles.push(dialog.message()) && dialog.dismiss());
  page.on('pageerror', (error) => troubles.push(error.message));
  page.on('console', (message) => message.type() === 'error' && troubles.push(message.text()));
  page.on('request', (request) => request.url() === url || request.url().startsWith('data:') || troubles.push(request.url()));
  await page.goto(url);
  await page.locator('#picture').waitFor();

  const text = (selector) => page.locator(selector).innerText();
  const centre = () => document.getElementById('picture').getContext('2d').getImageData(60, 40, 1, 1).data.slice(0, 3).join();
  // The page's security policy forbids what waitForFunction does.
  const shows = async (color) => {
    for (const end = Date.now() + 30_000; (await page.evaluate(centre)) !== color; await page.waitForTimeout(50))
      assert.ok(Date.now() < end, `the picture never shows ${color}`);
  };
  const [expected, actual] = ['200,100,50', '16,32,48'];

  for (const selector of ['#causes', '#surfaces', '#device']) assert.ok((await text(selector)).includes(name), selector);
  assert.equal(await page.locator('script, img').count(), 2);

  await page.locator('#wipe').fill('1000');
  await shows(expected);
  await page.locator('#wipe').fill('0');
  await shows(actual);
  await page.click('[data-mode=flicker]');
  for (const color of [expected, actual, expected]) await shows(color);
  await page.click('[data-mode=verdict]');
  await shows('255,48,48');
  for (const mode of ['flip', 'difference']) {
    await page.click(`[data-mode=${mode}]`);
    assert.match(await page.evaluate(centre), /^25[12],/, `the ${mode} map is hot where the box is missing`);
  }

  await page.click('#stage');
  assert.match(await text('#pixel'), /Expected\s+200, 100, 50, 255\s+Actual\s+16, 32, 48, 255\s+Difference\s+-184, -68, -2, 0/);
  assert.match(await text('#pixel'), /Verdict\s+wrong/);
  const column = async () => Number(/Pixel\s+(\d+)/.exec(await text('#pixel'))[1]), before = await column();
  await page.keyboard.press('ArrowRight');
  assert.equal(await column(), before + 1);
  await page.screenshot({ path: join(results, 'report.png') });

  await page.click('#entries button:nth-child(2)');
  await page.getByText('in range, but its whole area errs this way').waitFor();

  await page.click('#entries button:last-child');
  assert.equal(await text('h1'), 'PASSED whole.json');
  assert.deepEqual(troubles, []);
  console.log('ok   the report');
} finally {
  await browser.close();
}
