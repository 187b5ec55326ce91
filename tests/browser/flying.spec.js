import { expect } from "@playwright/test";
import { testsOnOnePage } from "./support/fixtures.js";
import { ALOFT, animationFrames, CHEAP, open, stats, view, viewAtRest } from "./support/page.js";

const test = testsOnOnePage(`${CHEAP}&${ALOFT}`);

/** Sends an event that Playwright's devices cannot make. Says whether the page left it alone. */
function dispatch(page, kind, type, init) {
  return page
    .locator("#view")
    .evaluate(
      (canvas, [kind, type, init]) =>
        canvas.dispatchEvent(new window[kind](type, { bubbles: true, cancelable: true, ...init })),
      [kind, type, init],
    );
}

async function drag(page, dx, dy) {
  await page.mouse.move(200, 40);
  await page.mouse.down();
  await page.mouse.move(200 + dx, 40 + dy, { steps: 2 });
  await page.mouse.up();
  return viewAtRest(page);
}

const isLocked = (page) => page.evaluate(() => document.pointerLockElement !== null);

test("each key moves the camera its own way", async ({ page }) => {
  // The camera faces east.
  const moves = [
    ["w", "x", +1],
    ["s", "x", -1],
    ["d", "z", +1],
    ["a", "z", -1],
    ["Space", "y", +1],
    ["c", "y", -1],
    ["ArrowRight", "yaw", +1],
    ["ArrowLeft", "yaw", -1],
    ["ArrowUp", "pitch", +1],
    ["ArrowDown", "pitch", -1],
  ];
  for (const [key, axis, sign] of moves) {
    await open(page, ALOFT);
    const before = await view(page);
    await page.keyboard.down(key);
    await page.waitForFunction(
      ([axis, from]) => Number(new URL(watershed.link()).searchParams.get(axis)) !== from,
      [axis, before[axis]],
    );
    await page.keyboard.up(key);
    expect(Math.sign((await view(page))[axis] - before[axis]), key).toBe(sign);
  }
});

test("plus and minus step the detail, wherever the layout has them", async ({ page }) => {
  await page.keyboard.press("Equal");
  await dispatch(page, "KeyboardEvent", "keydown", { key: "+", code: "BracketRight" });
  expect((await viewAtRest(page)).detail).toBe(0.25);
  await page.keyboard.press("Minus");
  expect((await viewAtRest(page)).detail).toBe(0.177);
});

test("movement goes by the key's position, so AZERTY works", async ({ page }) => {
  await dispatch(page, "KeyboardEvent", "keydown", { key: "z", code: "KeyW" });
  await dispatch(page, "KeyboardEvent", "keyup", { key: "z", code: "KeyW" });
  expect((await viewAtRest(page)).x).toBeGreaterThan(1000);
});

test("the browser keeps its shortcuts", async ({ page }) => {
  const before = await view(page);
  const chords = [
    { code: "F5" },
    { code: "F12" },
    { code: "Tab" },
    { code: "KeyW", ctrlKey: true },
    { code: "KeyC", metaKey: true },
    { code: "Equal", ctrlKey: true },
    { code: "ArrowLeft", altKey: true },
  ];
  for (const chord of chords) {
    expect(await dispatch(page, "KeyboardEvent", "keydown", chord), chord.code).toBe(true);
  }
  expect(await dispatch(page, "WheelEvent", "wheel", { deltaY: 100, ctrlKey: true })).toBe(true);
  expect(await viewAtRest(page)).toEqual(before);
});

for (const [name, leave] of Object.entries({
  "the window loses focus": (page) => page.evaluate(() => dispatchEvent(new Event("blur"))),
  "a field takes focus": (page) => page.getByLabel("Seed").focus(),
  "Cmd goes down": (page) => page.keyboard.press("Meta"),
})) {
  test(`a held key stops when ${name}`, async ({ page }) => {
    await page.locator("#view").focus();
    await page.keyboard.down("d");
    await expect.poll(async () => (await view(page)).z).toBeGreaterThan(-2000);
    await leave(page);
    const stopped = await viewAtRest(page);
    await animationFrames(page, 5);
    expect(await view(page)).toEqual(stopped);
    await page.keyboard.up("d");
  });
}

