/* global make, showNumber, lastAtOrBefore */
/* exported flowTitle, flowFacts, flowVerdict, flowStateAt, flowTable */
'use strict';
// The words of the flow diagram.

/**
 * @param {number} share
 * @returns {string}
 */
function flowPercent(share) {
  return `${Number((100 * share).toFixed(1))}%`;
}

/**
 * @param {number} value
 * @returns {string} with three significant digits, or all of a whole number's
 */
function flowNumber(value) {
  return showNumber(value < 1000 ? Number(value.toPrecision(3)) : value);
}

/**
 * The name of a box, on at most three lines. The last may still be too long.
 * @param {FlowNode} node
 * @returns {string[]}
 */
function flowTitle({role, name}) {
  const lines = role === 'wait' ? ['Waiting for'] : [];
  let rest = role === 'wait' ? name.replace(/^Waiting for /, '').replace(/(^| and | or )1 of /g, '$1') : name;
  for (let cut; lines.length < 2 && rest.length > 23 && (cut = rest.lastIndexOf(' ', 23)) > 0;) {
    lines.push(rest.slice(0, cut));
    rest = rest.slice(cut + 1);
  }
  return [...lines, rest];
}

/**
 * The lines of a box, below its name.
 * @param {Recording} recording
 * @param {FlowNode} node
 * @returns {string[]}
 */
function flowFacts({unit}, {role, came, holding, wait, putWait, stock, utilization}) {
  const time = (/** @type {number} */ length) => `${flowNumber(length)} ${unit}`.trim();
  const facts = [];
  if (utilization !== null) facts.push(`${flowPercent(utilization)} busy`);
  if (stock !== null) facts.push(`mean stock ${flowNumber(stock)}`);
  if (putWait) facts.push(`wait to put ${time(putWait)}`);
  if (role === 'store' && wait) facts.push(`wait to get ${time(wait)}`);
  if (role === 'wait') facts.push(`${showNumber(came)} had to wait`);
  if (role === 'wait' && wait !== null) facts.push(`${time(wait)} on average`);
  if (['units', 'line'].includes(role) && wait !== null) facts.push(wait > 0 ? `mean wait ${time(wait)}` : 'no wait');
  if (holding) facts.push(`while holding ${holding}`);
  return facts;
}

/**
 * Names the bottleneck, and the rule that makes it so.
 * @param {Flow} flow
 * @returns {(string | HTMLElement)[]}
 */
function flowVerdict({nodes, bottleneck, longestQueue}) {
  if (bottleneck === null || longestQueue === null) return ['No bottleneck is marked, since no queue formed.'];
  const {name, utilization, queue} = nodes[bottleneck];
  const reason = utilization === null ?
    'More time is lost there than in the queues of all resources together' :
    `It is the busiest of all that had a queue: ${flowPercent(utilization)} busy`;
  const longest = nodes[longestQueue];
  const aside = longest.queue > 1.2 * queue ?
    ` The queue is longer at ${longest.name}, with ${flowNumber(longest.queue)}.` : '';
  return [make('b', '', `Bottleneck: ${name}.`), ` ${reason}, with ${flowNumber(queue)} waiting on average.${aside}`];
}

/**
 * @param {Component} component
 * @param {number} time
 * @returns {{use: string, queue: string, share: number}} the means of a short period, if the history is thinned
 */
function flowStateAt({kind, times, queue, value, capacity}, time) {
  const i = lastAtOrBefore(times.length - 1, (index) => times[index], time);
  const show = (/** @type {Curve} */ {mean, min, max}) => !min || !max || min[i] === max[i] ? showNumber(mean[i]) :
    `about ${showNumber(Number(mean[i] < 10 ? mean[i].toFixed(1) : mean[i].toFixed(0)))}`;
  const limit = capacity ? capacity.mean[i] : null;
  const most = capacity ? ` of ${show(capacity).replace('about ', '')}` : '';
  const use = value ? `${show(value)}${most} ${kind === 'units' ? 'in use' : 'in stock'}` : '';
  return {
    use: limit === 0 && value && value.mean[i] === 0 ? 'none in service' : use,
    queue: queue && queue.mean[i] >= 0.05 ? `${show(queue)} waiting` : '',
    share: value && limit ? Math.min(1, value.mean[i] / limit) : 0,
  };
}

/**
 * All that the diagram shows, for those who cannot see it.
 * @param {Recording} recording
 * @param {number[]} order of the nodes
 * @returns {HTMLElement}
 */
function flowTable(recording, order) {
  const {nodes, arrows, bottleneck} = recording.flow;
  const rows = order.map((i) => {
    const onward = arrows.filter(({from}) => from === i)
        .map(({to, count}) => `${showNumber(count)} to ${nodes[to].name}`);
    const facts = [...i === bottleneck ? ['the bottleneck'] : [], ...flowFacts(recording, nodes[i])];
    const cells = [nodes[i].role === 'source' ? '' : showNumber(nodes[i].came), facts.join('; '), onward.join('; ')];
    return make('tr', '', make('th', '', nodes[i].name), ...cells.map((text) => make('td', '', text)));
  });
  const head = make('tr', '', ...['Stop', 'Came', 'Figures', 'Went on'].map((text) => make('th', '', text)));
  return make('table', '', make('thead', '', head), make('tbody', '', ...rows));
}
