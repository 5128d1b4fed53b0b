// One gesture makes one mark. A mark brings up the next violation, whose buttons may lie under the
// pointer by the time a double click's second half arrives.

/** Some touch browsers do not count taps, so there the time decides. */
const doubleTapMilliseconds = 400;

/**
 * @param {() => void} action
 * @returns {() => void} a click handler that runs it, and drops the rest of a multiple click
 */
export function oncePerGesture(action) {
  return () => {
    const listening = new AbortController();
    const isTouch = matchMedia("(pointer: coarse)").matches;
    const until = performance.now() + doubleTapMilliseconds;
    /** @param {MouseEvent} event */
    const dropRepeat = (event) => {
      if (event.detail > 1 || (isTouch && event.detail > 0 && event.timeStamp < until)) {
        event.preventDefault();
        event.stopPropagation();
      } else {
        listening.abort();
      }
    };
    const options = { capture: true, signal: listening.signal };
    addEventListener("mousedown", dropRepeat, options);
    addEventListener("click", dropRepeat, options);
    action();
  };
}