test("the wheel sets the speed", async ({ page }) => {
  // Frames of one length make the distances comparable.
  const distanceFlown = async () => {
    await open(page, ALOFT);
    return page.evaluate(async () => {
      const realFrame = requestAnimationFrame;
      let now = performance.now() + 1e6;
      window.requestAnimationFrame = (callback) => realFrame(() => callback((now += 20)));
      const frames = async (count) => {
        while (count-- > 0) await new Promise(realFrame);
      };
      await frames(3);
      dispatchEvent(new KeyboardEvent("keydown", { code: "KeyD" }));
      await frames(5);
      dispatchEvent(new KeyboardEvent("keyup", { code: "KeyD" }));
      window.requestAnimationFrame = realFrame;
      return Number(new URL(watershed.link()).searchParams.get("z")) + 2000;
    });
  };
  const usual = await distanceFlown();
  await page.mouse.move(200, 40);
  await page.mouse.wheel(0, 500);
  await viewAtRest(page);
  expect(await distanceFlown()).toBeLessThan(usual * 0.7);
  await page.mouse.wheel(0, -500);
  await viewAtRest(page);
});

test("dragging looks around, and takes no lock", async ({ page }) => {
  const { yaw, pitch } = await drag(page, 60, -20);
  expect(yaw).toBeGreaterThan(90);
  expect(pitch).toBeGreaterThan(-20);
  expect(await isLocked(page)).toBe(false);
});

test("a click locks the pointer, again after leaving, and a glitch is ignored", async ({
  page,
}) => {
  for (let round = 0; round < 2; round++) {
    await page.mouse.click(200, 40);
    await expect.poll(() => isLocked(page)).toBe(true);
    const before = await viewAtRest(page);
    await dispatch(page, "PointerEvent", "pointermove", { movementX: 5000 });
    expect(await viewAtRest(page)).toEqual(before);
    await page.mouse.move(240, 40);
    expect((await viewAtRest(page)).yaw).toBeGreaterThan(before.yaw);
    await page.evaluate(() => document.exitPointerLock());
    await expect.poll(() => isLocked(page)).toBe(false);
  }
});

test("with the lock refused or absent, dragging still looks around", async ({ page }) => {
  for (const lock of ["refused", "absent"]) {
    await page.locator("#view").evaluate((canvas, lock) => {
      canvas.requestPointerLock =
        lock === "absent" ? undefined : () => Promise.reject(new Error(lock));
    }, lock);
    await page.mouse.click(200, 40);
    const before = await viewAtRest(page);
    expect((await drag(page, 60, 0)).yaw).toBeGreaterThan(before.yaw);
  }
  await page.locator("#view").evaluate((canvas) => delete canvas.requestPointerLock);
});

test("a hidden tab does no work, and nothing leaps on return", async ({ page }) => {
  // Headless pages are always visible.
  const setHidden = (hidden) =>
    page.evaluate(async (hidden) => {
      Object.defineProperty(document, "hidden", { value: hidden, configurable: true });
      document.dispatchEvent(new Event("visibilitychange"));
      await new Promise(requestAnimationFrame);
      return { link: watershed.link(), frames: watershed.stats().frames };
    }, hidden);

  await open(page, "still=0&day=1");
  await page.keyboard.down("d");
  const left = await setHidden(true);
  await animationFrames(page, 20);
  expect((await stats(page)).frames).toBe(left.frames);
  expect((await setHidden(false)).link).toBe(left.link);
  await expect.poll(async () => (await stats(page)).frames).toBeGreaterThan(left.frames);
  await page.keyboard.up("d");
});
