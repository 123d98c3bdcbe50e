/* global make, byId, place, showNumber, showTime, showTimeWithUnit, ticksOf, timeAxis, timeAxisName,
   warmupShade, showTip, hideTip, lastAtOrBefore, openSection, makeDrawing, steps */
/* exported showCharts */
'use strict';
// Queues and use over time.

/**
 * @typedef {object} Chart
 * @property {string} title
 * @property {string} caption
 * @property {'queue' | 'value'} kind
 * @property {Series} series
 * @property {number | null} average
 * @property {Series | null} capacity drawn as a line
 * @property {number | null} full the value that is shown as 100%, if the scale is in percent
 */

/**
 * @param {Chart} chart
 * @param {number[]} xs from 0 to 1000
 * @param {(value: number) => number} heightOf from 0 to 1
 * @param {boolean} showsLows an empty store matters, but an empty queue is no news
 * @returns {SVGElement}
 */
function drawSeries({series, average, capacity}, xs, heightOf, showsLows) {
  const {svg, draw} = makeDrawing();
  const yOf = (/** @type {number} */ value) => Math.round(1000 - 1000 * heightOf(value));
  const line = steps(xs, series.mean.map(yOf));
  draw('area', [`${xs[0]},${yOf(0)}`, ...line, `${xs[xs.length - 1]},${yOf(0)}`]);
  if (series.min && showsLows) draw('extreme', steps(xs, series.min.map(yOf)));
  if (series.max) draw('extreme', steps(xs, series.max.map(yOf)));
  draw('line', line);
  if (capacity) draw('capacity', steps(xs, capacity.mean.map(yOf)));
  if (average !== null) draw('average', steps([0, 1000], [yOf(average)]));
  return svg;
}

/**
 * @param {Recording} recording
 * @param {number[]} times
 * @param {Chart} chart
 * @param {number} time
 * @returns {string[]}
 */
function describeMoment(recording, times, {title, series, capacity, full}, time) {
  const i = lastAtOrBefore(series.mean.length, (index) => times[index], time);
  const show = (/** @type {number} */ value) => full ? `${showNumber(100 * value / full)}%` : showNumber(value);
  const lines = [`${title}: ${show(series.mean[i])}`];
  if (series.min && series.max) lines[0] += ` on average, from ${show(series.min[i])} to ${show(series.max[i])}`;
  if (capacity) lines.push(`Capacity: ${showNumber(capacity.mean[i])}`);
  return [...lines, `${showTime(recording, times[i])} to ${showTimeWithUnit(recording, times[i + 1])}`];
}

/**
 * @param {Recording} recording
 * @param {Part} part
 * @param {Chart} chart
 * @returns {HTMLElement}
 */
function drawChart(recording, part, chart) {
  const {start, end} = recording;
  const {series, capacity, full} = chart;
  const extremes = [...series.min || series.mean, ...series.max || series.mean, ...capacity ? capacity.mean : []];
  const low = Math.min(0, ...extremes);
  const high = Math.max(full || 0, ...extremes) || (low < 0 ? 0 : 1);
  const heightOf = (/** @type {number} */ value) => (value / 2 - low / 2) / (high / 2 - low / 2);
  const levels = full ?
    [0, 50, 100].map((percent) => ({value: full * percent / 100, label: `${percent}%`})) :
    ticksOf(low, high, 5, (series.max || series.mean).every(Number.isInteger) ? 1 : 0);
  const xs = part.times.map((time) => Math.round(1e4 * (time - start) / (end - start)) / 10);

  const cursor = make('div', 'cursor');
  cursor.hidden = true;
  const rules = levels.map(({value, label}) =>
    place(make('div', 'level', make('span', '', label)), {bottom: heightOf(value)}));
  const drawing = drawSeries(chart, xs, heightOf, chart.kind === 'value' && part.kind === 'amount');
  const plot = make('div', 'plot', ...rules, drawing, ...warmupShade(recording, start, end), cursor);
  plot.setAttribute('role', 'img');
  plot.setAttribute('aria-label', `${part.name}: ${chart.title}. ${chart.caption}`);
  const point = (/** @type {PointerEvent} */ event) => {
    const box = plot.getBoundingClientRect();
    const left = Math.max(0, Math.min(1, (event.clientX - box.left) / box.width));
    place(cursor, {left}).hidden = false;
    showTip(event, describeMoment(recording, part.times, chart, start + left * (end - start)));
  };
  plot.addEventListener('pointermove', point);
  plot.addEventListener('pointerdown', point);
  plot.addEventListener('pointerleave', (event) => {
    cursor.hidden = true;
    if (event.pointerType === 'mouse') hideTip();
  });

  const caption = make('figcaption', '', make('b', '', chart.title), ' ', make('span', 'hint', chart.caption));
  const axis = timeAxis(ticksOf(start, end, window.innerWidth < 640 ? 5 : 7), start, end);
  return make('figure', `chart ${chart.kind}`, caption, plot, axis, timeAxisName(recording));
}

