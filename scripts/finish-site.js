// Trunk runs this on the site that it has staged. It adds the shader that the page fetches on demand, and in a
// release it bundles and minifies the scripts and styles. The sources stay plain modules.

import { build } from "esbuild";
import { cpSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { latestBuildOutput } from "./build-output.js";

const { TRUNK_PROFILE: profile = "debug", TRUNK_STAGING_DIR: site } = process.env;
if (!site) throw new Error("Trunk runs this script: see scripts/build.");

/**
 * @param {string} folder
 * @param {RegExp} pattern
 */
function filesIn(folder, pattern) {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names.filter((name) => pattern.test(name)).map((name) => join(folder, name));
}

cpSync(join(latestBuildOutput(profile), "deferred"), site, { recursive: true });

if (profile === "release") {
  const www = join(site, "www");
  for (const file of filesIn(www, /\.(js|css)$/)) rmSync(file);
  const minified = { minify: true, format: /** @type {const} */ ("esm"), allowOverwrite: true };
  // wasm-bindgen's modules keep their names, by which the page and the binaries ask for them.
  await build({ ...minified, entryPoints: filesIn(site, /\.js$/), outdir: site, outbase: site });
  await build({
    ...minified,
    entryPoints: ["www/main.js", "www/files/worker.js", ...filesIn("www", /\.css$/)],
    bundle: true,
    splitting: true,
    external: ["*.jpg"],
    // The files' client finds its worker beside itself.
    chunkNames: "files/[name]-[hash]",
    outdir: www,
    outbase: "www",
  });
}
