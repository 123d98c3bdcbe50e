'use strict';
// Opens the pages that models write in a real browser. Usage: node test/browser/run.js BUILD_DIR

const assert = require('assert').strict;
const {execFileSync} = require('child_process');
const fs = require('fs');
const os = require('os');
const path = require('path');
const {Chromium} = require('./chromium');

const cases = {...require('./cases'), ...require('./map_cases'), ...require('./flow_cases')};

async function runCase(browser, build, folder, check) {
  const tabs = [];
  const tools = {
    build,
    folder,
    /** Runs a model, and gives its page and its JSON. */
    write(program, ...flags) {
      const [page, json] = ['page.html', 'results.json'].map((name) => path.join(folder, name));
      const stdio = ['ignore', 'ignore', 'pipe'];  // the report can be larger than Node's buffer
      execFileSync(path.join(build, program), [...flags, '--html', page, '--json', json], {stdio});
      return {page, results: JSON.parse(fs.readFileSync(json, 'utf8'))};
    },
    async open(page, options) {
      tabs.push(await browser.open(page, options));
      return tabs[tabs.length - 1];
    },
  };
  try {
    await check(tools);
    for (const tab of tabs) {
      assert.deepEqual(tab.errors, [], 'the console must stay empty');
      assert.deepEqual(tab.requests.filter((url) => url !== 'data:,'), [tab.url], 'the page must ask for nothing');
    }
  } finally {
    for (const tab of tabs) await tab.close();
  }
}

async function main(build) {
  const programs = [
    'examples/harbor', 'examples/machine_shop', 'test/trace/stations', 'test/trace/crew', 'test/report/gallery',
    'examples/emergency_ward', 'examples/harbor_network', 'test/trace/flow_models', 'test/trace/port',
    'examples/container_terminal',
  ];
  execFileSync('ninja', ['-C', build, ...programs], {stdio: 'inherit'});
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'holdfast-pages-'));
  const browser = new Chromium();
  let failed = 0;
  for (const [name, check] of Object.entries(cases)) {
    try {
      await runCase(browser, path.resolve(build), folder, check);
      console.log(`ok      ${name}`);
    } catch (error) {
      ++failed;
      console.log(`FAILED  ${name}\n${error.stack}`);
    }
  }
  await browser.close();
  fs.rmSync(folder, {recursive: true});
  console.log(`${Object.keys(cases).length - failed} passed, ${failed} failed`);
  process.exitCode = failed > 0 ? 1 : 0;
}

if (process.argv.length === 3) {
  main(process.argv[2]);
} else {
  console.error('Usage: node test/browser/run.js BUILD_DIR');
  process.exitCode = 2;
}
