/** The cells of the batch equation, and the integrals that couple them. None of this depends on the load. */

import { gaussRule, logMesh, sortedUnique } from '../../numerics/gauss';
import { once } from '../../numerics/memo';
import { countUpTo, midpoint } from '../../numerics/roots';
import { checkpoint } from '../../numerics/watch';
import { addLegendre, MOMENTS, setLegendre, TERMS } from './basis';
import { type Kernel, RULE } from './kernel';

/** ∬ Pₖ(x) Pₗ(y) G(x ± y) over two cells, at k·TERMS + l. Absent where G is 0. */
export type Block = Float64Array | undefined;

const GROWTH = 4;
const FEW_MARKS = 24;
const INNER = gaussRule(TERMS);
const weights = new Float64Array(MOMENTS);
const [left, right] = [new Float64Array(TERMS), new Float64Array(TERMS)];

/**
 * ∬ Pₖ(s) Pₗ(r) G(offset + s + r) for s up to `first` and r up to `second`. It is a single integral of G against the
 * convolution of the two polynomials, which is itself a polynomial on each of three stretches.
 */
function convolve(kernel: Kernel, offset: number, first: number, second: number): Block {
  if (first > second) return transpose(convolve(kernel, offset, second, first));
  checkpoint();
  let block: Block;
  for (let stretch = 0; stretch < 3; stretch++) {
    const width = stretch === 1 ? second - first : first;
    const start = stretch === 0 ? 0 : stretch === 1 ? first : second;
    if (!kernel.weigh(offset + start, width, weights)) continue;
    block ??= new Float64Array(TERMS * TERMS);
    for (let i = 0; i < MOMENTS; i++) {
      const along = (width * (1 + RULE.nodes[i])) / 2;
      const low = stretch === 2 ? along : 0;
      const half = ((stretch === 0 ? along : first) - low) / 2;
      for (let j = 0; j < TERMS; j++) {
        const s = low + half * (1 + INNER.nodes[j]);
        setLegendre(left, (2 * s) / first - 1, weights[i] * half * INNER.weights[j]);
        setLegendre(right, (2 * (start + along - s)) / second - 1, 1);
        addProduct(block);
      }
    }
  }
  return block;
}

function addProduct(block: Float64Array): void {
  for (let k = 0, at = 0; k < TERMS; k++) {
    const factor = left[k];
    for (let l = 0; l < TERMS; l++) block[at++] += factor * right[l];
  }
}

function transpose(block: Block): Block {
  return block?.map((_, at) => block[(at % TERMS) * TERMS + Math.floor(at / TERMS)]);
}

export class Cell {
  readonly width: number;
  /** The Legendre coefficients of G. */
  readonly source = new Float64Array(TERMS);
  private readonly sums = new Map<Cell, Block>();
  private readonly differences = new Map<Cell, Block>();

  constructor(
    private readonly mesh: Mesh,
    readonly from: number,
    readonly to: number,
  ) {
    this.width = to - from;
    if (!mesh.kernel.weigh(from, this.width, weights)) return;
    weights.forEach((weight, i) => addLegendre(this.source, RULE.nodes[i], weight));
    for (let k = 0; k < TERMS; k++) this.source[k] *= (2 * k + 1) / this.width;
  }

  /** Of G(x + y): the jobs found on arrival. */
  earlierJobs(other: Cell): Block {
    if (!this.sums.has(other)) {
      const block = other.sums.has(this)
        ? transpose(other.sums.get(this))
        : convolve(this.mesh.kernel, this.from + other.from, this.width, other.width);
      this.sums.set(other, block);
    }
    return this.sums.get(other);
  }

  /** Of G(x − y) for y < x: the jobs that come later. Running y backwards turns the sign of its odd polynomials. */
  laterJobs(other: Cell): Block {
    if (!this.differences.has(other)) {
      const block = convolve(this.mesh.kernel, this.from - other.to, this.width, other.width);
      this.differences.set(
        other,
        block?.map((entry, at) => ((at % TERMS) % 2 === 1 ? -entry : entry)),
      );
    }
    return this.differences.get(other);
  }

  readonly halves = once((): Cell[] => {
    const cut = this.mesh.cutBetween(this.from, this.to);
    return [new Cell(this.mesh, this.from, cut), new Cell(this.mesh, cut, this.to)];
  });

  /** The cell that extends a mesh which ends here. */
  readonly next = once((): Cell => new Cell(this.mesh, this.to, GROWTH * this.to));
}

export class Mesh {
  /** Where every solution starts from. Their halves are kept, so that other loads reuse the integrals. */
  readonly cells: Cell[];
  /** Where the solution may bend, sharpest first: the marks of G, then their sums and differences. */
  private readonly kinks: number[][];

  constructor(readonly kernel: Kernel) {
    const { marks, mean, reach } = kernel;
    this.kinks = [marks];
    for (let last = marks; this.kinks.length < 5 && last.length * marks.length < 2000; this.kinks.push(last)) {
      last = sortedUnique(last.flatMap((kink) => marks.flatMap((mark) => [kink + mark, Math.abs(kink - mark)])));
    }
    const known = marks.length <= FEW_MARKS ? marks.filter((mark) => mark < reach) : [];
    const edges = [0, ...logMesh([Math.min(mean, reach) / 8, ...known, reach], Math.log(GROWTH))];
    this.cells = edges.slice(1).map((to, i) => new Cell(this, edges[i], to));
  }

  /** The sharpest kink near the middle, or else the middle. */
  cutBetween(from: number, to: number): number {
    const middle = from === 0 ? to / GROWTH : midpoint(from, to);
    const margin = 1e-3 * (to - from);
    for (const kinks of this.kinks) {
      const i = countUpTo(kinks, middle);
      const [nearest] = kinks
        .slice(Math.max(0, i - 1), i + 1)
        .filter((kink) => kink > from + margin && kink < to - margin)
        .sort((a, b) => Math.abs(a - middle) - Math.abs(b - middle));
      if (nearest !== undefined) return nearest;
    }
    return middle;
  }
}