/**
 * @param {Recording} recording
 * @param {Part} part
 * @param {Series} series
 * @returns {Chart}
 */
function queueChart(recording, {meanQueue, peak, peakTime}, series) {
  const average = meanQueue === null ? '' : `average ${showNumber(meanQueue)}; `;
  const inWarmup = recording.warmup !== null && peakTime < recording.warmup ? ', in the warm-up' : '';
  const caption = `${average}longest ${showNumber(peak)}, at ${showTimeWithUnit(recording, peakTime)}${inWarmup}`;
  return {title: 'Queue length', caption, kind: 'queue', series, average: meanQueue, capacity: null, full: null};
}

/**
 * @param {Part} part
 * @param {Series} series
 * @returns {Chart}
 */
function valueChart({kind, capacity, meanValue, utilization}, series) {
  const limits = capacity ? [...capacity.min || capacity.mean, ...capacity.max || []] : [];
  const fixed = limits.length > 0 && limits.every((limit) => limit === limits[0]);
  const share = utilization === null ? [] : [`${showNumber(100 * utilization)}%`];
  const common = {kind: /** @type {const} */ ('value'), series, average: meanValue};
  if (kind === 'units' && fixed && limits[0] > 0) {
    const caption = [...share.map((text) => `average ${text}`), `capacity ${showNumber(limits[0])}`].join('; ');
    return {...common, title: 'Utilization', caption, capacity: null, full: limits[0]};
  }
  // A limit far above all values would flatten them.
  const drawn = limits.length > 0 && (!fixed || limits[0] <= 4 * Math.max(...series.max || series.mean));
  const facts = meanValue === null ? [] : [`average ${showNumber(meanValue)}`];
  if (kind === 'units') facts.push(...share.map((text) => `utilization ${text}`));
  if (fixed) facts.push(`capacity ${showNumber(limits[0])}${drawn ? ' (dotted)' : ''}`);
  else if (drawn) facts.push('the capacity is dotted');
  const title = kind === 'units' ? 'Units in use' : 'Level';
  return {...common, title, caption: facts.join('; '), capacity: drawn ? capacity : null, full: null};
}

/** @param {Recording} recording */
function showCharts(recording) {
  const parts = recording.parts.filter((part) => part.times.length > 1 && (part.queue || part.value));
  if (parts.length === 0 || !(recording.end > recording.start)) return;
  openSection('course', recording.notes.course);
  // One who waits for a condition may well be waiting for a resource, without joining its queue.
  const hasOtherWaits = parts.some((part) => part.kind === 'waits');
  for (const part of parts) {
    const charts = [
      ...part.queue ? [queueChart(recording, part, part.queue)] : [],
      ...part.value ? [valueChart(part, part.value)] : [],
    ];
    const heading = make('h3', '', part.name);
    const noQueue = hasOtherWaits ? '(no queue of its own; see the waits below)' : '(never had a queue)';
    if (!part.queue && part.kind === 'units') heading.append(' ', make('span', 'hint', noQueue));
    const pair = make('div', 'pair', ...charts.map((chart) => drawChart(recording, part, chart)));
    byId('charts', HTMLElement).append(make('div', 'card', heading, pair));
  }
}
