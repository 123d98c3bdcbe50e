/* global byId, showNumber, showMoment, Player */
/* exported MapClock */
'use strict';
// The time that the map shows, and its controls. It runs evenly, in the model's time.

/** @type {[seconds: number, name: string, counts: number[]][]} */
const NATURAL_SPEEDS = [
  [1, 'second', [1, 2, 5, 15, 30]], [60, 'minute', [1, 2, 5, 15, 30]], [3600, 'hour', [1, 2, 6, 12]],
  [86400, 'day', [1, 2, 7, 30]],
];

/**
 * Round speeds from `low` to `high`, in the model's time for a second of play.
 * @param {Recording} recording
 * @param {number} low
 * @param {number} high
 * @returns {Tick[]}
 */
function speedsBetween({calendar, unit}, low, high) {
  const words = (/** @type {number} */ count, /** @type {string} */ name) =>
    `${showNumber(count)} ${count === 1 ? name.replace(/s$/, '') : name} a second`;
  const between = (/** @type {Tick} */ {value}) => value >= low && value <= high;
  const natural = calendar === null ? [] : NATURAL_SPEEDS.flatMap(([seconds, name, counts]) => counts.map((count) =>
    ({value: count * seconds / 86400 * calendar.dayLength, label: words(count, `${name}s`)}))).filter(between);
  if (natural.length > 2) return natural;
  const first = Math.floor(Math.log10(low));
  const powers = Array.from({length: Math.ceil(Math.log10(high)) - first + 1}, (_, i) => first + i);
  return powers.flatMap((power) => [1, 2, 5].map((factor) => Number(`${factor}e${power}`)))
      .map((value) => ({value, label: words(value, unit || 'time units')})).filter(between);
}

class MapClock {
  /**
   * @param {Recording} recording
   * @param {MapTracks} tracks
   * @param {(time: number) => void} draw
   */
  constructor(recording, tracks, draw) {
    const {from, to} = tracks.map;
    this.recording = recording;
    this.draw = draw;
    this.from = this.time = from;
    this.to = to;
    this.scrubber = Object.assign(byId('map-scrubber', HTMLInputElement), {min: `${from}`, max: `${to}`});
    this.scrubber.addEventListener('input', () => this.goTo(this.scrubber.valueAsNumber));
    this.speeds = byId('map-speed', HTMLSelectElement);
    this.player = new Player(byId('map-play', HTMLElement), () => this.time === to && this.show(from), (seconds) => {
      this.show(Math.min(to, this.time + seconds * this.speed()));
      return this.time < to;
    });
    // At first, a usual motion takes most of a second.
    const length = to - from || 1;
    const usual = Math.max(length / 1e6, Math.min(length / 20, (tracks.usualDuration() || length) * 1.5));
    const speeds = speedsBetween(recording, usual / 20, length / 4);
    const distances = speeds.map(({value}) => Math.abs(Math.log(value / usual)));
    this.speeds.append(...speeds.map(({value, label}) => new Option(label, `${value}`)));
    this.speeds.selectedIndex = distances.indexOf(Math.min(...distances));
  }

  speed() {
    return Number(this.speeds.value);
  }

  /** @param {number} time */
  show(time) {
    const {recording} = this;
    const clock = `${recording.calendar ? '' : 'Time '}${showMoment(recording, time)}`;
    this.time = this.scrubber.valueAsNumber = time;
    this.scrubber.setAttribute('aria-valuetext', clock);
    byId('map-clock', HTMLElement).textContent = clock;
    byId('map-warmup', HTMLElement).hidden = recording.warmup === null || time >= recording.warmup;
    this.draw(time);
  }

  /** @param {number} time */
  goTo(time) {
    this.player.pause();
    this.show(Math.max(this.from, Math.min(this.to, time)));
  }

  /**
   * An arrow key moves as far as a fifth of a second of play.
   * @returns {Record<string, () => void>}
   */
  keys() {
    return {
      ' ': () => this.player.toggle(),
      'ArrowLeft': () => this.goTo(this.time - this.speed() / 5),
      'ArrowRight': () => this.goTo(this.time + this.speed() / 5),
      'Home': () => this.goTo(this.from),
      'End': () => this.goTo(this.to),
    };
  }
}
