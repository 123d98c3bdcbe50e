// The recording as recording_json.cpp writes it. This file is for the type checker, and not part of the page.

/** A quantity over the times of its part. `min` and `max` are there if it was thinned. */
interface Series {
  mean: number[];
  min?: number[];
  max?: number[];
}

/** A resource, a store or the like; or all those who wait for one thing that is none of these. */
interface Part {
  name: string;
  kind: 'units' | 'amount' | 'line' | 'waits';
  /** Value i holds from times[i] to times[i + 1]. */
  times: number[];
  /** Null if nobody ever waited. */
  queue: Series | null;
  value: Series | null;
  /** Null if there is no limit. */
  capacity: Series | null;
  /** After the warm-up; null if no time passed. */
  meanQueue: number | null;
  meanValue: number | null;
  utilization: number | null;
  peak: number;
  peakTime: number;
}

/**
 * Texts are indexes into `texts`. The unit is 0 for a wait, and -1 for a spell of the capacity that `who` gives.
 * It shows in the frames from `first` to before `last`.
 */
type Span = [part: number, unit: number, who: number, start: number, end: number, ending: number,
             first: number, last: number];

interface Stretch {
  title: string;
  from: number;
  to: number;
  focus: number;
  texts: string[];
  spans: Span[];
}

type Row = [name: string, due: number | null, state: string];
type Load = [part: number, value: number, capacity: number | null, queue: number];
/** The chains are indexes into `rows`, and may be cut short of their lengths. Loads are those that changed. */
type Frame = [time: number, log: string[], cec: number[], cecLength: number, fec: number[], fecLength: number,
              loads: Load[]];

interface Recording {
  unit: string;
  decimals: number;
  start: number;
  end: number;
  warmup: number | null;
  notes: {course: string[], gantt: string[], replay: string[]};
  parts: Part[];
  /** The replay belongs to the first. */
  stretches: Stretch[];
  rows: Row[];
  frames: Frame[];
}
