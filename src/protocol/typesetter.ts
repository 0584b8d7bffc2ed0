/** The messages between the editor and the thread that typesets. Replies come in the order of the requests. */

export interface TypesetRequest {
  tex: string;
}

export interface TypesetReply {
  /** Drawn in `currentColor`, and sized in pixels. Null if the TeX is faulty. */
  svg: string | null;
}
