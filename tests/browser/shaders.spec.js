import { expect } from "@playwright/test";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { latestBuildOutput } from "../../scripts/build-output.js";
import { test } from "./support/fixtures.js";

/** Every shader's WGSL as the page ships it, which build.rs leaves beside the latest release build. */
function linkedShaders() {
  const folder = join(latestBuildOutput("release"), "shaders");
  return readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".wgsl"))
    .map((name) => [name, readFileSync(join(folder, name), "utf8")]);
}

// A page that starts shows that there is no error. This also finds warnings, and names the shader.
test("Chromium accepts every shader", async ({ page }) => {
  const shaders = linkedShaders();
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
