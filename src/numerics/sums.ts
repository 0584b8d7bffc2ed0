export function total(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

/** A running total that does not lose the small terms among ten million (Neumaier, 1974). */
export class RunningTotal {
  private sum = 0;
  private lost = 0;

  add(term: number): number {
    const next = this.sum + term;
    if (Number.isFinite(next)) {
      this.lost += Math.abs(this.sum) >= Math.abs(term) ? this.sum - next + term : term - next + this.sum;
    }
    this.sum = next;
    return this.value;
  }

  get value(): number {
    return this.sum + this.lost;
  }
}
