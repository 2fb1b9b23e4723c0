// Averages over runs, with their standard errors.

const BATCHES = 64;

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Each run adds a list of `width` numbers. The runs are dealt out to batches in turn. */
class Tally {
  constructor(width) {
    this.runs = 0;
    this.total = new Float64Array(width);
    this.batches = Array.from({ length: BATCHES }, () => new Float64Array(width));
  }

  add(numbers) {
    const batch = this.batches[this.runs++ % BATCHES];
    for (let k = 0; k < numbers.length; k++) {
      batch[k] += numbers[k];
      this.total[k] += numbers[k];
    }
  }

  /** The value of f(average), where average(k) is the mean of the numbers k, and its jackknife error. */
  estimate(f) {
    const { runs, total } = this, used = this.batches.slice(0, runs);
    const others = used.map((batch, b) => f((k) => (total[k] - batch[k]) / (runs - Math.ceil((runs - b) / BATCHES))));
    const middle = mean(others), variance = (used.length - 1) * mean(others.map((x) => (x - middle) ** 2));
    return { value: f((k) => total[k] / runs), error: runs < 8 ? NaN : Math.sqrt(variance) };
  }
}

const isKnown = ({ value, error }) => Number.isFinite(value + error);

/** "0.1594 ± 0.0031", with two digits of the error, so that it can be seen to shrink. */
function plusMinus({ value, error }) {
  const decimals = error > 1e-9 ? Math.min(4, Math.max(0, 1 - Math.floor(Math.log10(error)))) : 2;
  const text = value.toFixed(decimals).replace(/^-(?=[0.]*$)/, "").replace("-", "−");
  return `${text}\u00a0±\u00a0${error.toFixed(decimals)}`;
}

const counted = (number) => number.toLocaleString("en");
