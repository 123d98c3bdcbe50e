/* global make, byId, onClick, showNumber, showTime, showMoment, lastAtOrBefore, openSection, Player */
/* exported showReplay */
'use strict';
// The replay. Its chains are those that the kernel listed at each step; nothing is simulated here.

const MOST_CHIPS = 40;

/**
 * @param {string} title
 * @param {HTMLElement[]} chips the first of them
 * @param {number} count
 * @returns {HTMLElement}
 */
function chipBox(title, chips, count) {
  const shown = chips.slice(0, MOST_CHIPS);
  const more = count - shown.length;
  if (more > 0 && shown.length > 0) shown.push(make('span', 'hint', `and ${showNumber(more)} more`));
  return make('div', '', make('p', 'hint', title), make('div', 'chips', ...shown));
}

/**
 * @param {Component} component
 * @param {Load} load
 * @param {Map<number, string>} holders by unit
 * @param {Map<number, string>} absences likewise
 * @returns {HTMLElement}
 */
function drawContents(component, [, value, capacity], holders, absences) {
  if (component.value === null) return make('div');
  const amount = capacity === null ? showNumber(value) : `${showNumber(value)} of ${showNumber(capacity)}`;
  if (component.kind === 'amount') {
    const meter = Object.assign(document.createElement('meter'), {max: capacity || 1, value});
    return make('div', '', make('p', 'hint', `Level: ${amount}`), ...capacity ? [meter] : []);
  }
  const title = capacity === 0 && value === 0 ? 'None in service' : `In use: ${amount}`;
  if (component.labels.length > 0) {
    const named = component.labels.map((label, i) => make('span', `chip ${holders.has(i + 1) ? 'held' : 'free'}`,
        make('small', '', label), holders.get(i + 1) || absences.get(i + 1) || 'free'));
    return chipBox(title, named, named.length);
  }
  // When a capacity has shrunk, units with high numbers may be held while lower ones are gone.
  const free = Math.max(0, (capacity || 0) - value);
  const chips = [];
  for (let unit = 1, left = free, last = Math.max(0, ...holders.keys()); unit <= MOST_CHIPS; ++unit) {
    const who = holders.get(unit);
    const isFree = who === undefined && left > 0 && (holders.size === value || unit > last + value - holders.size);
    if (who !== undefined) chips.push(make('span', 'chip held', make('small', '', `${unit}`), who));
    if (isFree) chips.push(make('span', 'chip free', make('small', '', `${unit}`), 'free'));
    if (isFree) --left;
  }
  return chipBox(title, chips, value + free);
}

/**
 * @param {Recording} recording
 * @param {number} index of the frame
 * @returns {HTMLElement[]}
 */
function drawStations({components, frames, stretches}, index) {
  /** @type {Map<number, Load>} */
  const loads = new Map();
  for (let i = 0; i <= index; ++i) {
    for (const load of frames[i][2]) loads.set(load[0], load);
  }
  const {spans, texts} = stretches[0];
  const present = spans.filter((span) => span[6] <= index && index < span[7]);
  present.sort((a, b) => a[6] - b[6] || a[3] - b[3]);
  return components.flatMap((component, i) => {
    const load = loads.get(i) || (component.kind === 'waits' ? /** @type {Load} */ ([i, 0, null, 0]) : null);
    if (!load) return [];
    const own = present.filter((span) => span[0] === i);
    const holders = new Map(own.filter((span) => span[1] > 0).map((span) => [span[1], texts[span[2]]]));
    const absences = new Map(own.filter((span) => span[1] < -1).map((span) => [-1 - span[1], texts[span[2]]]));
    const waiters = own.filter((span) => span[1] === 0).slice(0, MOST_CHIPS);
    const chips = waiters.map((span) => make('span', 'chip waited', texts[span[2]]));
    const title = `Waiting: ${showNumber(load[3])}${load[3] > 1 ? ', in order of arrival' : ''}`;
    const queue = component.queue || component.kind === 'units' ? chipBox(title, chips, load[3]) : make('div');
    const contents = drawContents(component, load, holders, absences);
    return [make('div', 'station', make('b', '', component.name), contents, queue)];
  });
}

/**
 * @param {Recording} recording
 * @param {string} id of the table
 * @param {number[]} chain
 * @param {number} length
 */
