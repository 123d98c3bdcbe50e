'use strict';
// The map, on the model of port.cpp, whose comments say who is where at what time.

const assert = require('assert').strict;
const fs = require('fs');

const PORT = 'test/trace/port';

function goTo(tab, time) {
  return tab.run((to) => {
    const scrubber = document.getElementById('map-scrubber');
    scrubber.value = to;
    scrubber.dispatchEvent(new Event('input'));
  }, time);
}

const timeOf = (tab) => tab.run(() => document.getElementById('map-scrubber').valueAsNumber);

/**
 * The movers as they are drawn, with their middles in the model's coordinates. Those come from where the roads are
 * drawn, which span x from 0 to 1000 and y from 0 to 400.
 */
function moversOf(tab) {
  return tab.run(() => {
    const roads = document.querySelector('.map-links').getBBox();
    return Array.from(document.querySelectorAll('#map-field .mover'), (mover) => {
      const {e, f} = mover.transform.baseVal.consolidate().matrix;
      return {x: (e - roads.x) / roads.width * 1000, y: 400 - (f - roads.y) / roads.height * 400,
              state: mover.classList[1]};
    });
  });
}

/** Each of `expected` is [x, y, state]. One on a road keeps a few pixels to the right, which `aside` allows for. */
async function assertMovers(tab, time, expected) {
  await goTo(tab, time);
  const movers = await moversOf(tab);
  assert.equal(movers.length, expected.length, `at ${time}: ${JSON.stringify(movers)}`);
  for (const [x, y, state, aside = ''] of expected) {
    const near = (mover) => Math.abs(mover.x - x) < (aside === 'x' ? 12 : 0.5) &&
        Math.abs(mover.y - y) < (aside === 'y' ? 20 : 0.5) && mover.state === state;
    assert.ok(movers.some(near), `at ${time}, no ${state} one at ${x}, ${y}: ${JSON.stringify(movers)}`);
  }
}

const statesOf = (tab) => tab.run(() =>
  Array.from(document.querySelectorAll('#map .contents'), (each) => each.getAttribute('aria-label')).sort());

