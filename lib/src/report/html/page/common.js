/* exported make, byId, onClick, place, showNumber, ticksOf, warmupShade, showTip, hideTip */
/* exported lastAtOrBefore, openSection */
'use strict';
// What the charts, the Gantt chart and the replay share. Users' text reaches the page as text nodes only.

// Making a format takes a hundred times as long as using it.
const WHOLE_NUMBERS = new Intl.NumberFormat('en-US', {maximumFractionDigits: 0});
const FOUR_DIGITS = new Intl.NumberFormat('en-US', {maximumSignificantDigits: 4});

/**
 * @param {string} tag
 * @param {string} className
 * @param {(string | Node)[]} children
 * @returns {HTMLElement}
 */
function make(tag, className = '', ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
function byId(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page has no ${id}`);
  return element;
}

/**
 * @param {string} id
 * @param {() => void} action
 */
function onClick(id, action) {
  byId(id, HTMLElement).addEventListener('click', action);
}

/**
 * Shows a section, with its notes.
 * @param {string} id
 * @param {string[]} notes
 */
function openSection(id, notes) {
  const section = byId(id, HTMLElement);
  section.hidden = false;
  section.getElementsByClassName('notes')[0].append(...notes.map((note) => make('p', '', note)));
}

/**
 * Sets lengths as shares of the parent's.
 * @param {HTMLElement} element
 * @param {Record<string, number>} shares
 * @returns {HTMLElement}
 */
function place(element, shares) {
  for (const [side, share] of Object.entries(shares)) element.style.setProperty(side, `${100 * share}%`);
  return element;
}

/**
 * Four significant digits, or all of a whole number's, as in the tables.
 * @param {number} value
 * @returns {string}
 */
function showNumber(value) {
  const size = Math.abs(value);
  if (size >= 1e15 || (size > 0 && size < 1e-5)) return value.toExponential(3);
  return (size >= 1000 ? WHOLE_NUMBERS : FOUR_DIGITS).format(value);
}

/**
 * Round values from `low` to `high`, at most `count` steps apart, with their labels.
 * @param {number} low
 * @param {number} high
 * @param {number} count
 * @param {number} leastStep
 * @returns {Tick[]}
 */
function ticksOf(low, high, count, leastStep = 0) {
  const rough = Math.max((high - low) / count, leastStep);
  if (!(rough > 0 && Number.isFinite(rough))) return [{value: low, label: showNumber(low)}];
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) || 10);
  const notation = step >= 1e15 || step < 1e-6 ? 'scientific' : step >= 1e4 ? 'compact' : 'standard';
  const format = new Intl.NumberFormat('en-US', {notation, maximumSignificantDigits: 13});
  const ticks = [];
  for (let i = 0; i <= count; ++i) {
    const value = (Math.ceil(low / step) + i) * step;
    if (value <= high + step * 1e-9) ticks.push({value, label: format.format(value)});
  }
  return ticks;
}

/**
 * The shade over the warm-up, if that reaches past `from`.
 * @param {Recording} recording
 * @param {number} from
 * @param {number} to
 * @returns {HTMLElement[]}
 */
function warmupShade({warmup}, from, to) {
  if (warmup === null || warmup <= from) return [];
  const width = Math.min(1, (warmup - from) / (to - from));
  return [place(make('div', 'warmup', make('span', '', 'warm-up')), {width})];
}

/**
 * The last of `count` rising times that is at or before `time`; the first if none is.
 * @param {number} count
 * @param {(index: number) => number} timeOf
 * @param {number} time
 * @returns {number}
 */
function lastAtOrBefore(count, timeOf, time) {
  let low = 0;
  for (let high = count; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (timeOf(middle) <= time) low = middle;
    else high = middle;
  }
  return low;
}

/**
 * @param {MouseEvent} event
 * @param {string[]} lines
 */
function showTip(event, lines) {
  const tip = byId('tip', HTMLElement);
  tip.textContent = lines.join('\n');
  tip.hidden = false;
  tip.style.left = '0';  // so that it is measured with all the room there is
  const right = document.documentElement.clientWidth - tip.offsetWidth - 4;
  const above = event.clientY - tip.offsetHeight - 14;
  tip.style.left = `${Math.max(4, Math.min(event.clientX + 10, right))}px`;
  tip.style.top = `${above >= 0 ? above : event.clientY + 20}px`;
}

function hideTip() {
  byId('tip', HTMLElement).hidden = true;
}
