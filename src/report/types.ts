/** What every front end shows. All of it survives JSON, and all text is plain text. */

/** A number as it is shown. */
export interface Figure {
  /** Only digits that the error estimate supports; `∞`; or `–` when there is no value. */
  text: string;
  /** Absent when the value cannot be computed. */
  value?: number | 'Infinity' | '-Infinity';
  /** An estimate of the absolute error. */
  error?: number;
  /** Why the value is infinite, missing or doubtful. */
  note?: string;
}

/** Replaces a stretch of one line. Lines and columns count from 1, and the end is exclusive. */
export interface Fix {
  title: string;
  line: number;
  column: number;
  endColumn: number;
  text: string;
}

export interface Problem {
  line: number;
  column: number;
  endColumn: number;
  severity: 'error' | 'warning';
  message: string;
  fix?: Fix;
}

/** The answer to one line of a sheet. Lines with nothing to add, such as `load = 0.9`, have none. */
export interface LineResult extends Figure {
  line: number;
}

export interface QueueSummary {
  /** How the distribution was read: "Exponential: rate 2, mean 0.5". */
  reading: string;
  /** Short traits for one line: "mean 0.5", "C² 1", "constant hazard", "light tail". */
  traits: string[];
  load: number;
  /** "load 0.9, rate 1.8". */
  traffic: string;
}

export interface Column {
  id: string;
  /** Short enough for a narrow table: "E[T]". */
  label: string;
  /** "Mean response time". */
  title: string;
}

export interface PolicyRow {
  policy: string;
  /** "Foreground-background: serves the youngest jobs". */
  title: string;
  /** The policy's place in the palette, the same in every table and plot. */
  colour: number;
  knowsSizes: boolean;
  /** By column id. */
  cells: Record<string, Figure>;
}

export interface Comparison {
  /** The answer in a sentence. */
  headline: string;
  /** Most important first: a narrow view shows a prefix. The first sorts the table and draws the bars. Overload has other columns. */
  columns: Column[];
  rows: PolicyRow[];
}

export interface Axis {
  label: string;
  /** On a `percentile` axis values are percentages, to be spread so that 90, 99 and 99.9 are evenly spaced. */
  scale: 'linear' | 'log' | 'percentile';
}

export interface Series {
  label: string;
  /** A place in the palette. */
  colour: number;
  /** Bounds and asymptotes are dashed. */
  style: 'line' | 'dashed' | 'points';
  /** Finite, and positive on a log axis. A null y breaks the line. */
  points: [x: number, y: number | null][];
}

export interface Plot {
  id: string;
  title: string;
  x: Axis;
  y: Axis;
  series: Series[];
  /** What is left out, and why. */
  note?: string;
}

export interface PlotChoice {
  id: string;
  title: string;
}

export interface Report {
  results: LineResult[];
  problems: Problem[];
  /** Null while the sheet does not define a queue; `guidance` then says what to add. */
  queue: QueueSummary | null;
  guidance: string | null;
  comparison: Comparison | null;
  plotChoices: PlotChoice[];
  /** The plot that was asked for, or the first choice if that one is not on offer. */
  plot: Plot | null;
}

export interface ReportRequest {
  text: string;
  /** The id of the visible plot. Without it none is computed; `''` asks for the first. */
  plot?: string;
}

/** A distribution family, for pickers. */
export interface FamilyEntry {
  name: string;
  signature: string;
  summary: string;
  /** Valid after `X ~ `. */
  example: string;
}

export interface Catalogue {
  families: FamilyEntry[];
}

/** The work that a front end can ask for. A task answers with one or more outputs, the most urgent first. */
export interface Tasks {
  /** Later outputs overwrite fields of earlier ones. The first holds every field but `plot`. */
  report: { input: ReportRequest; output: Partial<Report> };
  catalogue: { input: null; output: Catalogue };
}
