// `npm run bench:editor -- [--server-only] [LARGE.dat-s]`: how soon the editor answers a click and an edit.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { ROOT } from '../../scripts/editor/paths.mjs';
import { withScratch } from '../../scripts/editor/scratch.mjs';
import { withWorkbench } from '../editor/workbench.mjs';
import { connect } from '../lsp/client.mjs';

const REPEATS = 9;
/** As between a user's clicks. It lets the server finish what it does in the background. */
const SETTLE_MS = 2000;
const ILL_POSED = ['duality-gap', 'no-interior', 'unattained', 'weakly-infeasible'];

const { values, positionals } = parseArgs({
  options: { 'server-only': { type: 'boolean' } },
  allowPositionals: true,
});
const examples = fs
  .readdirSync(path.join(ROOT, 'examples'))
  .filter((name) => /\.(dat-s|sdp\.json)$/.test(name) && !ILL_POSED.includes(path.parse(name).name));

async function row(name, measure) {
  const times = [];
  for (let k = 0; k < REPEATS; k++) times.push(await measure(k));
  const sorted = times.toSorted((a, b) => a - b);
  const cells = [times[0], sorted[REPEATS >> 1], sorted.at(-1)].map((time) => time.toFixed(0));
  console.log(`| ${[name, ...cells].join(' | ')} |`);
}

function heading(title) {
  console.log(`\n| ${title} | first, ms | median of ${REPEATS} | slowest |\n| --- | ---: | ---: | ---: |`);
}

async function timed(work) {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

async function throughServer(large) {
  const editor = await connect({ initializationOptions: { solves: true } });
  await sleep(SETTLE_MS);
  heading('Request to report, through the server');
  for (const name of examples) {
    const text = fs.readFileSync(path.join(ROOT, 'examples', name), 'utf8');
    await row(name, () =>
      timed(async () => {
        const outcome = await editor.run({ uri: `untitled:${name}`, text });
        if (outcome.kind !== 'done') throw new Error(`${name}: ${outcome.message}`);
      }),
    );
  }
  if (large) {
    const [uri, text] = ['untitled:large', fs.readFileSync(large, 'utf8')];
    const middle = { line: text.split('\n').length >> 1, character: 0 };
    await editor.open(uri, text);
    heading('Edit to diagnostics');
    // Typing a stray letter and deleting it, so that every edit changes the diagnostics.
    await row(path.basename(large), async (k) => {
      await sleep(SETTLE_MS / 4);
      const range = { start: middle, end: { ...middle, character: k % 2 } };
      return timed(() => editor.edit(uri, k % 2 ? '' : 'x', range));
    });
  }
  await editor.close();
}

/** Both ends are stamped inside the browser, so Playwright's own delays do not count. */
async function clickToVerdict({ page, panel, lens }) {
  await page.evaluate(() => {
    const stamp = () => (globalThis.clicked = Date.now());
    globalThis.addEventListener('pointerup', stamp, { capture: true, once: true });
  });
  const body = panel.locator('body');
  await body.evaluate((element) => {
    const old = element.querySelector('article');
    globalThis.painted = new Promise((resolve) => {
      new globalThis.MutationObserver((_, observer) => {
        if (element.querySelector('article') === old) return;
        observer.disconnect();
        globalThis.requestAnimationFrame(() => resolve(Date.now()));
      }).observe(element, { childList: true, subtree: true });
    });
  });
  await lens('Solve');
  return (await body.evaluate(() => globalThis.painted)) - (await page.evaluate(() => globalThis.clicked));
}

async function throughEditor() {
  await withScratch(async (home) => {
    await withWorkbench(home, {}, async (workbench) => {
      heading('Click to verdict, with the panel open');
      for (const name of examples) {
        await workbench.open(name);
        await workbench.lens('Solve');
        await workbench.verdict(/./);
        await sleep(SETTLE_MS);
        await row(name, () => sleep(SETTLE_MS / 10).then(() => clickToVerdict(workbench)));
        await workbench.closePanel();
      }
    });
  });
}

await throughServer(positionals[0]);
if (!values['server-only']) await throughEditor();
