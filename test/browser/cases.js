'use strict';
// Each case also fails if its page writes to the console or asks for anything: see run.js.

const assert = require('assert').strict;
const {execFileSync} = require('child_process');
const fs = require('fs');
const path = require('path');

const HARBOR = 'examples/harbor';
const STATIONS = 'test/trace/stations';
const STUDY = ['--berths', '2,3,4', '--replications', '20', '--warmup', '48'];
const SHIPS = ['--replay', path.join(__dirname, '../../examples/data/harbor.csv'), '--until', '672'];

/** Whether `text` is `value`, rounded to the digits that it shows. */
function assertShows(text, value) {
  const digits = text.replace(/[,%]/g, '');
  const step = 10 ** -(digits.split('.')[1] || '').length;
  assert.ok(Math.abs(Number(digits) - value) <= step * 0.5001, `${text} is not ${value}`);
}

const overflow = () => document.documentElement.scrollWidth - document.documentElement.clientWidth;

module.exports = {
  async 'every figure on the page is that of the JSON'({write, open}) {
    const {page, results} = write(HARBOR, ...STUDY);
    const tab = await open(page);
    await tab.click('summary');
    const figures = await tab.run(() => Array.from(document.querySelectorAll('[data-figure]'), (figure) => {
      const row = figure.closest('tr');
      const label = figure.closest('#answer') ? figure.closest('.card').querySelector('h3') : row.cells[0];
      const unmarked = figure.innerText.replace(/^[!*~?]+ /, '');
      return [figure.dataset.figure.split(' ').map(Number), label.innerText, unmarked];
    }));
    for (const [[scenario, index], label, text] of figures) {
      const [name, metric] = Object.entries(results.scenarios[scenario].metrics)[index];
      const scale = metric.fraction ? 100 : 1;
      const [mean, halfWidth] = text.split(' ± ');
      const words = metric.label === name ? name.split('.')[0] : metric.label;
      assert.ok(label.startsWith(words) && label.includes(metric.unit || ''), `${label} is not ${name}`);
      if (metric.mean === null) assert.equal(text, 'no data');
      else assertShows(mean, scale * metric.mean);
      if (metric.half_width !== null) assertShows(halfWidth, scale * metric.half_width);
    }
    const all = 3 * Object.keys(results.scenarios[0].metrics).length;
    assert.equal(new Set(figures.map(([place]) => `${place}`)).size, all);
    assert.deepEqual(await tab.texts('.verdict p'), results.rankings.map((ranking) => ranking.sentence));
    assert.deepEqual(await tab.texts('#seed, #version'), [`${results.seed}`, `Holdfast ${results.version}`]);
    assert.ok((await tab.texts('#command'))[0].includes(STUDY.join(' ')));
  },

  async 'the charts agree with the JSON, and mark the warm-up'({write, open}) {
    const {page, results} = write(HARBOR, ...SHIPS, '--warmup', '168');
    const {metrics} = results.scenarios[0];
    const tab = await open(page);
    const [queue, use] = await tab.texts('#charts .card:first-child figcaption');
    assertShows(/average ([\d.]+)/.exec(queue)[1], metrics['berths.queue_length'].mean);
    assertShows(/average ([\d.]+)/.exec(use)[1], 100 * metrics['berths.utilization'].mean);
    assert.match(queue, /longest 7,/);  // as in the DEMOS manual
    assert.equal(await tab.run(() => document.querySelector('#charts .warmup').style.width), '25%');
    await tab.point('#charts .plot', 0.001);
    assert.match((await tab.texts('#tip'))[0], /^Queue length: 0\n/);
  },

  async 'the scrubber and the buttons drive the replay'({write, open}) {
    const tab = await open(write(HARBOR, ...SHIPS).page);
    const clock = async () => Number(/[\d.]+/.exec((await tab.texts('#clock'))[0])[0]);
    const waiting = await tab.texts('.station:first-child .chip.waited');
    const berthed = await tab.texts('.station:first-child .chip.held');
    assert.equal(waiting.length, 7);
    assert.equal(berthed.length, 2);
    const blocked = (await tab.texts('#cec tr')).filter((row) => row.includes('waits for 1 of berths'));
    assert.deepEqual(blocked.map((row) => /Ship \d+/.exec(row)[0]), waiting);

    await tab.click('#scrubber', 0.5);
    assert.ok(Math.abs(await clock() - 336) < 100);
    await tab.press('End', 35);
    assert.ok(await clock() > 660);
    await tab.press('Home', 36);
    assert.equal(await clock(), 0);
    assert.deepEqual(await tab.texts('.chip.held'), []);
    while (await clock() === 0) await tab.press('ArrowRight', 39);
    await tab.click('#back');
    assert.deepEqual(await tab.texts('.chip.held'), ['1Ship 1', '1Ship 1', '2Ship 1']);  // a berth and two tugs
    assert.ok((await tab.texts('#fec tr')).some((row) => row.startsWith('Ship 12.00')));  // docked at 2

    await tab.click('#play');
    await tab.until(() => document.getElementById('scrubber').valueAsNumber > 12);
    await tab.click('#play');
    const paused = await clock();
    await tab.point('#forward');  // which lets some frames pass
    assert.equal(await clock(), paused);
  },

  async 'the Gantt chart zooms, pans and tells of a bar'({write, open}) {
    const tab = await open(write(HARBOR, ...SHIPS).page);
    const firstWidth = () => tab.run(() => document.querySelector('#lanes .held').getBoundingClientRect().width);
    await tab.click('#zoom-all');
    await tab.point('#lanes .held');
    assert.match((await tab.texts('#tip'))[0], /^Ship 1\nHeld berths, no. 1\nFrom 0.00 to /);
    const before = await firstWidth();
    await tab.click('#zoom-in');
    assert.notEqual((await tab.texts('#lanes .axis span'))[0], '0');
    await tab.click('#pan', 0.001);
    assert.equal((await tab.texts('#lanes .axis span'))[0], '0');
    assert.ok(Math.abs(await firstWidth() - 2 * before) < 1);
  },

  async 'the Gantt chart shows when a resource is off shift'({write, open}) {
    const shop = ['--repairers', '2', '--day', '16', '--night-repairers', '0', '--warmup', '0', '--until', '48'];
    const tab = await open(write('examples/machine_shop', ...shop).page);
    await tab.click('#zoom-all');
    assert.deepEqual(await tab.texts('#lanes h3:first-of-type + .lanes .bar'), ['2', '0', '2', '0']);
    await tab.point('#lanes .closed');
    assert.match((await tab.texts('#tip'))[0], /^0 in service\nCapacity of repairers\nFrom 16.00 to 24.00/);
  },

  async 'a pool has named lanes, and a start gives days and clock times'({write, open}) {
    const tab = await open(write('test/trace/crew').page);
    await tab.click('#zoom-all');
    assert.deepEqual(await tab.texts('#lanes .unit'), ['Ann', 'Bo', 'Cyrus']);
    assert.ok((await tab.texts('#lanes .axis span')).includes('Tue 00:00'));
    await tab.point('#lanes .off');
    assert.match((await tab.texts('#tip'))[0],
        /^off duty\nAnn, of crew\nFrom 2026-03-02 Mon 14:00 to 2026-03-03 Tue 06:00: 16.00 hours/);
    assert.deepEqual(await tab.texts('.station .chip small'), ['Ann', 'Bo', 'Cyrus']);
    assert.match((await tab.texts('#clock'))[0], /^2026-03-0\d (Mon|Tue|Wed) \d\d:\d\d/);
    assert.deepEqual(await tab.texts('#time-shares tbody th'), ['crew', 'crew.Ann', 'crew.Bo', 'crew.Cyrus']);
  },

  async 'every kind of chart fits a phone, and keeps its texts as text'({build, folder, open}) {
    const page = path.join(folder, 'gallery.html');
    execFileSync(path.join(build, 'test/report/gallery'), [page, '<img src=x> "&amp;']);
    const tab = await open(page, {width: 360});
    assert.equal(await tab.run(overflow), 0);
    assert.deepEqual(await tab.texts('.tag'), ['<img src=x> "&amp;']);
    assert.equal(await tab.run(() => document.images.length), 0);
  },

  async 'a name is shown as typed'({write, open}) {
    for (const name of ['</script><b>x', '<!--<script>', '<img src=x onerror=alert(1)> &amp; "{{script}}"']) {
      const tab = await open(write(STATIONS, '--name', name, '--named-jobs').page);
      for (const place of ['#charts h3', '#lanes h3', '.station b']) assert.deepEqual(await tab.texts(place), [name]);
      assert.ok((await tab.texts('#figures th')).includes(`${name}: mean wait (minutes)`));
      for (const place of ['.chip.waited', '#cec th', '#log li', '#command']) {
        assert.ok((await tab.texts(place)).some((text) => text.includes(name)), place);
      }
      assert.equal(await tab.run(() => document.scripts.length + document.images.length), 2);
    }
  },

  async 'it fits a phone, turns dark, and prints dark on light'({write, open}) {
    const tab = await open(write(HARBOR, ...STUDY).page, {width: 360, dark: true});
    const isDark = () => tab.run(() => {
      const {color, backgroundColor} = getComputedStyle(document.body);
      return Number(/\d+/.exec(backgroundColor)[0]) < Number(/\d+/.exec(color)[0]);
    });
    assert.equal(await tab.run(overflow), 0);
    assert.equal(await tab.run(() => document.querySelector('#answer [data-figure]').getClientRects().length), 1);
    assert.ok(await isDark());
    const features = [{name: 'prefers-color-scheme', value: 'dark'}];
    await tab.send('Emulation.setEmulatedMedia', {media: 'print', features});
    assert.ok(!await isDark());
    assert.deepEqual(await tab.texts('button'), []);
  },

  async 'the answer needs no script'({write, open}) {
    const tab = await open(write(HARBOR, ...STUDY).page, {scripts: false});
    assert.deepEqual(await tab.texts('h2'),
        ['Answer', 'The sweep', 'Other figures', 'Still in the system at the end', 'How single cases vary',
          'Parameters', 'To reproduce this']);
    assert.ok((await tab.texts('.whisker')).length >= 3);
  },

  async 'ten million events fit in 5 MB, with their peak'({write, open}) {
    const {page, results} = write(STATIONS, '--until', '1700000');
    assert.ok(fs.statSync(page).size < 5e6);
    const tab = await open(page);
    const [note] = await tab.texts('#history .notes');
    assert.ok(Number(/([\d,]+) events are thinned/.exec(note)[1].replace(/,/g, '')) >= 1e7, note);
    const longest = results.scenarios[0].metrics['station.longest_queue'].mean;
    assert.ok((await tab.texts('#charts figcaption'))[0].includes(`longest ${longest},`));
    assert.match(await tab.run(() => document.getElementById('stretch').value), /^Around the longest queue/);
  },

  async 'long names, many resources and many scenarios fit in 5 MB and on a phone'({write, open}) {
    const loads = Array.from({length: 50}, (_, i) => 1.2 - i / 100).join();
    const {page} = write(STATIONS, '--name', '<'.repeat(500), '--named-jobs', '--count', '100', '--load', loads);
    assert.ok(fs.statSync(page).size < 5e6);
    assert.equal(await (await open(page, {width: 360})).run(overflow), 0);
  },
};
