/* global flowRanks, orderFlowLayers */
/* exported layOutFlow */
'use strict';
// Where the boxes, the arrows and their labels go. Boxes are in the even layers and labels in the odd ones. Each
// has room of its own there, as has an arrow that only passes, so nothing is drawn over a text.

const FLOW_BORDER = 14;
const FLOW_SPACING = 14;

/**
 * Puts each cell as near to its neighbors as the order and the sizes allow, by pooling those that would overlap.
 * @param {FlowCell[]} layer
 */
function settleFlowLayer(layer) {
  /** @type {{sum: number, weight: number, members: [FlowCell, number][]}[]} */
  const pools = [];
  let end = 0;
  for (const cell of layer) {
    const offset = end + cell.margin + cell.size[1] / 2;
    end = offset + cell.size[1] / 2 + FLOW_SPACING;
    const links = [...cell.before, ...cell.after, {cell, weight: 1e-4}];
    pools.push({
      sum: links.reduce((sum, link) => sum + link.weight * (link.cell.across - offset), 0),
      weight: links.reduce((sum, link) => sum + link.weight, 0),
      members: [[cell, offset]],
    });
    while (pools.length > 1) {
      const [a, b] = pools.slice(-2);
      if (a.sum / a.weight <= b.sum / b.weight) break;
      pools.splice(-2, 2, {sum: a.sum + b.sum, weight: a.weight + b.weight, members: [...a.members, ...b.members]});
    }
  }
  for (const {sum, weight, members} of pools) {
    for (const [cell, offset] of members) cell.across = sum / weight + offset;
  }
}

/**
 * Spreads the arrows over each side of each box, each as straight ahead as there is room for.
 * @param {FlowCell[]} boxes
 * @param {FlowRoute[]} routes
 */
function spreadFlowPorts(boxes, routes) {
  for (const box of boxes) {
    for (const end of [0, 1]) {
      const step = (/** @type {FlowRoute} */ {cells}, /** @type {number} */ i) => cells[end ? cells.length - 1 - i : i];
      const own = routes.filter((route) => step(route, 0) === box);
      own.sort((a, b) => step(a, 1).across - step(b, 1).across);
      // The ends of a low box are round, so only their middle will do.
      const reach = Math.min(...box.size) > 40 ? box.size[1] / 2 - 12 : Math.max(7, box.size[1] / 2 - 16);
      const gap = Math.min(16, 2 * reach / Math.max(1, own.length - 1));
      let least = box.across - reach;
      own.forEach((route, i) => {
        const most = box.across + reach - gap * (own.length - 1 - i);
        route.ports[end] = Math.max(least, Math.min(step(route, 1).across, most));
        least = route.ports[end] + gap;
      });
    }
  }
}

/**
 * @param {FlowCell[][]} layers whose cells have their places across the flow
 * @returns {[number, number][]}
 */
function spaceFlowLayers(layers) {
  let end = FLOW_BORDER;
  return layers.map((layer, i) => {
    // A steep bend needs more room.
    const climbs = layer.flatMap((cell) => cell.before.map((link) => Math.abs(link.cell.across - cell.across)));
    const start = i === 0 ? end : end + Math.min(90, 22 + Math.max(0, ...climbs) / 7);
    end = start + Math.max(0, ...layer.map((cell) => cell.size[0]));
    for (const cell of layer) cell.along = (start + end) / 2;
    return [start, end];
  });
}

/**
 * @param {Flow} flow
 * @param {(node: number) => {size: FlowSize, margin: number}} measureBox
 * @param {(arrow: FlowArrow) => FlowSize} measureLabel
 * @returns {FlowLayout} with no routes for the arrows that lead back to their own box
 */
function layOutFlow(flow, measureBox, measureLabel) {
  const ranks = flowRanks(flow);
  /** @type {FlowCell[][]} */
  const unordered = Array.from({length: 2 * Math.max(...ranks) + 1}, () => []);
  const addCell = (/** @type {number} */ layer, /** @type {FlowSize} */ size, margin = 0) => {
    /** @type {FlowCell} */
    const cell = {size, margin, layer, along: 0, across: 0, before: [], after: []};
    unordered[layer].push(cell);
    return cell;
  };
  const boxes = ranks.map((rank, node) => {
    const {size, margin} = measureBox(node);
    return addCell(2 * rank, size, margin);
  });
  const degree = (/** @type {FlowCell} */ box, /** @type {number} */ side) => flow.arrows.filter(({from, to}) =>
    [boxes[from], boxes[to]].includes(box) && side * (ranks[from] + ranks[to] - box.layer) > 0).length;
  const routes = flow.arrows.filter(({from, to}) => from !== to).map((arrow) => {
    const backward = ranks[arrow.from] > ranks[arrow.to];
    const [first, last] = (backward ? [arrow.to, arrow.from] : [arrow.from, arrow.to]).map((node) => boxes[node]);
    const labeled = backward ? last.layer - 1 : first.layer + 1;  // beside the box that it leaves
    const cells = [first];
    for (let layer = first.layer + 1; layer <= last.layer; ++layer) {
      const previous = cells[cells.length - 1];
      const cell = layer === last.layer ? last : addCell(layer, layer === labeled ? measureLabel(arrow) : [0, 6]);
      // The heavier an arrow, the straighter. Where several share the side of a box, they need not meet its middle.
      const sharers = previous === first ? degree(first, 1) : cell === last ? degree(last, -1) : 1;
      const weight = (0.1 + arrow.count / flow.arrows[0].count) * (backward ? 0.5 : 1) / (sharers > 1 ? 10 : 1);
      previous.after.push({cell, weight});
      cell.before.push({cell: previous, weight});
      cells.push(cell);
    }
    return /** @type {FlowRoute} */ ({arrow, backward, cells, label: cells[labeled - first.layer], ports: [0, 0]});
  });

  const layers = orderFlowLayers(unordered);
  for (let round = 0; round < 400; ++round) (round % 2 ? [...layers].reverse() : layers).forEach(settleFlowLayer);
  const cells = layers.flat();
  const top = Math.min(...cells.map((cell) => cell.across - cell.size[1] / 2 - cell.margin)) - FLOW_BORDER;
  for (const cell of cells) cell.across -= top;
  spreadFlowPorts(boxes, routes);
  const spans = spaceFlowLayers(layers);
  const bottom = Math.max(...cells.map((cell) => cell.across + cell.size[1] / 2));
  return {boxes, routes, layers: spans, size: [spans[spans.length - 1][1] + FLOW_BORDER, bottom + FLOW_BORDER]};
}
