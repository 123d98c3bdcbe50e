// The recording as RecordingJson writes it. This file is for the type checker, and not part of the page.

/** A quantity over the times of its component. `min` and `max` are there if it was thinned. */
interface Curve {
  mean: number[];
  min?: number[];
  max?: number[];
}

/** A resource, a store or the like; or all those who wait for one thing that is none of these. */
interface Component {
  name: string;
  /** The names of a pool's units; empty for any other component. */
  labels: string[];
  kind: 'units' | 'amount' | 'line' | 'waits';
  /** Value i holds from times[i] to times[i + 1]. */
  times: number[];
  /** Null if nobody ever waited. */
  queue: Curve | null;
  value: Curve | null;
  /** Null if there is no limit. */
  capacity: Curve | null;
  /** After the warm-up; null if no time passed. */
  meanQueue: number | null;
  meanValue: number | null;
  utilization: number | null;
  peak: number;
  peakTime: number;
}

/**
 * Texts are indexes into `texts`. The unit is 0 for a wait, and -1 for a spell of the capacity that `who` gives.
 * Unit -1 - n is an absence of unit n of a pool, and `who` says why.
 * It shows in the frames from `first` to before `last`.
 */
type Span = [component: number, unit: number, who: number, start: number, end: number, ending: number,
             first: number, last: number];

interface Stretch {
  title: string;
  from: number;
  to: number;
  focus: number;
  texts: string[];
  spans: Span[];
}

type Row = [name: string, due: number | 'never' | null, state: string];
type Load = [component: number, value: number, capacity: number | null, queue: number];
/** The chains are indexes into `rows`, and may be cut short of their lengths. */
type Step = [log: string[], cec: number[], cecLength: number, fec: number[], fecLength: number];
/** The loads are those that changed. */
type Frame = [time: number, step: Step, loads: Load[]];

/** The moment of time 0, and how long a day is on the clock. Monday is weekday 0. */
interface Calendar {
  date: string | null;
  weekday: number;
  hour: number;
  dayLength: number;
}

interface Tick {
  value: number;
  label: string;
}

interface Recording {
  unit: string;
  decimals: number;
  start: number;
  end: number;
  warmup: number | null;
  calendar: Calendar | null;
  notes: {history: string[], gantt: string[], replay: string[], map: string[]};
  components: Component[];
  /** The replay belongs to the first. */
  stretches: Stretch[];
  rows: Row[];
  frames: Frame[];
  map: SiteMap | null;
}
