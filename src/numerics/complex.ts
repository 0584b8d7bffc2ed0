export class Complex {
  constructor(
    readonly re: number,
    readonly im = 0,
  ) {}

  static polar(modulus: number, angle: number): Complex {
    return new Complex(modulus * Math.cos(angle), modulus * Math.sin(angle));
  }

  get modulus(): number {
    const square = this.re * this.re + this.im * this.im;
    return square > 1e-280 && square < 1e280 ? Math.sqrt(square) : Math.hypot(this.re, this.im);
  }

  plus(other: Complex | number): Complex {
    return typeof other === 'number'
      ? new Complex(this.re + other, this.im)
      : new Complex(this.re + other.re, this.im + other.im);
  }

  minus(other: Complex | number): Complex {
    return typeof other === 'number' ? this.plus(-other) : new Complex(this.re - other.re, this.im - other.im);
  }

  times(other: Complex | number): Complex {
    if (typeof other === 'number') return new Complex(this.re * other, this.im * other);
    return new Complex(this.re * other.re - this.im * other.im, this.re * other.im + this.im * other.re);
  }

  over(other: Complex): Complex {
    const { modulus } = other;
    return this.times(new Complex(other.re / modulus, -other.im / modulus)).times(1 / modulus);
  }

  exp(): Complex {
    return Complex.polar(Math.exp(this.re), this.im);
  }

  /** 1 − e^(−z), accurate for small z. */
  decayed(): Complex {
    const [size, half] = [Math.exp(-this.re), Math.sin(this.im / 2)];
    return new Complex(2 * size * half * half - Math.expm1(-this.re), size * Math.sin(this.im));
  }

  /** 1 − z */
  complement(): Complex {
    return new Complex(1 - this.re, -this.im);
  }
}

export const ZERO = new Complex(0);
