// When an explorer steps, measures and draws. It does none of them off screen.

const FRAME_MS = 1000 / 30;
const MEASURING_MS = 7; // of each frame of the screen, which leaves the page time to scroll
const SPEEDS = { slow: 1 / 4, normal: 1, fast: 4 };

class Clock {
  /** Calls draw() when there is something new to show, and changed() when it starts or stops. */
  constructor(scene, draw, changed) {
    Object.assign(this, { scene, draw, changed, speed: "normal", drawn: 0 });
  }

  rewind() {
    const wasOver = this.over;
    [this.ended, this.work] = [false, this.scene.measure?.()];
    this.measure(); // so that a paused explorer has a first result too
    this.wait(this.scene.hold ?? 0);
    if (wasOver) this.run(true);
  }

  /** Both the picture and the measurement have come to their end. */
  get over() {
    return this.ended && !this.work;
  }

  wait(milliseconds) {
    this.due = performance.now() + milliseconds;
  }

  measure() {
    if (this.work?.next().done) this.work = undefined;
  }

  /** One step by hand. */
  step() {
    if (!this.ended) this.ended = (this.scene.single ?? this.scene.step)() === false;
    this.run(false);
    this.draw();
  }

  frame(now) {
    let stepped = false;
    if (!this.ended && now >= this.due) {
      const interval = 1000 / ((this.scene.pace ?? 30) * SPEEDS[this.speed]);
      const steps = Math.ceil(FRAME_MS / interval - 1e-9), due = Math.max(this.due + steps * interval, now);
      this.due = due;
      for (let k = 0; k < steps && !this.ended && this.due === due; k++) this.ended = this.scene.step() === false;
      stepped = true;
    }
    const measuring = Boolean(this.work), until = performance.now() + MEASURING_MS;
    while (this.work && performance.now() < until) this.measure();
    if (stepped || this.over || (measuring && now > this.drawn + 4 * FRAME_MS)) {
      this.drawn = now;
      this.draw();
    }
    if (this.over) this.run(false);
  }

  run(running) {
    this.running = running;
    cancelAnimationFrame(this.request);
    const next = () => (this.request = requestAnimationFrame((now) => (next(), this.frame(now))));
    if (running && this.visible) next();
    this.changed();
  }
}

/** The parts of a scene that moves one control through its values, until the reader takes over. */
function film(ex, name, pace) {
  const { options, min, max, step: notch } = ex.spec.controls[name], hold = 2000;
  const values = options ?? linspace(min, max, 1 + Math.round((max - min) / notch)).map((x) => ex.nearest(name, x));
  const place = (value) => values.findIndex((x) => Math.abs(x - value) < 1e-9);
  let played;

  function step() {
    played = (place(ex.values[name]) + 1) % values.length;
    if (played === 0 || played === values.length - 1) ex.clock.wait(hold);
    ex.set({ [name]: values[played] });
  }

  function change(moved) {
    if (moved.some((other) => other !== name) || place(ex.values[name]) !== played) ex.clock.run(false);
  }

  return { film: true, pace, hold, step, change };
}
