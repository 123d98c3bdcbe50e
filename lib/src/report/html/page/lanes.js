/* global make, place, showNumber, warmupShade, makeDrawing, steps */
/* exported groupsOf, drawGroup */
'use strict';
// The rows of the Gantt chart: a lane for each unit of a resource or a pool,
// one for its capacity if that varies, and as many as its queue needs.

/**
 * @typedef {'held' | 'capacity' | 'waited'} Kind
 * @typedef {{component: number, kind: Kind, lanes: Span[][], crowded: boolean, usual: string,
 *            absences?: Span[][]}} Group
 * @typedef {object} View
 * @property {Stretch} stretch
 * @property {number} from
 * @property {number} to
 * @property {number} pixels
 * @property {number[]} ticks
 * @property {Map<Element, Span[]>} bars what each bar stands for
 */

const MOST_WAITING_LANES = 30;

const classOf = (/** @type {string} */ name) => name.replace(/\d+$/, '');

/**
 * @param {string[]} names
 * @returns {string}
 */
function usualClass(names) {
  /** @type {Map<string, number>} */
  const counts = new Map([['', 0]]);
  for (const name of names.map(classOf)) counts.set(name, (counts.get(name) || 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0][0];
}

/**
 * Each wait takes the first lane that is free. If that needs too many, they form one crowd.
 * @param {Span[]} waits in order of their starts
 * @returns {{lanes: Span[][], crowded: boolean}}
 */
function packWaits(waits) {
  /** @type {Span[][]} */
  const lanes = [];
  for (const span of waits) {
    const free = lanes.find((lane) => lane[lane.length - 1][4] <= span[3]);
    if (free) free.push(span);
    else lanes.push([span]);
    if (lanes.length > MOST_WAITING_LANES) return {lanes: [waits], crowded: true};
  }
  return {lanes, crowded: false};
}

/**
 * @param {Recording} recording
 * @param {Stretch} stretch
 * @returns {Group[]}
 */
function groupsOf(recording, stretch) {
  const spans = stretch.spans.filter((span) => span[4] > span[3]).sort((a, b) => a[3] - b[3]);
  return recording.components.flatMap(/** @returns {Group[]} */ ({labels}, component) => {
    const own = spans.filter((span) => span[0] === component && span[1] >= 0);
    const capacities = spans.filter((span) => span[0] === component && span[1] === -1);
    const absences = labels.map((_, i) => spans.filter((span) => span[0] === component && span[1] === -2 - i));
    /** @type {Span[][]} */
    const units = Array.from({length: Math.max(labels.length, ...own.map((span) => span[1])) + 1}, () => []);
    for (const span of own) units[span[1]].push(span);
    const usual = usualClass(own.map((span) => stretch.texts[span[2]]));
    return [
      {component, usual: '', kind: 'capacity', lanes: capacities.length > 0 ? [capacities] : [], crowded: false},
      {component, usual, kind: 'held', lanes: units.slice(1), crowded: false, absences},
      {component, usual, kind: 'waited', ...packWaits(units[0])},
    ];
  }).filter((group) => group.lanes.length > 0);
}

/**
 * The spans of a lane that are in view. Those too narrow to see are joined with their like, never dropped.
 * @param {Span[]} lane
 * @param {View} view
 * @returns {{start: number, end: number, spans: Span[]}[]}
 */
function barsOf(lane, {from, to, pixels}) {
  const pixel = (to - from) / pixels;
  const bars = [];
  let joins = false;
  for (const span of lane) {
    const [, , , start, end] = span;
    if (end <= from || start >= to) continue;
    const narrow = end - start < 3 * pixel;
    const last = bars.length - 1;
    if (last >= 0 && joins && narrow && start - bars[last].end < pixel) {
      bars[last].end = end;
      bars[last].spans.push(span);
    } else {
      bars.push({start, end, spans: [span]});
    }
    joins = narrow;
  }
  return bars;
}

/**
 * The name, or only its number, if there is room. Half a number would mislead, and so would the bare number of
 * a "RushOrder 2" among orders.
 * @param {string} name
 * @param {string} usual the class of most
 * @param {number} pixels
 * @returns {string}
 */
function labelFor(name, usual, pixels) {
  const room = Math.floor((pixels - 4) / 6.8);
  if (name.length <= room) return name;
  const number = /\d+$/.exec(name);
  if (number) {
    const short = (classOf(name) === usual ? '' : Array.from(name)[0]) + number[0];
    return short.length <= room ? short : '';
  }
  return room >= 4 ? `${Array.from(name).slice(0, room - 1).join('')}…` : '';
}

/**
 * @param {Group} group
 * @param {string[]} labels
 * @param {number} height of a lane, in pixels
 * @returns {HTMLElement}
 */
function laneNames({kind, lanes}, labels, height) {
  if (kind !== 'held') return make('div', 'lane-names', make('span', '', kind === 'waited' ? 'waiting' : kind));
  const every = Math.ceil(14 / height);
  const names = lanes.map((_, i) => {
    const name = make('span', 'unit', labels[i] || `no. ${showNumber(i + 1)}`);
    name.title = labels[i] || '';
    return place(name, {top: i / lanes.length});
  });
  return make('div', 'lane-names', ...names.filter((_, i) => i % every === 0));
}

/**
 * How many wait at each time. Each column shows the most in its time, so no peak is lost.
 * @param {Span[]} waits
 * @param {View} view
 * @returns {HTMLElement}
 */
function drawCrowd(waits, view) {
  const {from, to} = view;
  const changes = waits.flatMap((span) => [[span[3], 1], [span[4], -1]]).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const columns = [];
  let most = 0;
  for (let column = 0, count = 0, next = 0; column < 500; ++column) {
    const [start, end] = [column, column + 1].map((edge) => from + (to - from) * edge / 500);
    for (; next < changes.length && changes[next][0] <= start; ++next) count += changes[next][1];
    columns.push(count);
    for (; next < changes.length && changes[next][0] < end; ++next) {
      columns[column] = Math.max(columns[column], count += changes[next][1]);
    }
    most = Math.max(most, columns[column]);
  }
  const xs = [...columns.keys(), columns.length].map((column) => 2 * column);
  const line = steps(xs, columns.map((count) => Math.round(1000 - 1000 * count / (most || 1))));
  const {svg, draw} = makeDrawing();
  draw('area', ['0,1000', ...line, '1000,1000']);
  draw('line', line);
  const field = make('div', 'field crowd queue', svg);
  view.bars.set(field, waits);
  return make('div', 'lanes', make('div', 'lane-names', make('span', '', `up to ${showNumber(most)} waiting`)), field);
}

/**
 * @param {Recording} recording
 * @param {Group} group
 * @param {View} view
 * @returns {HTMLElement}
 */
function drawGroup(recording, group, view) {
  if (group.crowded) return drawCrowd(group.lanes[0], view);
  const {from, to, stretch} = view;
  const height = Math.max(4, Math.min(group.kind === 'held' ? 22 : 17, Math.floor(260 / group.lanes.length)));
  const share = (/** @type {number} */ time) => Math.max(0, Math.min(1, (time - from) / (to - from)));
  const field = make('div', 'field', ...view.ticks.map((time) => place(make('div', 'tick'), {left: share(time)})));
  field.append(...warmupShade(recording, from, to));
  field.style.height = `${height * group.lanes.length}px`;
  field.style.lineHeight = `${height - 3}px`;
  // Absences are drawn first, so that work in overtime lies over them.
  for (const [row, lane] of [...(group.absences || []).entries(), ...group.lanes.entries()]) {
    for (const {start, end, spans} of barsOf(lane, view)) {
      const [, unit, who, , , ending] = spans[0];
      const width = share(end) - share(start);
      const alone = spans.length === 1;
      const label = alone && height >= 14 ? labelFor(stretch.texts[who], group.usual, width * view.pixels) : '';
      const absence = stretch.texts[who] === 'down' ? 'absent down' : 'absent off';
      const bar = make('div', `bar ${unit < -1 ? absence : group.kind}`, label);
      bar.classList.toggle('closed', alone && group.kind === 'capacity' && stretch.texts[who] === '0');
      bar.classList.toggle('dense', !alone);
      bar.classList.toggle('cut', alone && end < stretch.to && end <= to && stretch.texts[ending] !== '');
      bar.style.top = `${row * height}px`;
      bar.style.height = `${height - 1}px`;
      view.bars.set(bar, spans);
      field.append(place(bar, {left: share(start), width}));
    }
  }
  return make('div', 'lanes', laneNames(group, recording.components[group.component].labels, height), field);
}
