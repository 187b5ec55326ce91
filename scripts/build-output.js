// Finds what build.rs has written for the page.

import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";

/** @param {string} path */
const stat = (path) => statSync(path, { throwIfNoEntry: false });

/**
 * Cargo keeps a folder for each way in which it has built. The one written last has the current shaders.
 * @param {string} profile
 */
export function latestBuildOutput(profile) {
  const target = process.env.CARGO_TARGET_DIR ?? "target";
  const writtenMs = (/** @type {string} */ folder) =>
    stat(join(folder, "declarations.wgsl"))?.mtimeMs ?? 0;
  const [latest] = [target, join(target, "debian-rust")]
    .map((root) => join(root, "wasm32-unknown-unknown", profile, "build"))
    .filter(stat)
    .flatMap((builds) => readdirSync(builds).map((name) => join(builds, name, "out")))
    .sort((a, b) => writtenMs(b) - writtenMs(a));
  if (!latest)
    throw new Error(`Found no build in ${target}. Set CARGO_TARGET_DIR to Cargo's folder.`);
  return latest;
}
