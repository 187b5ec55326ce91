// The browser and the server that the benchmark runs in.

import { chromium } from "@playwright/test";
import { once } from "node:events";
import { createServer } from "node:http";
import sirv from "sirv";
import { launchOptions } from "../tests/browser/support/chromium.js";
import { installInstruments } from "./instruments.js";

/** @import { Browser, Page } from "@playwright/test" */

const HARDWARE_WEBGPU = ["--enable-unsafe-webgpu", "--enable-features=Vulkan", "--enable-gpu"];

/** Serves a folder on loopback, for as long as the process has other work. @param {string} folder */
export async function serve(folder) {
  const server = createServer(sirv(folder, { dev: true })).unref();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return `http://127.0.0.1:${port}/`;
}

/**
 * Chromium's options for the machine's own GPU if it has one, and else for SwiftShader.
 * @param {string} site
 */
export async function findAdapter(site) {
  const software = launchOptions();
  for (const options of [{ ...software, args: HARDWARE_WEBGPU }, software]) {
    const browser = await chromium.launch(options);
    const page = await browser.newPage();
    await page.goto(`${site}www/icon.svg`);
    const name = await page.evaluate(async () => {
      const info = (await navigator.gpu?.requestAdapter())?.info;
      return info && `${info.vendor} ${info.architecture}`;
    });
    await browser.close();
    if (name && (options === software || !name.includes("swiftshader"))) {
      return { options, name: `${name}, Chromium ${browser.version()}` };
    }
  }
  throw new Error("Chromium offers no WebGPU adapter here, not even SwiftShader.");
}

/**
 * Works with a page in a browser of its own, so that no shader is compiled already.
 * @template T
 * @param {import("@playwright/test").LaunchOptions} options
 * @param {{width: number, height: number}} viewport
 * @param {(page: Page) => Promise<T>} work
 */
export async function withPage(options, viewport, work) {
  const browser = await chromium.launch(options);
  try {
    const page = await browser.newPage({ viewport });
    page.setDefaultTimeout(0);
    await page.addInitScript(installInstruments);
    return await work(page);
  } finally {
    await browser.close();
  }
}
