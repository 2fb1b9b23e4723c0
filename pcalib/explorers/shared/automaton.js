// The paper's automaton for the browser, with 32 sites in a word, as in the chapter on the engine.

/** 32 fair coins, from Doty-Humphrey's small fast counting generator. */
function toss(state) {
  const b = state[1], c = state[2], coins = (state[0] + b + state[3]++) | 0;
  state[0] = b ^ (b >>> 9);
  state[1] = c + (c << 3);
  state[2] = ((c << 21) | (c >>> 11)) + coins;
  return coins;
}

/** A seeded source of uniform numbers in [0, 1). */
function generator(seed) {
  const state = Int32Array.of(0, seed, 0x9e3779b9, 1);
  for (let i = 0; i < 16; i++) toss(state); // so that neighbouring seeds part ways
  return Object.assign(() => (toss(state) >>> 0) / 2 ** 32, { state });
}

function countBits(word) {
  word -= (word >>> 1) & 0x55555555;
  word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * A ring of empty sites. With twist = 1, each end sees the opposite of the other, so that the
 * number of kinks is odd. Only the words `from` to `to` can change in the next step.
 */
class Ring {
  constructor(size, twist = 0) {
    const length = (size + 31) >> 5, memory = new Int32Array(3 * length);
    Object.assign(this, { size, twist, from: 0, to: length - 1 });
    this.lastMask = -1 >>> (32 * length - size) | 0;
    [this.words, this.ones, this.twos] = [0, 1, 2].map((k) => memory.subarray(k * length, (k + 1) * length));
  }

  static of(sites, twist = 0) {
    const ring = new Ring(sites.length, twist);
    sites.forEach((site, i) => (ring.words[i >> 5] |= site << i));
    return ring;
  }

  /** Each site is occupied with probability 1/2. */
  static random(size, { state }) {
    const ring = new Ring(size);
    for (let w = 0; w <= ring.to; w++) ring.words[w] = toss(state);
    ring.words[ring.to] &= ring.lastMask;
    return ring;
  }

  copy() {
    const ring = new Ring(this.size, this.twist);
    ring.words.set(this.words);
    return ring;
  }

  /** A new ring, which is occupied where this one and the other differ. */
  difference(other) {
    const ring = this.copy();
    other.words.forEach((word, w) => (ring.words[w] ^= word));
    return ring;
  }

  at(i) {
    return (this.words[i >> 5] >>> i) & 1;
  }

  /** The sites, one a byte. */
  sites(first = 0, count = this.size) {
    const sites = new Uint8Array(count);
    for (let i = 0; i < count; i++) sites[i] = this.at(first + i);
    return sites;
  }

  get density() {
    return this.words.reduce((sum, word) => sum + countBits(word), 0) / this.size;
  }

  /** The word that holds the right-hand neighbours of the word w. */
  rightOf(w, first) {
    const { words } = this;
    return (words[w] >>> 1) | (w + 1 < words.length ? words[w + 1] << 31 : (first ^ this.twist) << (this.size - 1));
  }

  /** How many sites differ from the next. */
  get kinks() {
    return this.words.reduce((sum, word, w) => sum + countBits(word ^ this.rightOf(w, this.at(0))), 0);
  }

  /**
   * Half a step: mark the sums 1 and 2 in `ones` and `twos`, and leave the sums 3 in `words`.
   * Tell whether any site needs a coin, which is so unless the ring is absorbed.
   */
  addUp() {
    const { words, ones, twos } = this, last = words.length - 1, first = this.at(0);
    let before = this.from ? words[this.from - 1] >>> 31 : this.at(this.size - 1) ^ this.twist;
    let low = -1, high = -1;
    for (let w = this.from; w <= this.to; w++) {
      const centre = words[w], left = (centre << 1) | before, right = this.rightOf(w, first);
      const odd = (left ^ centre ^ right) & (w < last ? -1 : this.lastMask);
      const most = (left & centre) | (right & (left | centre));
      ones[w] = odd & ~most;
      twos[w] = most & ~odd;
      words[w] = odd & most;
      before = centre >>> 31;
      if (odd === most) continue;
      if (low < 0) low = w;
      high = w;
    }
    const atTheSeam = low === 0 || high === last;
    this.from = atTheSeam ? 0 : Math.max(0, low - 1);
    this.to = atTheSeam ? last : high + 1;
    return low >= 0;
  }
}

/**
 * The rule (0, p1, p2, 1), to 32 binary digits, with its noise. Options:
 *   noise    "shared" or "independent": whether the sums 1 and 2 compare the same number
 *   thrifty  stop tossing once a word is settled, which is several times as fast. Otherwise a site
 *            gets the same number under any rule, so a picture changes gently as a slider moves
 */
class Rule {
  constructor(p1, p2, { state }, { noise = "shared", thrifty = false } = {}) {
    const digits = (p) => Int32Array.from({ length: 32 }, (_, k) => -(p >= 1 || Math.floor(p * 2 ** (k + 1)) % 2));
    Object.assign(this, { state, thrifty, shared: noise === "shared", digits1: digits(p1), digits2: digits(p2) });
    this.needed2 = p2 > 0 ? -1 : 0;
  }

  /** One step of a ring, or of two replicas. Returns false if nothing could change any more. */
  advance(x, y = x) {
    const from = this.thrifty ? Math.min(x.from, y.from) : 0;
    const to = this.thrifty ? Math.max(x.to, y.to) : x.words.length - 1;
    const alive = x.addUp() | (y !== x && y.addUp());
    this.fill(x, y, from, to, -1, this.shared ? this.needed2 : 0);
    if (!this.shared) this.fill(x, y, from, to, 0, this.needed2);
    return alive > 0;
  }

  /** Draw a number r for each site, and use it for the sum 1 if use1 = -1, and likewise for the sum 2. */
  fill(x, y, from, to, use1, use2) {
    const { state, digits1, digits2 } = this, least = this.thrifty ? 0 : 32;
    let a = state[0], b = state[1], c = state[2], count = state[3]; // toss(), but in registers
    for (let w = from; w <= to; w++) {
      let open1 = (x.ones[w] | y.ones[w]) & use1, open2 = (x.twos[w] | y.twos[w]) & use2, R1 = 0, R2 = 0;
      // Each toss is the next binary digit of r. The first that differs from p's settles r < p.
      for (let k = 0; k < 32 && ((open1 | open2) !== 0 || k < least); k++) {
        const r = (((a + b) | 0) + count) | 0, d1 = digits1[k], d2 = digits2[k];
        a = b ^ (b >>> 9);
        b = (c + (c << 3)) | 0;
        c = (((c << 21) | (c >>> 11)) + r) | 0;
        count = (count + 1) | 0;
        R1 |= open1 & d1 & ~r;
        R2 |= open2 & d2 & ~r;
        open1 &= ~(r ^ d1);
        open2 &= ~(r ^ d2);
      }
      x.words[w] |= (x.ones[w] & R1) | (x.twos[w] & R2);
      y.words[w] |= (y.ones[w] & R1) | (y.twos[w] & R2);
    }
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = count;
  }
}

/** Entry i is 1 if the sites i and i + 1 differ. */
const kinksOf = (sites, twist) => sites.map((site, i) => site ^ (sites[i + 1] ?? sites[0] ^ twist));

/** The density one step later, if the sites are independent and have density c now. */
const meanField = (p1, p2, c) => 3 * c * (1 - c) * (p1 * (1 - c) + p2 * c) + c ** 3;
