// The bare page drifts gently, until a visitor or a script takes it over.

/** @import { Api } from "./api.js" */
/** @import { Engine } from "./engine.js" */

/**
 * @param {Engine} engine
 * @param {Api} api
 * @param {boolean} isWanted
 * @returns {Api} The same API, for scripts. Any use of it ends the drift.
 */
export function driftUntilUsed(engine, api, isWanted) {
  function stop() {
    isWanted = false;
    engine.landscape?.drift(false);
  }
  for (const type of ["keydown", "pointerdown", "wheel"]) {
    addEventListener(type, stop, { capture: true, passive: true, once: true });
  }
  engine
    .when(
      (landscape) => !isWanted || landscape.hasPicture(),
      (landscape) => landscape.drift(isWanted),
    )
    // The page shows its own failure.
    .catch(() => {});
  return new Proxy(api, { get: (...access) => (stop(), Reflect.get(...access)) });
}