function drawChain(recording, id, chain, length) {
  const body = make('tbody');
  for (const [name, due, state] of chain.map((row) => recording.rows[row])) {
    const cells = [...due === null ? [] : [due === 'never' ? due : showTime(recording, due)], state];
    body.append(make('tr', '', make('th', '', name), ...cells.map((text) => make('td', '', text))));
  }
  if (length === 0) body.append(make('tr', '', make('th', 'hint', 'empty')));
  const more = length - chain.length;
  if (more > 0) body.append(make('tr', '', make('th', 'hint', `and ${showNumber(more)} more`)));
  const table = byId(id, HTMLElement);
  table.textContent = '';
  table.append(body);
}

class Replay {
  /** @param {Recording} recording */
  constructor(recording) {
    this.recording = recording;
    this.frames = recording.frames;
    this.last = recording.frames.length - 1;
    this.scrubber = byId('scrubber', HTMLInputElement);
    this.scrubber.max = `${this.last}`;
    this.index = -1;
    this.time = 0;
    this.player = new Player(byId('play', HTMLElement), () => this.index === this.last && this.show(0),
        (seconds) => this.advance(seconds));
  }

  /**
   * @param {number} index
   * @param {number} time later than the frame's while playing
   */
  show(index, time = this.frames[index][0]) {
    const {recording} = this;
    const clock = `${recording.calendar ? '' : 'Time '}${showMoment(recording, time)}`;
    this.time = time;
    byId('clock', HTMLElement).textContent = clock;
    if (index === this.index) return;
    this.index = this.scrubber.valueAsNumber = index;
    this.scrubber.setAttribute('aria-valuetext', clock);
    const warming = recording.warmup !== null && time < recording.warmup ? ', in the warm-up' : '';
    byId('step', HTMLElement).textContent = `step ${showNumber(index + 1)} of ${showNumber(this.last + 1)}${warming}`;
    const [lines, cec, cecLength, fec, fecLength] = this.frames[index][1];
    const stations = byId('stations', HTMLElement);
    const log = byId('log', HTMLElement);
    stations.textContent = log.textContent = '';
    stations.append(...drawStations(recording, index));
    log.append(...lines.map((line) => make('li', '', line)));
    drawChain(recording, 'cec', cec, cecLength);
    drawChain(recording, 'fec', fec, fecLength);
  }

  /** @param {number} index */
  goTo(index) {
    this.player.pause();
    this.show(Math.max(0, Math.min(index, this.last)));
  }

  /** The last frame at or before `time`. */
  frameAt(/** @type {number} */ time) {
    return lastAtOrBefore(this.frames.length, (i) => this.frames[i][0], time);
  }

  covers(/** @type {number} */ time) {
    return time <= this.frames[this.last][0];
  }

  /**
   * The clock runs evenly, at a rate that shows the chosen number of steps a second on average.
   * @param {number} seconds
   */
  advance(seconds) {
    const {frames, last} = this;
    const meanStep = (frames[last][0] - frames[0][0]) / last;
    const speed = Number(byId('speed', HTMLSelectElement).value);
    const time = Math.min(frames[last][0], this.time + seconds * speed * meanStep);
    this.show(this.frameAt(time), time);
    return this.index < last;
  }
}

/** @param {Recording} recording */
function showReplay(recording) {
  if (recording.frames.length < 2) return null;
  openSection('replay', recording.notes.replay);
  const replay = new Replay(recording);
  const queues = recording.frames.map((frame) => Math.max(0, ...frame[2].map((load) => load[3])));
  const busiest = queues.indexOf(Math.max(...queues));
  // A fixed height keeps the page still while it plays.
  const rows = Math.max(1, ...recording.frames.map((frame) => Math.max(frame[1][2], frame[1][4])));
  byId('replay', HTMLElement).style.setProperty('--rows', `${Math.min(rows, 10) + 0.5}`);
  onClick('back', () => replay.goTo(replay.index - 1));
  onClick('forward', () => replay.goTo(replay.index + 1));
  onClick('busiest', () => replay.goTo(busiest));
  byId('busiest', HTMLElement).hidden = queues[busiest] === 0;
  replay.scrubber.addEventListener('input', () => replay.goTo(replay.scrubber.valueAsNumber));
  replay.show(busiest);  // the first step shows an empty system, which says little on paper
  return replay;
}
