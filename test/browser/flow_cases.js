'use strict';
// The cases of the flow diagram. run.js runs them with the others.

const assert = require('assert').strict;
const fs = require('fs');
const path = require('path');

const MODELS = 'test/trace/flow_models';
const SHIPS = ['--replay', path.join(__dirname, '../../examples/data/harbor.csv'), '--until', '672'];

/** In the page: each box's lines, by its name. */
const boxes = () => Object.fromEntries(Array.from(document.querySelectorAll('.flow-box'), (box) => [
  box.querySelector('title').textContent.split('\n')[0],
  Array.from(box.querySelectorAll('text'), (text) => text.textContent).join('|'),
]));

/** In the page: boxes and labels that overlap, texts that leave their box, and arrows that cross a box. */
function clashes() {
  const found = [];
  const frames = Array.from(document.querySelectorAll('.flow-box > rect:first-of-type, .flow-arrow rect'));
  const picture = document.querySelector('.flow-frame svg');
  const within = (a, b) => a.left >= b.left && a.right <= b.right && a.top >= b.top - 2 && a.bottom <= b.bottom + 2;
  const areas = frames.map((frame) => frame.getBoundingClientRect());
  areas.forEach((a, i) => {
    const texts = Array.from(frames[i].parentNode.querySelectorAll('text')).filter((text) => text.textContent);
    const meets = (b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    const fits = within(a, picture.getBoundingClientRect()) && texts.every((t) => within(t.getBoundingClientRect(), a));
    if (!fits || areas.slice(0, i).some(meets)) found.push(frames[i].parentNode.textContent);
  });
  for (const line of document.querySelectorAll('.flow-arrow path')) {
    const matrix = line.getScreenCTM();
    for (let along = line.getTotalLength(); along > 0; along -= 16) {
      const {x, y} = line.getPointAtLength(along).matrixTransform(matrix);
      const hit = areas.findIndex((a) => x > a.left + 1 && x < a.right - 1 && y > a.top + 1 && y < a.bottom - 1);
      if (hit >= 0 && frames[hit].parentNode !== line.parentNode) found.push(line.parentNode.textContent);
    }
  }
  return found;
}

function assertAgrees(box, metrics, name) {
  const shown = (pattern) => Number(pattern.exec(box)[1]);
  assert.ok(Math.abs(shown(/mean wait ([\d.]+)/) / metrics[`${name}.wait`].mean - 1) < 6e-3, box);
  assert.ok(Math.abs(shown(/([\d.]+)% busy/) - 100 * metrics[`${name}.utilization`].mean) <= 0.0501, box);
}

module.exports = {
  async 'the harbor\'s flow agrees with the JSON, and follows its slider'({write, open}) {
    const {page, results} = write('examples/harbor', ...SHIPS, '--warmup', '168');
    const {metrics} = results.scenarios[0];
    const tab = await open(page);
    const all = await tab.run(boxes);
    assert.deepEqual(Object.keys(all).sort(), ['Done', 'Ship', 'Waiting for tugs and the tide', 'berths', 'tugs']);
    assertAgrees(all.berths, metrics, 'berths');
    assert.match(all.berths, /^BOTTLENECK\|berths\|/);
    assert.ok(all.berths.endsWith(`|2 of 2 in use|${metrics['berths.longest_queue'].mean} waiting`), all.berths);
    assert.match(all.tugs, /while holding berths/);
    const fill = () => document.querySelector('.bottleneck .flow-gauge').getBBox().width;
    assert.ok(await tab.run(fill) > 100);
    await tab.click('#flow-time');
    await tab.press('Home', 36);
    assert.deepEqual(await tab.texts('#flow-clock'), ['At 0.00 hours, in the warm-up']);
    assert.match((await tab.run(boxes)).tugs, /\|2 of 3 in use/);  // the first ship docks
    await tab.click('#flow summary');
    assert.ok((await tab.texts('#flow td')).some((text) => text.includes(`${metrics.ships_served.mean} to Done`)));
  },

  async 'the flow agrees with a study that follows everyone to the end'({write, open}) {
    const {page, results} = write('examples/emergency_ward', '--replications', '1', '--until', '336');
    const all = await (await open(page)).run(boxes);
    for (const name of ['nurses', 'beds', 'doctors']) assertAgrees(all[name], results.scenarios[0].metrics, name);
  },

  async 'nothing overlaps in a flow diagram, on a desk or on a phone'({write, open}) {
    const models = [
      ['examples/harbor'], ['examples/harbor_network', '--replications', '1', '--until', '6000'], [MODELS, '--line'],
      [MODELS, '--count', '5'], [MODELS, '--count', '3000', '--until', '5'],
    ];
    for (const model of models) {
      const {page} = write(...model);
      assert.ok(fs.statSync(page).size < 5e6);
      for (const width of [1200, 360]) {
        const tab = await open(page, {width});
        assert.ok(Object.keys(await tab.run(boxes)).length >= 5);
        assert.deepEqual(await tab.run(clashes), [], `${model} at ${width}`);
        assert.ok(await tab.run(() => document.documentElement.scrollWidth) <= width);
      }
    }
  },

  async 'a name is shown as typed in the flow diagram'({write, open}) {
    const name = '<img src=x> &lt;';
    const tab = await open(write('test/trace/stations', '--name', name, '--named-jobs').page);
    assert.deepEqual(await tab.texts('.bottleneck .name'), [name]);
    assert.deepEqual(await tab.texts('#flow-verdict b'), [`Bottleneck: ${name}.`]);
    assert.equal(await tab.run(() => document.images.length), 0);
  },
};
