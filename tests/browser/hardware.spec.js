// What real GPUs and other browsers need. A software renderer shows none of it, so these tests
// watch the calls that the page makes.

import { expect } from "@playwright/test";
import { test } from "./support/fixtures.js";
import {
  ALOFT,
  animationFrames,
  CHEAP,
  hideView,
  LOW,
  open,
  settled,
  stats,
  view,
  visit,
} from "./support/page.js";

const VIEW = `${LOW}&${CHEAP}&${ALOFT}`;

/** Gives the page `spy(owner, name, see)`; `see` gets the original call and the arguments. */
function installSpy() {
  window.spy = (owner, name, see) => {
    const original = owner.prototype[name];
    owner.prototype[name] = function (...given) {
      return see.call(this, (...used) => original.apply(this, used), ...given);
    };
  };
}

test.beforeEach(({ page }) => page.addInitScript(installSpy));

test.describe("with the browser's own compiler", () => {
  // At scale 1 a still picture takes the fewest frames.
  test.use({ compilesAhead: true, viewport: { width: 120, height: 72 } });

  test("pipelines compile in the background, and no pass does what WebKit gets wrong", async ({
    page,
  }) => {
    await page.addInitScript(() => {
      const seen = { blocking: [], readOnlyDepth: [], indirect: {} };
      const descriptors = new WeakMap();
      for (const name of ["createRenderPipeline", "createComputePipeline"]) {
        window.spy(GPUDevice, name, (call, descriptor) => {
          seen.blocking.push(descriptor.label);
          return call(descriptor);
        });
      }
      window.spy(GPUDevice, "createRenderPipelineAsync", async (call, descriptor) => {
        const pipeline = await call(descriptor);
        descriptors.set(pipeline, descriptor);
        return pipeline;
      });
      window.spy(GPUCommandEncoder, "beginRenderPass", (call, descriptor) => {
        if (descriptor.depthStencilAttachment?.depthReadOnly)
          seen.readOnlyDepth.push(descriptor.label);
        return call(descriptor);
      });
      window.spy(GPURenderPassEncoder, "setPipeline", function (call, pipeline) {
        this.descriptor = descriptors.get(pipeline);
        call(pipeline);
      });
      window.spy(GPURenderPassEncoder, "drawIndexedIndirect", function (call, ...given) {
        seen.indirect[this.descriptor.label] = this.descriptor.vertex.buffers?.length ?? 0;
        call(...given);
      });
      window.seen = seen;
    });
    await visit(page, `${LOW}&scale=1&land=perlin&x=0&z=0&mode=walk&weather=rain&time=12`);
    for (const query of ["", "time=0&weather=cloudy", "view=slope"]) {
      await open(page, query);
      await settled(page);
    }
    // A probe runs the same generator as the tiles.
    await hideView(page);
    await open(page, "v=2&land=watershed&x=0&y=9000&z=0&mode=fly");
    await page.evaluate(() => watershed.probe(0, 0));
    const drawn = ["tuft", "mesh", "impostor", "rock", "shadow", "occluder", "particle"];
    const indirect = Object.fromEntries(drawn.map((name) => [`fs_${name}`, 0]));
    expect(await page.evaluate(() => window.seen)).toEqual({
      blocking: [],
      readOnlyDepth: [],
      indirect,
    });
  });
});

test("the loading screen stays, with its progress, until the pipelines have come", async ({
  page,
}) => {
  await page.addInitScript(() => {
    const gate = new Promise((resolve) => (window.finishCompiling = resolve));
    window.spy(GPUDevice, "createRenderPipelineAsync", (call, descriptor) =>
      gate.then(() => call(descriptor)),
    );
  });
  await page.goto(`?${VIEW}`);
  const progress = () => page.getByRole("progressbar").evaluate(({ value }) => value);
  await expect.poll(progress, "tiles load meanwhile").toBeGreaterThan(0.7);
  expect(await progress()).toBeLessThan(1);
  expect((await stats(page)).frames).toBe(0);
  await expect(page.locator("#view")).toHaveCSS("opacity", "0");
  await page.evaluate(() => (window.finishCompiling(), watershed.ready));
  expect(await page.locator("#view").evaluate((view) => getComputedStyle(view).opacity)).toBe("1");
});