/** Labels that overlap another, or reach beyond the field. */
function clashes() {
  const field = document.getElementById('map-field').getBoundingClientRect();
  const labels = Array.from(document.querySelectorAll('#map-labels > *'));
  return labels.filter((label) => {
    const a = label.getBoundingClientRect();
    const meets = (b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    return a.left < field.left || a.right > field.right || a.top < field.top || a.bottom > field.bottom ||
        labels.some((other) => other !== label && meets(other.getBoundingClientRect()));
  }).map((label) => label.textContent);
}

module.exports = {
  async 'on the map, all are where they should be'({write, open}) {
    const tab = await open(write(PORT).page);
    const [atQuay, atYard] = [[1000, 0, 'empty'], [1000, 400, 'empty']];
    await assertMovers(tab, 1, [[0, 0, 'full'], atQuay, atYard]);
    await assertMovers(tab, 2.5, [[150, 0, 'full', 'y'], atQuay, atYard]);
    // The box is 40 long, and its front covers 360 in 9 hours.
    await assertMovers(tab, 4.25, [[700, 0, 'full', 'y'], atQuay, atYard, [370, 400, 'full']]);
    await assertMovers(tab, 7, [[1000, 0, 'full'], [1000, 200, 'full', 'x'], [1000, 400, 'down'], [260, 400, 'full']]);
    const stopped = [[1000, 300, 'full', 'x'], [1000, 400, 'down']];
    await assertMovers(tab, 10.5, [[500, 0, 'full', 'y'], ...stopped, [120, 400, 'full']]);
    await assertMovers(tab, 14, [...stopped, [20, 400, 'full']]);
  },

  async 'the map shows states, queues and a closed link, and has a legend'({write, open}) {
    const tab = await open(write(PORT).page);
    const closed = () => tab.run(() => document.querySelector('.map-closed').getTotalLength() > 0);
    await goTo(tab, 1);
    assert.deepEqual(await statesOf(tab),
        ['carts: 2 idle', 'channel: closed, 1 waiting', 'cranes: 4 idle', 'yard: 1 busy, 3 waiting']);
    assert.ok(await closed());
    assert.equal((await tab.texts('#map-field .waiter')).length, 4);
    await goTo(tab, 7);
    assert.deepEqual(await statesOf(tab), ['carts: 1 idle, 1 down', 'channel: 1 idle, 0 waiting',
                                           'cranes: 2 busy, 1 idle, 1 down', 'yard: 1 busy, 1 waiting']);
    assert.ok(!await closed());
    assert.deepEqual(await tab.texts('#map-tray b'), ['carts']);
    assert.deepEqual((await tab.texts('#map-legend > span')).map((text) => text.trim()), [
      'Ship', 'carts, loaded', 'carts, empty', 'carts, down', 'box', 'busy', 'idle', 'down', 'waiting', 'closed',
    ]);
    assert.match((await tab.texts('#map .notes'))[0], /It shows the whole run, 0 to 16 hours\./);
  },

  async 'the map plays, scrubs and zooms, by pointer and by keys'({write, open}) {
    const tab = await open(write(PORT).page);
    await tab.click('#map-scrubber', 0.25);
    assert.ok(Math.abs(await timeOf(tab) - 4) < 0.4);
    await tab.press('Home', 36);
    assert.deepEqual(await tab.texts('#map-clock'), ['Time 0.00 hours']);
    await tab.run(() => document.getElementById('map-speed').value = '1');
    await tab.press('ArrowRight', 39);
    assert.equal(await timeOf(tab), 0.2);

    await goTo(tab, 2);
    await tab.click('#map-play');
    await tab.until(() => document.getElementById('map-scrubber').valueAsNumber > 2.2);
    await tab.click('#map-field');
    await tab.press(' ', 32);
    const paused = await timeOf(tab);
    await tab.point('#map-in');  // which lets some frames pass
    assert.equal(await timeOf(tab), paused);
    const ship = (await moversOf(tab)).find((mover) => mover.state === 'full' && mover.y < 20);
    if (paused < 4) assert.ok(Math.abs(ship.x - 300 * (paused - 2)) < 0.5);
    await goTo(tab, 15.9);
    await tab.click('#map-play');
    await tab.until(() => document.getElementById('map-play').textContent === 'Play');
    assert.equal(await timeOf(tab), 16);

    await tab.click('#map-busiest');
    assert.equal(await timeOf(tab), 0);
    await goTo(tab, 5.5);
    await tab.click('#map-steps');
    assert.deepEqual(await tab.texts('#clock'), ['Time 5.00 hours']);

    const width = () => tab.run(() => document.querySelector('.map-belts').getBBox().width);
    const whole = await width();
    await tab.click('#map-field');
    await tab.press('+', 187);
    assert.notEqual(await width(), whole);
    await tab.click('#map-all');
    assert.equal(await width(), whole);
  },

  async 'the map names what is pointed at, as it was typed'({write, open}) {
    const [yard, cargo] = ['</script><b>x', '<img src=x onerror=alert(1)> "{{script}}"'];
    const tab = await open(write(PORT, '--yard', yard, '--cargo', cargo).page);
    const tipOf = async (selector) => (await tab.point(selector), (await tab.texts('#tip'))[0]);
    await goTo(tab, 7);
    assert.equal(await tipOf('#map-field .mover.down'), `carts.2, down\nAt ${yard}\nEmpty`);
    assert.equal(await tipOf('#map-field .mover[transform*="rotate(-90)"]'),
        `carts.1\nFrom quay to ${yard}\nCarries ${cargo}`);
    assert.ok((await tab.texts('#map-labels b')).includes(yard));
    assert.ok((await tab.texts('#map-legend > span')).includes(` ${cargo}`));
    assert.equal(await tab.run(() => document.scripts.length + document.images.length), 2);
  },

  async 'on a phone, in the dark, the map loses no state and its labels do not overlap'({write, open}) {
    const {page} = write(PORT, '--yard', 'a yard with a very long name '.repeat(9));
    for (const width of [1200, 360]) {
      const tab = await open(page, {width, dark: true});
      assert.deepEqual(await tab.run(clashes), []);
      assert.equal((await tab.texts('#map .map-card')).length, 4);
      assert.equal(await tab.run(() => document.documentElement.scrollWidth), await tab.run(() =>
        document.documentElement.clientWidth));
      const paper = await tab.run(() => getComputedStyle(document.getElementById('map-field')).backgroundColor);
      assert.ok(Number(/\d+/.exec(paper)[0]) < 64);
    }
  },

  async 'a million motions of 1,000 vehicles on 10,000 places fit in 5 MB'({write, open}) {
    const {page} = write(PORT, '--grid', '100', '--until', '200');
    assert.ok(fs.statSync(page).size < 5e6);
    const tab = await open(page);
    assert.equal((await tab.texts('#map-field .mover')).length, 1000);
    const notes = await tab.texts('#map .notes p');
    assert.equal(notes.length, 1);
    assert.ok(Number(/It shows only 0 to ([\d.]+) hours/.exec(notes[0])[1]) > 5);
    for (let i = 0; i < 4; ++i) await tab.click('#map-in');
    assert.ok((await tab.texts('#map-labels > *')).includes('aisle 50, bay 50'));
    assert.deepEqual(await tab.run(clashes), []);
  },

  async 'the terminal shows ships come, be worked and leave, right after the answer'({write, open}) {
    const tab = await open(write('examples/container_terminal', '--replications', '1').page);
    assert.equal(await tab.run(() => document.getElementById('answer').nextElementSibling.id), 'map');
    assert.deepEqual(await tab.run(clashes), []);
    const ways = await tab.run(() => {
      const {legs, movers, places, texts} = JSON.parse(document.getElementById('recording').text).map;
      const first = movers.findIndex(([, kind]) => texts[kind] === 'ship');
      return legs.filter((leg) => leg[1] === first && leg[5] > 0).map((leg) => places[leg[4]][0]);
    });
    assert.deepEqual(ways, ['basin', 'berth 1', 'basin', 'sea']);
  },

  async 'a model with no places has no map'({write, open}) {
    assert.deepEqual(await (await open(write('test/trace/crew').page)).texts('#map'), []);
  },
};
