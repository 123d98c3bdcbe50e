/* global make, byId, showNumber, showTime, showMoment, showDuration, timeTicks, timeAxis, timeAxisName,
   showTip, hideTip, openSection, groupsOf, drawGroup */
/* exported showGantt */
'use strict';
// The Gantt chart: which stretch of time it shows, and how the reader moves that.

class Gantt {
  /**
   * @param {Recording} recording
   * @param {Stretch} stretch
   */
  constructor(recording, stretch) {
    this.recording = recording;
    this.root = byId('lanes', HTMLElement);
    this.slider = byId('pan', HTMLInputElement);
    /** @type {Group[]} */
    this.groups = [];
    /** @type {View} */
    this.view = {stretch, from: 0, to: 1, pixels: 1, ticks: [], bars: new Map()};
    this.choose(stretch);
  }

  /** @returns {{left: number, width: number}} where the bars are on the screen */
  field() {
    const field = this.root.querySelector('.field');
    if (!field) return {left: 0, width: Math.max(100, this.root.clientWidth - 120)};
    return field.getBoundingClientRect();
  }

  /**
   * Opens on all of a stretch if its bars can then be told apart, and else around its focus or after the warm-up.
   * @param {Stretch} stretch
   */
  choose(stretch) {
    this.view.stretch = stretch;
    this.groups = groupsOf(this.recording, stretch);
    const lengths = stretch.spans.filter((span) => span[1] >= 0 && span[4] > span[3]).map((span) => span[4] - span[3]);
    const typical = lengths.sort((a, b) => a - b)[Math.floor(0.75 * lengths.length)] || Infinity;
    const legible = typical * this.field().width / 50;
    const whole = stretch.to - stretch.from;
    const length = whole < 2.5 * legible ? whole : legible;
    const {warmup} = this.recording;
    const skipsWarmup = stretch.focus === stretch.from && warmup !== null && warmup < stretch.to;
    this.show(skipsWarmup ? Math.max(warmup, stretch.from) : stretch.focus - length / 2, length);
  }

  /**
   * @param {number} from
   * @param {number} length
   */
  show(from, length) {
    const {view} = this;
    const {stretch} = view;
    const whole = stretch.to - stretch.from;
    const least = Math.min(whole, stretch.to * 1e-9);
    const shown = Math.max(least, Math.min(length, whole));
    view.from = Math.max(stretch.from, Math.min(from, stretch.to - shown));
    view.to = view.from + shown;
    const all = shown >= whole * (1 - 1e-9);
    this.slider.disabled = all;
    this.slider.valueAsNumber = all ? 0 : 1000 * (view.from - stretch.from) / (whole - shown);
    byId('zoom-out', HTMLButtonElement).disabled = byId('zoom-all', HTMLButtonElement).disabled = all;
    this.draw();
  }

  /**
   * @param {number} factor
   * @param {number} anchor the share of the view that stays put
   */
  zoom(factor, anchor = 0.5) {
    const {from, to} = this.view;
    this.show(from + anchor * (to - from) * (1 - 1 / factor), (to - from) / factor);
  }

  draw() {
    const {view, recording} = this;
    view.pixels = this.field().width;
    const ticksFor = (/** @type {number} */ count) => timeTicks(recording, view.from, view.to, count);
    const room = 34 + 7 * Math.max(...ticksFor(10).map((tick) => tick.label.length));
    const ticks = ticksFor(Math.max(3, Math.min(12, Math.floor(view.pixels / room))));
    view.ticks = ticks.map((tick) => tick.value);
    view.bars = new Map();
    const rows = this.groups.flatMap((group, i) => {
      const first = i === 0 || this.groups[i - 1].component !== group.component;
      const heading = first ? [make('h3', '', recording.components[group.component].name)] : [];
      return [...heading, drawGroup(recording, group, view)];
    });
    this.root.textContent = '';
    if (recording.stretches.length > 1) this.root.append(make('p', 'print-only', view.stretch.title));
    this.root.append(...rows, timeAxis(ticks, view.from, view.to), timeAxisName(recording, view.from));
    for (const mark of ['capacity', 'off', 'down', 'warmup', 'cut', 'dense']) {
      byId(`legend-${mark}`, HTMLElement).hidden = !this.root.querySelector(`.${mark}`);
    }
  }

  /**
   * Tells of the bar under the pointer, and marks all bars of the same process.
   * @param {PointerEvent} event
   */
  point(event) {
    const spans = event.target instanceof Element ? this.view.bars.get(event.target) : undefined;
    const chosen = spans && spans.length === 1 ? spans[0][2] : -1;
    for (const [bar, own] of this.view.bars) bar.classList.toggle('chosen', own.length === 1 && own[0][2] === chosen);
    const inCrowd = event.target instanceof Element && event.target.classList.contains('crowd');
    if (spans) showTip(event, inCrowd ? this.describeCrowd(spans, event.clientX) : this.describe(spans));
    else hideTip();
  }

