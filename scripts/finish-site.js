// Trunk runs this on the site that it has staged. It adds the shader that the page fetches on demand, and in a
// release it bundles and minifies the scripts and styles. The sources stay plain modules.

import { build } from "esbuild";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, parse } from "node:path";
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

const deferred = join(latestBuildOutput(profile), "deferred");
const binaries = filesIn(site, /\.wasm$/).map((file) => readFileSync(file));
for (const name of readdirSync(deferred)) {
  if (!binaries.some((binary) => binary.includes(name))) {
    throw new Error(`${deferred} is of another build than this site. Run cargo clean.`);
  }
  cpSync(join(deferred, name), join(site, name));
}

/**
 * wasm-bindgen names each import twice, in the binary and in its script, with a hash that gzip cannot shrink.
 * A padded number of the same length does as well, and leaves the binary's layout as it is.
 * @param {string} binary
 */
function numberImports(binary) {
  const imports = WebAssembly.Module.imports(new WebAssembly.Module(readFileSync(binary)));
  const names = imports.map(({ name }) => name).filter((name) => /_[0-9a-f]{16}$/.test(name));
  for (const file of [binary, binary.replace(/_bg\.wasm$/, ".js")]) {
    let text = readFileSync(file, "latin1");
    for (const [number, name] of names.entries()) {
      text = text.replaceAll(name, number.toString(36).padStart(name.length, "_"));
    }
    writeFileSync(file, text, "latin1");
  }
}

if (profile === "release") {
  filesIn(site, /\.wasm$/).forEach(numberImports);
  const www = join(site, "www");
  for (const file of filesIn(www, /\.(js|css)$/)) rmSync(file);
  const minified = { minify: true, format: /** @type {const} */ ("esm"), allowOverwrite: true };
  // wasm-bindgen's modules keep their names, by which the page and the binaries ask for them.
  await build({ ...minified, entryPoints: filesIn(site, /\.js$/), outdir: site, outbase: site });
  await build({
    ...minified,
    entryPoints: [
      ...["www/main.js", ...filesIn("www", /\.css$/)].map((file) => ({
        in: file,
        out: parse(file).name,
      })),
      // The files' client finds its worker beside itself.
      { in: "www/files/worker.js", out: "chunks/worker" },
      // So does the sound's player find its worklet.
      { in: "www/sound/worklet.js", out: "chunks/worklet" },
    ],
    bundle: true,
    splitting: true,
    external: ["*.jpg"],
    chunkNames: "chunks/[name]-[hash]",
    outdir: www,
  });
} else {
  const muxer = "www/video/muxer.js";
  await build({ entryPoints: [muxer], bundle: true, format: "esm", outfile: join(site, muxer) });
}