test("reads and frames go on where finished work is only reported after a submission", async ({
  page,
}) => {
  await page.addInitScript(() => {
    const finished = [];
    const held = (call, ...given) =>
      call(...given).then(() => new Promise((resolve) => finished.push(resolve)));
    window.spy(GPUBuffer, "mapAsync", held);
    window.spy(GPUQueue, "onSubmittedWorkDone", held);
    window.spy(GPUQueue, "submit", (call, buffers) => {
      call(buffers);
      for (const report of finished.splice(0)) report();
    });
  });
  await visit(page, VIEW);
  await settled(page);
  const read = () =>
    watershed.heights({ x: 0, z: 0, size: 300, spacing: 100 }).then((all) => all.length);
  expect(await page.evaluate(read)).toBe(90_000);
  // `auto` waits for an idle GPU before it lowers the level.
  await open(page, "quality=auto&scale=auto&still=0");
  await settled(page);
  await expect.poll(async () => (await stats(page)).width).toBe(144);
});

test("a frame in flight is one submission, with its tiles and its timestamps", async ({ page }) => {
  await page.addInitScript(() => {
    window.spy(GPUCommandEncoder, "finish", function (call) {
      return call({ label: this.label });
    });
    window.spy(GPUQueue, "submit", (call, buffers) => {
      if (buffers.length > 0) window.submitted?.push(buffers.map(({ label }) => label));
      call(buffers);
    });
  });
  await visit(page, `${VIEW}&stats=1`);
  await settled(page);
  await page.keyboard.down("ArrowRight");
  await expect.poll(async () => (await view(page)).yaw).not.toBe(90);
  await page.evaluate(() => (window.submitted = []));
  await page.waitForFunction(() => window.submitted.some((labels) => labels.includes("tiles")));
  const submitted = await page.evaluate(() => window.submitted);
  expect(submitted.filter((labels) => labels.at(-1) !== "frame")).toEqual([]);
});

test("each new device after a fault is asked for less", async ({ page, problems }) => {
  await page.addInitScript(() => {
    window.spy(
      GPUAdapter,
      "requestDevice",
      async (call, wish) => (window.device = await call(wish)),
    );
  });
  await visit(page, VIEW);
  const sizes = [(await stats(page)).gpuBytes];
  for (let fault = 0; fault < 2; fault++) {
    await page.evaluate(() => {
      // The faults come minutes apart.
      const now = performance.now.bind(performance);
      performance.now = () => now() + 120_000;
      const error = new GPUOutOfMemoryError("out of memory");
      window.device.dispatchEvent(new GPUUncapturedErrorEvent("uncapturederror", { error }));
      return watershed.settled();
    });
    sizes.push((await stats(page)).gpuBytes);
  }
  expect(sizes[1]).toBeLessThan(0.9 * sizes[0]);
  expect(sizes[2]).toBeLessThan(0.9 * sizes[1]);
  await expect(page.getByRole("status")).toContainText("less detail");
  expect(problems.splice(0)).toEqual(Array(2).fill(expect.stringContaining("starting again")));
});

test("query sets are destroyed, and timestamps of zero are not shown", async ({ page }) => {
  await page.addInitScript(() => {
    window.querySets = 0;
    window.spy(GPUDevice, "createQuerySet", (call, wish) => (window.querySets++, call(wish)));
    window.spy(GPUQuerySet, "destroy", (call) => (window.querySets--, call()));
    window.spy(GPUCommandEncoder, "resolveQuerySet", () => {});
  });
  await visit(page, `${VIEW}&still=0`);
  for (const on of [1, 0, 1, 0, 1]) {
    await open(page, `stats=${on}`);
    await animationFrames(page, 2);
    expect(await page.evaluate(() => window.querySets)).toBe(on);
  }
  const { frames } = await stats(page);
  await expect.poll(async () => (await stats(page)).frames).toBeGreaterThan(frames + 40);
  await expect(page.locator("#figures")).toContainText("GPU timesnot available");
});
