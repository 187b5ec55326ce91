import { expect } from "@playwright/test";
import { test } from "./support/fixtures.js";
import { ALOFT, CHEAP, link, LOW, open, visit } from "./support/page.js";
import { countColours, difference, picture } from "./support/pictures.js";
import { PNG } from "pngjs";

const VIEW = `${LOW}&${CHEAP}&${ALOFT}`;

async function expectMessageOverPoster(page, message) {
  await expect(page.getByRole("alert")).toContainText(message);
  await expect(page.getByRole("alert").getByRole("link")).toBeVisible();
  // The card alone, on the page's gradient, has a few hundred colours.
  const colours = async () => countColours(PNG.sync.read(await page.screenshot()));
  await expect.poll(colours).toBeGreaterThan(10_000);
}

const inPage = (script) => (page) => page.addInitScript(script);

const FAILED_STARTS = {
  "no WebGPU": [inPage(() => delete Navigator.prototype.gpu), "does not offer WebGPU"],
  "an insecure address": [
    inPage(() => Object.defineProperty(window, "isSecureContext", { value: false })),
    "HTTPS",
  ],
  "no adapter": [
    inPage(() => (GPU.prototype.requestAdapter = async () => null)),
    "no graphics adapter",
  ],
  "an adapter with compatibility mode alone": [
    inPage(() => {
      const { requestAdapter } = GPU.prototype;
      GPU.prototype.requestAdapter = async function (wish) {
        return wish?.featureLevel === "compatibility" ? requestAdapter.call(this) : null;
      };
    }),
    "compatibility mode",
  ],
  "a refused device": [
    inPage(() => (GPUAdapter.prototype.requestDevice = () => Promise.reject(new Error("no room")))),
    "no room",
  ],
  "a device that is always lost": [
    inPage(() => {
      const { requestDevice } = GPUAdapter.prototype;
      GPUAdapter.prototype.requestDevice = async function (descriptor) {
        const device = await requestDevice.call(this, descriptor);
        device.destroy();
        return device;
      };
    }),
    "device was lost",
  ],
  "a missing wasm file": [
    (page) => page.route("**/*.wasm", (route) => route.fulfill({ status: 404 })),
    "could not be loaded",
  ],
  "missing bindings": [
    (page) => page.route("**/watershed-*.js", (route) => route.abort()),
    "could not be loaded",
  ],
};

test.use({ viewport: { width: 640, height: 480 } });

for (const [name, [provoke, message]] of Object.entries(FAILED_STARTS)) {
  test(`${name} is explained, and the API rejects`, async ({ page, problems }) => {
    await provoke(page);
    await expect(visit(page, VIEW)).rejects.toThrow(message);
    await expectMessageOverPoster(page, message);
    await expect(page.evaluate(() => watershed.probe(0, 0))).rejects.toThrow(message);
    expect(problems.splice(0).filter((problem) => problem.startsWith("uncaught"))).toEqual([]);
  });
}

test("a missing script of the shell is explained", async ({ page, problems }) => {
  await page.route("**/chunk-*.js", (route) => route.abort());
  await page.goto("");
  await expectMessageOverPoster(page, "could not be loaded");
  expect([...new Set(problems.splice(0))]).toEqual([expect.stringContaining("Failed to load")]);
});

test("an overlong link is refused", async ({ page }) => {
  await expect(visit(page, `pad=${"x".repeat(9000)}`)).rejects.toThrow("too long");
  await expectMessageOverPoster(page, "too long");
});

test("a panic in flight is explained, and the link is kept", async ({ page, problems }) => {
  await visit(page, VIEW);
  await page.evaluate(() => {
    watershed.open("yaw=33");
    // wgpu unwraps the outcome of this call.
    GPUQueue.prototype.writeBuffer = () => {
      throw new Error("broken queue");
    };
  });
  await expectMessageOverPoster(page, /Panicked at[^]*broken queue/);
  await expect(page.evaluate(() => watershed.settled())).rejects.toThrow("broken queue");
  expect(await link(page)).toContain("seed=test");
  expect(problems.splice(0)).toEqual([expect.stringContaining("panicked")]);
});

test("a lost device comes back at the same view, and a read goes on", async ({
  page,
  problems,
}) => {
  await page.addInitScript(() => {
    const { requestDevice } = GPUAdapter.prototype;
    GPUAdapter.prototype.requestDevice = async function (descriptor) {
      return (window.device = await requestDevice.call(this, descriptor));
    };
  });
  await visit(page, VIEW);
  await open(page, "yaw=200&time=9");
  const before = { link: await link(page), picture: await picture(page) };
  const probe = await page.evaluate(() => watershed.probe(5, 5));

  const probeAcrossLoss = await page.evaluate(() => {
    const reading = watershed.probe(5, 5);
    window.device.destroy();
    return reading;
  });
  expect(probeAcrossLoss).toEqual(probe);
  expect(difference(before.picture, await picture(page))).toBeLessThan(0.2);
  expect(await link(page)).toBe(before.link);
  await expect(page.getByRole("alert")).toBeHidden();
  expect(problems.splice(0)).toContainEqual(expect.stringContaining("device was lost"));
});
