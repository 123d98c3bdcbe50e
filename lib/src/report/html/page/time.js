/* global make, place, ticksOf */
/* exported showTime, showDuration, showMoment, timeTicks, timeAxis, timeAxisName */
'use strict';
// Times as numbers or, if the run has a calendar, as days and clock times. All days have 24 hours, as in UTC.

const SECOND = 1000;
const HOUR = 3600 * SECOND;
const DAY = 24 * HOUR;
const WEEK = 7 * DAY;
const A_MONDAY = Date.UTC(2024, 0, 1);

/**
 * @param {Calendar} calendar
 * @returns {number} the milliseconds since 1970 at time 0
 */
function originOf({date, weekday, hour}) {
  return (date === null ? A_MONDAY + weekday * DAY : Date.parse(date)) + hour * HOUR;
}

/**
 * @param {number} instant in milliseconds since 1970
 * @returns {Record<'weekday' | 'day' | 'month' | 'year' | 'clock' | 'date' | 'week', string>}
 */
function wordsOf(instant) {
  const moment = new Date(Math.round(instant));
  const [weekday, day, month, year, clock] = moment.toUTCString().split(/,? /);
  const week = `week ${Math.floor((moment.getTime() - A_MONDAY) / WEEK) + 1}`;
  const date = moment.toISOString().split('T')[0];
  return {weekday, day: `${Number(day)}`, month, year, clock: clock.replace(/:00$/, ''), date, week};
}

/**
 * @param {Recording} recording
 * @param {number} length
 * @returns {string}
 */
function showDuration({decimals, unit}, length) {
  const digits = {minimumFractionDigits: decimals, maximumFractionDigits: decimals};
  return `${length.toLocaleString('en-US', digits)} ${unit}`.trim();
}

/**
 * "14.40", or "2026-03-02 Mon 14:24" as in a trace.
 * @param {Recording} recording
 * @param {number} time
 * @returns {string}
 */
function showTime(recording, time) {
  const {calendar} = recording;
  if (calendar === null || time > 1e6 * calendar.dayLength) return showDuration({...recording, unit: ''}, time);
  const {date, week, weekday, clock} = wordsOf(originOf(calendar) + time / calendar.dayLength * DAY);
  return `${calendar.date === null ? week : date} ${weekday} ${clock}`;
}

/**
 * The same, with the unit if it is a number.
 * @param {Recording} recording
 * @param {number} time
 * @returns {string}
 */
function showMoment(recording, time) {
  return (recording.calendar ? showTime : showDuration)(recording, time);
}

/**
 * At most `count` steps apart, on round times.
 * @param {Recording} recording
 * @param {number} from
 * @param {number} to
 * @param {number} count
 * @returns {Tick[]}
 */
function timeTicks({calendar}, from, to, count) {
  if (calendar === null) return ticksOf(from, to, count);
  const origin = originOf(calendar);
  const [first, last] = [from, to].map((time) => origin + time / calendar.dayLength * DAY);
  const rough = (last - first) / count;
  const usual = [1, 5, 15, 30, 60, 120, 300, 600, 900, 1800].map((seconds) => seconds * SECOND);
  usual.push(...[1, 2, 3, 6, 12, 24, 48].map((hours) => hours * HOUR));
  const step = usual.find((length) => length >= rough) || WEEK * Math.ceil(rough / WEEK);
  const ticks = [];
  for (let instant = A_MONDAY + Math.ceil((first - A_MONDAY) / step) * step; instant <= last; instant += step) {
    const {weekday, day, month, clock, date, week} = wordsOf(instant);
    const dated = step > 8 * WEEK ? date : `${step < WEEK ? weekday : ''} ${day} ${month}`.trim();
    const undated = step >= WEEK || weekday === 'Mon' ? week : weekday;
    const label = step < DAY ? `${weekday} ${clock}` : calendar.date === null ? undated : dated;
    ticks.push({value: (instant - origin) / DAY * calendar.dayLength, label});
  }
  return ticks;
}

/**
 * @param {Tick[]} ticks
 * @param {number} from
 * @param {number} to
 * @returns {HTMLElement}
 */
function timeAxis(ticks, from, to) {
  const marks = ticks.map(({value, label}) => place(make('span', '', label), {left: (value - from) / (to - from)}));
  return make('div', 'axis', ...marks);
}

/**
 * @param {Recording} recording
 * @param {number} from where the axis starts
 * @returns {HTMLElement}
 */
function timeAxisName(recording, from) {
  if (recording.calendar) return make('p', 'axis-name', `From ${showTime(recording, from)}`);
  return make('p', 'axis-name', recording.unit ? `Time (${recording.unit})` : 'Time');
}
