import { expect } from "@playwright/test";
import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { test } from "./support/fixtures.js";

/** Every pass's WGSL, put together as src/gpu/shaders.rs does it. */
async function linkedShaders() {
  const { stdout } = await promisify(execFile)(
    "cargo",
    ["build", "--locked", "--message-format=json"],
    { maxBuffer: Infinity },
  );
  const messages = stdout.trim().split("\n").map(JSON.parse);
  const folder = messages.findLast((message) => message.out_dir?.includes("watershed-")).out_dir;
  const read = (name) => readFileSync(join(folder, name), "utf8");
  const lines = read("declarations.wgsl").split("\n");
  const passes = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".rs"));
  return passes.map((name) => {
    const bytes = JSON.parse(read(name));
    return [name, lines.filter((_, n) => (bytes[n >> 3] >> (n & 7)) & 1).join("\n")];
  });
}

// Pipelines are compiled on first use, so a fault in a rare one would otherwise wait for a user.
test("Chromium accepts every shader", async ({ page }) => {
  const shaders = await linkedShaders();
  expect(shaders.length).toBeGreaterThan(20);
  const body = '<link rel="icon" href="www/icon.svg">';
  await page.route("**/blank", (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto("blank");
  const complaints = await page.evaluate(async (shaders) => {
    const device = await (await navigator.gpu.requestAdapter()).requestDevice();
    const check = async ([name, code]) => {
      const { messages } = await device.createShaderModule({ code }).getCompilationInfo();
      return messages.map(({ message }) => `${name}: ${message}`);
    };
    return (await Promise.all(shaders.map(check))).flat();
  }, shaders);
  expect(complaints).toEqual([]);
});
