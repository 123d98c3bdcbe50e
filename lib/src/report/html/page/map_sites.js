/* global make, place, showNumber, MapTracks */
/* exported SiteRow */
'use strict';
// The state of one resource, store or link, as it stands in a label of the map.

const MOST_PIPS = 12;
const MOST_WAITERS = 5;

/**
 * @param {string} className
 * @param {number} count
 */
function pips(className, count) {
  return Array.from({length: count}, () => make('i', `pip ${className}`));
}

/**
 * How many units are busy, idle, down and off duty. One that finishes its job after its shift counts as busy.
 * @param {SiteState} state
 * @returns {[className: string, words: string, count: number][]}
 */
function unitCounts({value, capacity, down, off}) {
  const late = Math.max(0, value - (capacity || 0));
  return [['busy', 'busy', value], ['idle', 'idle', Math.max(0, (capacity || 0) - value)],
          ['down', 'down', Math.max(0, down - Math.max(0, late - off))], ['off', 'off duty', Math.max(0, off - late)]];
}

class SiteRow {
  /**
   * @param {MapTracks} tracks
   * @param {number} index
   */
  constructor(tracks, index) {
    const [name, kind, from, to] = tracks.map.sites[index];
    this.tracks = tracks;
    this.index = index;
    this.name = tracks.map.texts[name];
    this.kind = kind;
    this.from = from;
    this.to = to;
    this.isBelt = tracks.map.belts.some((belt) => belt[0] === from && belt[1] === to);
    const distinct = new Map(tracks.changes[index].map((change) => [`${change.slice(2)}`, change]));
    this.states = [...distinct.values()].map((change) => /** @type {SiteState} */ (MapTracks.stateOf(change)));
    this.hasQueue = this.states.some((state) => state.queue > 0);
    this.contents = make('span', 'contents');
    this.queue = make('div', 'waiters');
    /** @type {SiteState | null} */
    this.state = null;
  }

  /**
   * @param {string} title of its label, which it does not repeat: "quay 1 cranes" are "cranes" under "quay 1"
   * @returns {HTMLElement}
   */
  element(title) {
    const repeats = this.name.startsWith(title) && /^([ .]|$)/.test(this.name.slice(title.length));
    const name = repeats ? this.name.slice(title.length + 1) : this.name;
    const line = make('div', '', ...name ? [make('span', 'site-name', name)] : [], this.contents);
    return make('div', 'site', line, ...this.hasQueue ? [this.queue] : []);
  }

  /** The states that take the most room. */
  widest() {
    const most = (/** @type {(state: SiteState) => number} */ measure) =>
      this.states.reduce((a, b) => measure(b) > measure(a) ? b : a);
    const units = (/** @type {SiteState} */ state) => unitCounts(state).reduce((sum, each) => sum + each[2], 0);
    return [most((state) => this.amount(state).length), most((state) => state.queue),
            most((state) => units(state) > MOST_PIPS || this.isClosed(state.capacity) ? 0 : units(state))];
  }

  /** A resource with no unit in service is called closed only if it is a link. */
  isClosed(/** @type {number | null} */ capacity) {
    return capacity === 0 && (this.kind !== 'units' || this.to !== null);
  }

  /** @param {SiteState} state */
  amount({value, capacity}) {
    if (this.kind === 'line') return '';
    if (this.isClosed(capacity)) {
      return `${this.isBelt ? 'stopped' : 'closed'}${value > 0 ? `, ${showNumber(value)} on it` : ''}`;
    }
    if (capacity === null && this.to !== null && value === 0) return this.isBelt ? 'empty' : 'open';
    if (capacity === null && this.to !== null) return `${showNumber(value)} on it`;
    if (capacity === null) return showNumber(value);
    return `${showNumber(value)} of ${showNumber(capacity)}`;
  }

  /** @param {SiteState} state */
  drawContents(state) {
    const counts = unitCounts(state);
    const total = counts.reduce((sum, each) => sum + each[2], 0);
    if (this.isClosed(state.capacity)) return [make('span', 'closed', this.amount(state))];
    if (this.kind === 'units' && total === 0) return ['none in service'];
    if (this.kind === 'units' && total <= MOST_PIPS) return counts.flatMap(([name, , count]) => pips(name, count));
    if (state.capacity === null || total === 0) return [this.amount(state)];
    const parts = counts.filter((each) => each[2] > 0)
        .map(([name, , count]) => place(make('i', `pip ${name}`), {width: count / total}));
    return [make('span', 'gauge', ...parts), this.amount(state)];
  }

  /** @param {SiteState | null} state */
  draw(state) {
    if (JSON.stringify(state) === JSON.stringify(this.state)) return;
    this.state = state;
    this.contents.textContent = this.queue.textContent = '';
    this.contents.setAttribute('role', 'img');
    this.contents.setAttribute('aria-label', this.describe());
    if (state === null) return;
    this.contents.append(...this.drawContents(state));
    this.queue.classList.toggle('none', state.queue === 0);
    this.queue.append(...pips('waiter', Math.min(MOST_WAITERS, state.queue)), `${showNumber(state.queue)} waiting`);
  }

  describe() {
    const {state} = this;
    if (state === null) return `${this.name}: not there yet`;
    const counts = unitCounts(state).filter((each) => each[2] > 0);
    const facts = this.kind !== 'units' || this.isClosed(state.capacity) ? [this.amount(state)] :
      counts.map(([, words, count]) => `${showNumber(count)} ${words}`);
    if (this.hasQueue) facts.push(`${showNumber(state.queue)} waiting`);
    return `${this.name}: ${facts.filter((fact) => fact).join(', ') || 'none'}`;
  }
}
