// The controls for looking and for sound, which share a page. sound.spec.js tests what is heard.

import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { test, testsOnOnePage } from "./support/fixtures.js";
import { ALOFT, CHEAP, open, view, viewAtRest } from "./support/page.js";
import { section } from "./support/panel.js";

const PHONE = { viewport: { width: 360, height: 640 }, hasTouch: true };
const KEY = "watershed.comfort";

const sensitivity = (page) => page.getByRole("slider", { name: "Look sensitivity" });
const inversion = (page) => page.getByRole("checkbox", { name: "Invert looking" });
const sound = (page) => page.getByRole("checkbox", { name: "Sound" });
const stored = (page) => page.evaluate((key) => localStorage.getItem(key), KEY);

/** Opens the panel of a page that never gets a device, and so starts quickly. */
async function visitPanel(page) {
  await page.addInitScript(() => {
    GPUAdapter.prototype.requestDevice = () => new Promise(() => {});
  });
  await page.goto("");
  await page.locator("#sensitivity").waitFor({ state: "attached" });
  await page.keyboard.press("p");
  // The controls wait for a picture.
  await page.addStyleTag({ content: "#shell, #shell * { visibility: visible }" });
}

/** How far one movement of a locked pointer turns the camera, in degrees. */
async function turnBy(page, movementX, movementY) {
  const before = await view(page);
  await page.locator("#view").evaluate(
    (canvas, movement) => {
      Object.defineProperty(document, "pointerLockElement", { value: canvas, configurable: true });
      canvas.dispatchEvent(new PointerEvent("pointermove", movement));
      delete document.pointerLockElement;
    },
    { movementX, movementY },
  );
  const after = await viewAtRest(page);
  return { yaw: (after.yaw - before.yaw + 360) % 360, pitch: after.pitch - before.pitch };
}

// The shared page closes after these, and so does not slow the others.
test.describe("over a landscape", () => {
  const test = testsOnOnePage(`${CHEAP}&${ALOFT}&weather=clear&wind=1&sea=0`, PHONE);

  test("sensitivity scales even a fast movement, and lets no glitch through", async ({ page }) => {
    await section(page, "Explore");
    const plain = await turnBy(page, 300, 0);
    expect(plain.yaw).toBeGreaterThan(1);
    await sensitivity(page).press("End");
    expect((await turnBy(page, 300, 0)).yaw / plain.yaw).toBeCloseTo(4, 1);
    await sensitivity(page).press("Home");
    expect((await turnBy(page, 300, 0)).yaw / plain.yaw).toBeCloseTo(0.25, 1);
    expect((await turnBy(page, 1000, 0)).yaw).toBe(0);
    await sensitivity(page).fill("0");
  });

  test("inversion turns the mouse and the gamepad upside down", async ({ page }) => {
    await section(page, "Explore");
    await inversion(page).tap();
    expect(JSON.parse(await stored(page))).toEqual({ version: 1, sensitivity: 1, inverted: true });
    expect((await turnBy(page, 0, 40)).pitch).toBeGreaterThan(0);

    const { pitch } = await view(page);
    await page.evaluate(() => {
      navigator.getGamepads = () => [{ mapping: "standard", axes: [0, 0, 0, 1], buttons: [] }];
    });
    await expect.poll(async () => (await view(page)).pitch).toBeGreaterThan(pitch);
    await page.evaluate(() => delete navigator.getGamepads);
    await inversion(page).tap();
    await viewAtRest(page);
  });

  test("sound loads when asked for, follows the view, and stops in a hidden tab", async ({
    page,
  }) => {
    await page.evaluate(() => {
      const { connect } = AudioNode.prototype;
      AudioNode.prototype.connect = function (target) {
        if (target instanceof AudioDestinationNode) {
          connect.call(this, (window.meter = new AnalyserNode(this.context)));
        }
        return connect.call(this, target);
      };
      const { postMessage } = MessagePort.prototype;
      MessagePort.prototype.postMessage = function (message, ...rest) {
        window.scene = message?.scene ?? window.scene;
        postMessage.call(this, message, ...rest);
      };
    });
    const state = () => page.evaluate(() => window.meter?.context.state);
    const peak = () =>
      page.evaluate(() => {
        const samples = new Float32Array(2048);
        window.meter.getFloatTimeDomainData(samples);
        return Math.max(...samples);
      });
    const level = (voice) => page.evaluate((voice) => window.scene.voices[voice].level, voice);
    const setHidden = (value) =>
      page.evaluate((value) => {
        Object.defineProperty(document, "hidden", { value, configurable: true });
        document.dispatchEvent(new Event("visibilitychange"));
      }, value);

    await section(page, "Explore");
    await expect(sound(page)).not.toBeChecked();
    await Promise.all([page.waitForRequest(/player/), sound(page).tap()]);
    await expect.poll(state).toBe("running");
    await expect.poll(peak).toBeGreaterThan(0.002);
    expect((await new AxeBuilder({ page }).include("#panel").analyze()).violations).toEqual([]);

    expect(await level("surf")).toBeLessThan(1e-4);
    await open(page, "sea=4000&y=4010&weather=rain");
    await expect.poll(() => level("surf"), "the sea has risen").toBeGreaterThan(0.005);

    const volume = page.getByRole("slider", { name: "Volume" });
    await volume.press("Home");
    await expect.poll(peak).toBeLessThan(1e-6);
    await volume.press("End");

    await setHidden(true);
    await expect.poll(state).toBe("suspended");
    await setHidden(false);
    await expect.poll(state).toBe("running");
    await expect.poll(peak).toBeGreaterThan(0.002);
    await sound(page).press("Space");
    await expect.poll(state).toBe("suspended");
  });
});

