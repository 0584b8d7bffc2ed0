/** A rank in age and prediction that is highest on arrival, in the form that the solver needs. */

/** The age base + slope·y, for a job with the prediction y. */
export interface Line {
  base: number;
  slope: number;
}

/** An age that is no line in the prediction. */
export type Curve = (prediction: number) => number;

/** The jobs with predictions above those of the band before, and the ages at which their rank is at most some level. */
export interface Band {
  upTo: number;
  from: Line | Curve;
  /** Without it, the job stays there. It has the slope of `from`. */
  to?: Line;
}

export const AT_ONCE: Line = { base: 0, slope: 0 };
export const NEVER: Line = { base: Infinity, slope: 0 };

export interface PredictedRank {
  /** The bands at the level at which a job with this prediction arrives. The last reaches to ∞. */
  ahead(prediction: number): Band[];
  /** Predictions whose level one job touches at a turn or at its end. They only save the solver from searching. */
  turns?(size: number, prediction: number): number[];
  /** The rank on arrival falls with the prediction. */
  favoursLarge?: boolean;
  /** The predictions at which the rank on arrival has a kink or a jump. */
  breaks?: readonly number[];
  /** The range (low, high] around this prediction on which the rank on arrival is flat, if there is one. */
  ties?(prediction: number): [low: number, high: number] | undefined;
}

/** The mean prediction, and one that next to no job exceeds. */
export interface PredictionScale {
  middle: number;
  top: number;
  /** The sizes have an infinite variance. */
  isHeavy: boolean;
}
