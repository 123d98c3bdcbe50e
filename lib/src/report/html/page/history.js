/* global make, byId, place, showNumber, showTime, showMoment, ticksOf, timeTicks, timeAxis, timeAxisName,
   warmupShade, showTip, hideTip, lastAtOrBefore, openSection, makeDrawing, steps */
/* exported showHistories */
'use strict';
// Queues and use over time.

/**
 * @typedef {object} Chart
 * @property {string} title
 * @property {string} caption
 * @property {'queue' | 'value'} kind
 * @property {Curve} curve
 * @property {number | null} average
 * @property {Curve | null} capacity drawn as a line
 * @property {number | null} full the value that is shown as 100%, if the scale is in percent
 */

/**
 * @param {Chart} chart
 * @param {number[]} xs from 0 to 1000
 * @param {(value: number) => number} heightOf from 0 to 1
 * @param {boolean} showsLows an empty store matters, but an empty queue is no news
 * @returns {SVGElement}
 */
function drawCurve({curve, average, capacity}, xs, heightOf, showsLows) {
  const {svg, draw} = makeDrawing();
  const yOf = (/** @type {number} */ value) => Math.round(1000 - 1000 * heightOf(value));
  const line = steps(xs, curve.mean.map(yOf));
  draw('area', [`${xs[0]},${yOf(0)}`, ...line, `${xs[xs.length - 1]},${yOf(0)}`]);
  if (curve.min && showsLows) draw('extreme', steps(xs, curve.min.map(yOf)));
  if (curve.max) draw('extreme', steps(xs, curve.max.map(yOf)));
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
function describeMoment(recording, times, {title, curve, capacity, full}, time) {
  const i = lastAtOrBefore(curve.mean.length, (index) => times[index], time);
  const show = (/** @type {number} */ value) => full ? `${showNumber(100 * value / full)}%` : showNumber(value);
  const lines = [`${title}: ${show(curve.mean[i])}`];
  if (curve.min && curve.max) lines[0] += ` on average, from ${show(curve.min[i])} to ${show(curve.max[i])}`;
  if (capacity) lines.push(`Capacity: ${showNumber(capacity.mean[i])}`);
  return [...lines, `${showTime(recording, times[i])} to ${showMoment(recording, times[i + 1])}`];
}

/**
 * @param {Recording} recording
 * @param {Component} component
 * @param {Chart} chart
 * @returns {HTMLElement}
 */
function drawChart(recording, component, chart) {
  const {start, end} = recording;
  const {curve, capacity, full} = chart;
  const extremes = [...curve.min || curve.mean, ...curve.max || curve.mean, ...capacity ? capacity.mean : []];
  const low = Math.min(0, ...extremes);
  const high = Math.max(full || 0, ...extremes) || (low < 0 ? 0 : 1);
  const heightOf = (/** @type {number} */ value) => (value / 2 - low / 2) / (high / 2 - low / 2);
  const levels = full ?
    [0, 50, 100].map((percent) => ({value: full * percent / 100, label: `${percent}%`})) :
    ticksOf(low, high, 5, (curve.max || curve.mean).every(Number.isInteger) ? 1 : 0);
  const xs = component.times.map((time) => Math.round(1e4 * (time - start) / (end - start)) / 10);

  const cursor = make('div', 'cursor');
  cursor.hidden = true;
  const rules = levels.map(({value, label}) =>
    place(make('div', 'level', make('span', '', label)), {bottom: heightOf(value)}));
  const drawing = drawCurve(chart, xs, heightOf, chart.kind === 'value' && component.kind === 'amount');
  const plot = make('div', 'plot', ...rules, drawing, ...warmupShade(recording, start, end), cursor);
  plot.setAttribute('role', 'img');
  plot.setAttribute('aria-label', `${component.name}: ${chart.title}. ${chart.caption}`);
  const point = (/** @type {PointerEvent} */ event) => {
    const box = plot.getBoundingClientRect();
    const left = Math.max(0, Math.min(1, (event.clientX - box.left) / box.width));
    place(cursor, {left}).hidden = false;
    showTip(event, describeMoment(recording, component.times, chart, start + left * (end - start)));
  };
  plot.addEventListener('pointermove', point);
  plot.addEventListener('pointerdown', point);
  plot.addEventListener('pointerleave', (event) => {
    cursor.hidden = true;
    if (event.pointerType === 'mouse') hideTip();
  });

  const caption = make('figcaption', '', make('b', '', chart.title), ' ', make('span', 'hint', chart.caption));
  const axis = timeAxis(timeTicks(recording, start, end, window.innerWidth < 640 ? 4 : 7), start, end);
  return make('figure', `chart ${chart.kind}`, caption, plot, axis, timeAxisName(recording, start));
}

/**
 * @param {Recording} recording
 * @param {Component} component
 * @param {Curve} curve
 * @returns {Chart}
 */
function queueChart(recording, {meanQueue, peak, peakTime}, curve) {
  const average = meanQueue === null ? '' : `average ${showNumber(meanQueue)}; `;
  const inWarmup = recording.warmup !== null && peakTime < recording.warmup ? ', in the warm-up' : '';
  const caption = `${average}longest ${showNumber(peak)}, at ${showMoment(recording, peakTime)}${inWarmup}`;
  return {title: 'Queue length', caption, kind: 'queue', curve, average: meanQueue, capacity: null, full: null};
}

/**
 * @param {Component} component
 * @param {Curve} curve
 * @returns {Chart}
 */
function valueChart({kind, capacity, meanValue, utilization}, curve) {
  const limits = capacity ? [...capacity.min || capacity.mean, ...capacity.max || []] : [];
  const fixed = limits.length > 0 && limits.every((limit) => limit === limits[0]);
  const share = utilization === null ? [] : [`${showNumber(100 * utilization)}%`];
  const common = {kind: /** @type {const} */ ('value'), curve, average: meanValue};
  if (kind === 'units' && fixed && limits[0] > 0) {
    const caption = [...share.map((text) => `average ${text}`), `capacity ${showNumber(limits[0])}`].join('; ');
    return {...common, title: 'Utilization', caption, capacity: null, full: limits[0]};
  }
  // A limit far above all values would flatten them.
  const drawn = limits.length > 0 && (!fixed || limits[0] <= 4 * Math.max(...curve.max || curve.mean));
  const facts = meanValue === null ? [] : [`average ${showNumber(meanValue)}`];
  if (kind === 'units') facts.push(...share.map((text) => `utilization ${text}`));
  if (fixed) facts.push(`capacity ${showNumber(limits[0])}${drawn ? ' (dotted)' : ''}`);
  else if (drawn) facts.push('the capacity is dotted');
  const title = kind === 'units' ? 'Units in use' : 'Level';
  return {...common, title, caption: facts.join('; '), capacity: drawn ? capacity : null, full: null};
}

/** @param {Recording} recording */
function showHistories(recording) {
  const components = recording.components.filter(({times, queue, value}) => times.length > 1 && (queue || value));
  if (components.length === 0 || !(recording.end > recording.start)) return;
  openSection('history', recording.notes.history);
  // One who waits for a condition may well be waiting for a resource, without joining its queue.
  const hasOtherWaits = components.some((component) => component.kind === 'waits');
  for (const component of components) {
    const charts = [
      ...component.queue ? [queueChart(recording, component, component.queue)] : [],
      ...component.value ? [valueChart(component, component.value)] : [],
    ];
    const heading = make('h3', '', component.name);
    const noQueue = hasOtherWaits ? '(no queue of its own; see the waits below)' : '(never had a queue)';
    if (!component.queue && component.kind === 'units') heading.append(' ', make('span', 'hint', noQueue));
    const pair = make('div', 'pair', ...charts.map((chart) => drawChart(recording, component, chart)));
    byId('charts', HTMLElement).append(make('div', 'card', heading, pair));
  }
}