test("the look is remembered, whatever else storage holds", async ({ page }) => {
  const visitWith = async (data) => {
    await page.evaluate(([key, data]) => localStorage.setItem(key, data), [KEY, data]);
    await visitPanel(page);
  };
  await visitPanel(page);
  await sensitivity(page).fill("1");
  await inversion(page).check();
  await visitPanel(page);
  await expect(sensitivity(page)).toHaveAttribute("aria-valuetext", "2.00×");
  await expect(inversion(page)).toBeChecked();

  const newer = '{"version":2,"sensitivity":2,"inverted":true}';
  for (const data of ["{", '{"version":1,"sensitivity":0,"inverted":"yes"}', newer]) {
    await visitWith(data);
    await expect(sensitivity(page)).toHaveAttribute("aria-valuetext", "1.00×");
    await expect(inversion(page)).not.toBeChecked();
  }
  await inversion(page).check();
  await expect(page.locator("#notes")).toContainText("a newer Watershed");
  expect(await stored(page)).toBe(newer);
});

test("denied storage and a lack of Web Audio are explained", async ({ page }) => {
  await page.addInitScript(() => {
    delete window.AudioContext;
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("Access is denied", "SecurityError");
      },
    });
  });
  await visitPanel(page);
  await sensitivity(page).fill("1");
  await expect(page.locator("#notes")).toHaveText(/this visit only: Access is denied/);
  await expect(sensitivity(page)).toHaveAttribute("aria-valuetext", "2.00×");
  await sound(page).press("Space");
  await expect(page.locator("#notes")).toContainText("needs Web Audio");
  await expect(sound(page)).not.toBeChecked();
});

test("a failed load of the sound is explained", async ({ page, problems }) => {
  await page.route(/player/, (route) => route.abort());
  await visitPanel(page);
  await sound(page).press("Space");
  await expect(page.locator("#notes")).toContainText("The sound could not be loaded");
  await expect(sound(page)).not.toBeChecked();
  expect(problems.splice(0)).toEqual([expect.stringContaining("ERR_FAILED")]);
});
