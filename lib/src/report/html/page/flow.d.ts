// The flow diagram as write_flow writes it, and its layout. This file is for the type checker.

interface FlowNode {
  name: string;
  role: 'source' | 'units' | 'store' | 'line' | 'wait' | 'worker' | 'others' | 'exit' | 'loss';
  /** The resource that all its visitors held, or empty. */
  holding: string;
  came: number;
  went: number;
  /** The mean. At a store it is that of those who get. */
  wait: number | null;
  putWait: number | null;
  stock: number | null;
  utilization: number | null;
  /** How many entities or items waited for it, on average. */
  queue: number;
  /** An index into the recording's components. */
  component: number | null;
}

interface FlowArrow {
  from: number;
  to: number;
  count: number;
  /** The most frequent only. */
  kinds: [name: string, count: number][];
}

interface Flow {
  nodes: FlowNode[];
  /** The heaviest first. */
  arrows: FlowArrow[];
  bottleneck: number | null;
  longestQueue: number | null;
  notes: string[];
}

interface Recording {
  flow: Flow;
}

/** A size along the flow and across it. */
type FlowSize = [along: number, across: number];

/** A box, a label, or a place where an arrow passes through a layer. */
interface FlowCell {
  size: FlowSize;
  /** Room that is kept free across the flow, ahead of it. */
  margin: number;
  layer: number;
  /** Its middle. */
  along: number;
  across: number;
  before: {cell: FlowCell, weight: number}[];
  after: {cell: FlowCell, weight: number}[];
}

/** The cells of an arrow, from the lower layer to the higher. */
interface FlowRoute {
  arrow: FlowArrow;
  backward: boolean;
  cells: FlowCell[];
  label: FlowCell;
  /** Where it meets its first and its last cell, across the flow. */
  ports: [number, number];
}

interface FlowLayout {
  boxes: FlowCell[];
  routes: FlowRoute[];
  /** Where each layer begins and ends, along the flow. */
  layers: [number, number][];
  size: FlowSize;
}