  /**
   * @param {Span[]} waits
   * @param {number} x
   * @returns {string[]}
   */
  describeCrowd(waits, x) {
    const {from, to, stretch} = this.view;
    const {left, width} = this.field();
    const time = from + (to - from) * (x - left) / width;
    const names = waits.filter((span) => span[3] <= time && time < span[4]).map((span) => stretch.texts[span[2]]);
    const heading = `${showNumber(names.length)} waiting at ${showMoment(this.recording, time)}`;
    return [heading, ...names.slice(0, 8), ...names.length > 8 ? ['and others'] : []];
  }

  /**
   * @param {Span[]} spans
   * @returns {string[]}
   */
  describe(spans) {
    const {recording} = this;
    const {texts} = this.view.stretch;
    const [component, unit, who, start, , ending] = spans[0];
    const end = Math.max(...spans.map((span) => span[4]));
    const {name, kind, labels} = recording.components[component];
    const wait = kind === 'waits' ? name : `Waited for ${name}`;
    const held = labels[unit - 1] ? `Held ${labels[unit - 1]}, of ${name}` : `Held ${name}, no. ${unit}`;
    const service = unit === -1 ? `Capacity of ${name}` : `${labels[-2 - unit]}, of ${name}`;
    const what = unit > 0 ? held : unit < 0 ? service : wait;
    const when = `From ${showTime(recording, start)} to ${showTime(recording, end)}`;
    if (spans.length > 1) return [`${showNumber(spans.length)} bars, too close to tell apart`, what, when];
    const heading = unit === -1 ? `${texts[who]} in service` : texts[who];
    const lines = [heading, what, `${when}: ${showDuration(recording, end - start)}`];
    return texts[ending] ? [...lines, texts[ending]] : lines;
  }

  followPointer() {
    const {root, view} = this;
    /** @type {{x: number, from: number} | null} */
    let grip = null;
    root.addEventListener('pointerdown', (event) => {
      grip = {x: event.clientX, from: view.from};
      this.point(event);
    });
    root.addEventListener('pointermove', (event) => {
      if (event.buttons === 0) grip = null;
      if (grip === null) return this.point(event);
      if (!root.hasPointerCapture(event.pointerId) && Math.abs(event.clientX - grip.x) < 5) return undefined;
      root.setPointerCapture(event.pointerId);  // the bar that was gripped is about to be replaced
      hideTip();
      const length = view.to - view.from;
      return this.show(grip.from - length * (event.clientX - grip.x) / view.pixels, length);
    });
    root.addEventListener('pointerleave', (event) => {
      if (event.pointerType === 'mouse') this.point(event);
    });
    root.addEventListener('wheel', (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      const {left, width} = this.field();
      this.zoom(event.deltaY < 0 ? 1.25 : 0.8, Math.max(0, Math.min(1, (event.clientX - left) / width)));
    }, {passive: false});
  }
}

/** @param {Recording} recording */
function showGantt(recording) {
  const stretches = recording.stretches.filter((stretch) =>
    stretch.to > stretch.from && stretch.spans.some((span) => span[4] > span[3]));
  if (stretches.length === 0) return;
  openSection('gantt', recording.notes.gantt);
  const gantt = new Gantt(recording, stretches[stretches.length - 1]);
  const {view, slider} = gantt;
  gantt.followPointer();

  const menu = byId('stretch', HTMLSelectElement);
  menu.append(...stretches.map((stretch) => new Option(stretch.title)));
  menu.selectedIndex = stretches.length - 1;
  menu.hidden = stretches.length === 1;
  menu.addEventListener('change', () => gantt.choose(stretches[menu.selectedIndex]));
  byId('zoom-in', HTMLElement).addEventListener('click', () => gantt.zoom(2));
  byId('zoom-out', HTMLElement).addEventListener('click', () => gantt.zoom(0.5));
  byId('zoom-all', HTMLElement).addEventListener('click', () => gantt.show(0, Infinity));
  slider.addEventListener('input', () => {
    const length = view.to - view.from;
    const slack = view.stretch.to - view.stretch.from - length;
    gantt.show(view.stretch.from + slack * slider.valueAsNumber / 1000, length);
  });
  window.addEventListener('resize', () => {
    if (gantt.field().width !== view.pixels) gantt.draw();
  });
  window.matchMedia('print').addListener(() => gantt.draw());
}
