/**
 * Wraps `task` so that one run at most is under way, runs start `ms` apart, and a call is never lost: calls made
 * meanwhile become one more run. A slow service is thus asked less often. `now` skips the pause.
 *
 * @param {number} ms @param {AbortSignal} signal @param {() => unknown} task
 */
export function paced(ms, signal, task) {
  let running = false;
  let wanted = false;
  let earliest = 0;
  let timer = 0;
  async function step() {
    clearTimeout(timer);
    if (running || !wanted || signal.aborted) return;
    const wait = earliest - performance.now();
    if (wait > 0) {
      timer = setTimeout(step, wait);
      return;
    }
    [running, wanted, earliest] = [true, false, performance.now() + ms];
    try {
      await task();
    } finally {
      running = false;
      step();
    }
  }
  function soon() {
    wanted = true;
    return step();
  }
  function now() {
    earliest = 0;
    return soon();
  }
  return { soon, now };
}

/** @param {number} ms @param {AbortSignal} signal @param {() => unknown} task */
export function every(ms, signal, task) {
  const timer = setInterval(task, ms);
  signal.addEventListener("abort", () => clearInterval(timer));
}
