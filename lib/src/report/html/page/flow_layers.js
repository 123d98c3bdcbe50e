/* exported flowRanks, orderFlowLayers */
'use strict';
// Which layer each box of the flow diagram is in, and the order within the layers, after Sugiyama, Tagawa and Toda.

/**
 * Follows the heaviest arrows first, so that those which must point backward are thin ones.
 * @param {Flow} flow
 * @returns {number[]} the nodes, each before all that it leads to, unless that closes a circle
 */
function flowOrder({nodes, arrows}) {
  /** @type {number[]} */
  const order = [];
  const seen = new Set();
  const follow = (/** @type {number} */ node) => {
    if (seen.has(node)) return;
    seen.add(node);
    for (const arrow of arrows) if (arrow.from === node) follow(arrow.to);
    order.unshift(node);
  };
  const all = nodes.map((_, i) => i);
  [...all.filter((i) => nodes[i].came === 0), ...all].forEach(follow);
  return order;
}

/**
 * @param {Flow} flow
 * @returns {number[]} for each node; no arrow joins two of one rank
 */
function flowRanks(flow) {
  const order = flowOrder(flow);
  const neighbors = (/** @type {number} */ node, /** @type {number} */ side) => flow.arrows
      .flatMap(({from, to}) => from === node ? [to] : to === node ? [from] : [])
      .filter((other) => side * (order.indexOf(other) - order.indexOf(node)) > 0);
  const ranks = order.map(() => 0);
  for (const node of order) ranks[node] = Math.max(0, ...neighbors(node, -1).map((other) => ranks[other] + 1));
  // Those who join late begin beside the place where they do.
  for (const node of order.reverse()) {
    const later = flow.arrows.filter(({from}) => from === node).map(({to}) => ranks[to] - 1);
    if (flow.nodes[node].role === 'source') ranks[node] = Math.min(...later);
  }
  return ranks;
}

/**
 * The crossings between the lines of two cells of a layer, if `upper` comes first. `across` is the place in the order.
 * @param {FlowCell} upper
 * @param {FlowCell} lower
 * @returns {number}
 */
function flowCrossings(upper, lower) {
  let count = 0;
  for (const side of /** @type {const} */ (['before', 'after'])) {
    for (const one of upper[side]) count += lower[side].filter(({cell}) => cell.across < one.cell.across).length;
  }
  return count;
}

/**
 * Swaps neighbors for as long as that saves crossings.
 * @param {FlowCell[][]} layers
 */
function untangleFlowLayers(layers) {
  for (let swapped = true; swapped;) {
    swapped = false;
    for (const layer of layers) {
      for (let i = 1; i < layer.length; ++i) {
        const [upper, lower] = [layer[i - 1], layer[i]];
        if (flowCrossings(lower, upper) >= flowCrossings(upper, lower)) continue;
        [layer[i - 1], layer[i], lower.across, upper.across] = [lower, upper, i - 1, i];
        swapped = true;
      }
    }
  }
}

/**
 * Sorts each layer by the mean place of its neighbors, forth and back, and keeps the order with the fewest crossings.
 * @param {FlowCell[][]} layers
 * @returns {FlowCell[][]}
 */
function orderFlowLayers(layers) {
  const number = (/** @type {FlowCell[]} */ layer) => layer.forEach((cell, i) => cell.across = i);
  layers.forEach(number);
  let best = {layers, crossings: Infinity};
  for (let sweep = 0; sweep < 12 && best.crossings > 0; ++sweep) {
    const side = sweep % 2 === 0 ? 'before' : 'after';
    for (const layer of side === 'before' ? layers : [...layers].reverse()) {
      for (const cell of layer.filter((one) => one[side].length > 0)) {
        cell.across = cell[side].reduce((sum, link) => sum + link.cell.across, 0) / cell[side].length;
      }
      number(layer.sort((a, b) => a.across - b.across));
    }
    untangleFlowLayers(layers);
    let crossings = 0;
    for (const layer of layers) {
      layer.forEach((upper, i) => layer.slice(i + 1).forEach((lower) => crossings += flowCrossings(upper, lower)));
    }
    if (crossings < best.crossings) best = {layers: layers.map((layer) => [...layer]), crossings};
  }
  return best.layers;
}
