import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { testsOnOnePage } from "./support/fixtures.js";
import { ALOFT, CHEAP, fly, keysOf, link, open, view, viewAtRest } from "./support/page.js";

const PHONE = { width: 360, height: 640 };
const test = testsOnOnePage(`${CHEAP}&${ALOFT}&ui=1&day=60`, { viewport: PHONE });

const button = (page, name) => page.getByRole("button", { name, exact: true });

test("the shell fits a phone, and passes axe", async ({ page }) => {
  const controls = await page.locator("#bar :is(button, input):not(#share), #keys").all();
  expect(controls).toHaveLength(10);
  for (const control of controls) await expect(control).toBeInViewport({ ratio: 1 });
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
});

test("the key hint goes once one flies", async ({ page }) => {
  const hint = page.getByRole("region", { name: "How to fly" });
  await expect(hint).toBeVisible();
  await fly(page, "d");
  await expect(hint).toBeHidden();
});

test("Tab reaches every control, and Space presses a button without flying", async ({ page }) => {
  await page.locator("#view").focus();
  for (const name of [
    "Seed",
    "New world",
    "Pause the sun",
    "Time of day",
    "Season of the year",
    "Raindrop",
    "Copy link",
    "Map",
    "Settings",
  ]) {
    await page.keyboard.press("Tab");
    await expect(page.locator(":focus")).toHaveAccessibleName(name);
  }
  const before = await view(page);
  await page.keyboard.press("Space");
  await expect(button(page, "Settings")).toHaveAttribute("aria-expanded", "true");
  await expect(page.locator(":focus")).toHaveText("Explore");
  await page.keyboard.press("Escape");
  expect(await viewAtRest(page)).toEqual(before);
});

test("typing never flies, Escape undoes it, and Enter opens the seed as text", async ({ page }) => {
  const field = page.getByLabel("Seed");
  const before = await view(page);
  await field.fill("");
  await field.pressSequentially("wasd c+-");
  await field.press("ArrowLeft");
  expect(await viewAtRest(page)).toEqual(before);
  await expect(field).toHaveValue("wasd c+-");
  await field.press("Escape");
  await expect(field).toHaveValue("test");

  await field.fill(" <B>Å&time=3#+🏔</b> ");
  await field.press("Enter");
  const seed = "<b>å&time=3#+🏔</b>";
  expect(await view(page)).toMatchObject({ v: 2, seed, time: 12 });
  await expect(field).toHaveValue(seed);
  await expect(page).toHaveTitle(`${seed} · Watershed`);
  await expect(page.locator("#view")).toBeFocused();
});

test("a seed that is too long is refused with a note", async ({ page }) => {
  for (const [length, note] of [
    [201, /seed/],
    [9000, /too long/],
  ]) {
    // The field follows the world on the next frame, which would replace a draft made before it.
    await expect(page.getByLabel("Seed")).toHaveValue("test");
    await page.getByLabel("Seed").fill("x".repeat(length));
    await page.keyboard.press("Enter");
    await expect(page.getByRole("status")).toHaveText(note);
    expect((await view(page)).seed).toBe("test");
  }
});

test("New world picks a seed, and leaves the keyboard to flying", async ({ page }) => {
  await button(page, "New world").click();
  const { seed, v } = await view(page);
  expect(v).toBe(2);
  expect(seed).toMatch(/^[a-z]+-[a-z]+-\d+$/);
  await expect(page.getByLabel("Seed")).toHaveValue(seed);
  await page.keyboard.press("Space");
  expect((await view(page)).seed).toBe(seed);
});

test("the slider sets the time, and its arrows do not turn the camera", async ({ page }) => {
  const slider = page.getByRole("slider", { name: "Time of day" });
  await slider.fill("6.5");
  await slider.press("ArrowRight");
  await expect(slider).toHaveAttribute("aria-valuetext", "06:33");
  expect(await viewAtRest(page)).toMatchObject({ time: 6.55, yaw: 90 });
  await slider.press("End");
  await expect(page.getByText("23:57")).toBeVisible();
});

test("the bar leaves room for the slider on a narrow phone", async ({ page }) => {
  const size = page.viewportSize();
  await page.setViewportSize({ width: 360, height: size.height });
  const slider = await page.getByRole("slider", { name: "Time of day" }).boundingBox();
  await page.setViewportSize(size);
  expect(slider.width).toBeGreaterThan(20);
});

test("the list beside the clock sets the season, and names a link's month", async ({ page }) => {
  const list = page.getByRole("combobox", { name: "Season of the year" });
  await expect(list).toHaveValue("summer");
  await list.selectOption("winter");
  await expect.poll(async () => (await view(page)).season).toBe("winter");
  await button(page, "Settings").click();
  await expect(page.locator("#set-season")).toHaveValue("0.5");
  await page.keyboard.press("Escape");
  await open(page, "season=10.2");
  await expect(list.locator(":checked")).toHaveText("November");
  await list.selectOption("summer");
  await expect.poll(async () => (await view(page)).season).toBeUndefined();
});

test("pause holds the sun, and resuming keeps the length of the day", async ({ page }) => {
  const pause = button(page, "Pause the sun");
  await open(page, "still=0&day=5");
  await expect(pause).toHaveAttribute("aria-pressed", "false");
  await pause.click();
  await expect(pause).toHaveAttribute("aria-pressed", "true");
  const held = await viewAtRest(page);
  expect(held.day).toBe(0);
  await pause.click();
  await expect.poll(async () => (await view(page)).time).toBeGreaterThan(held.time);
  expect((await view(page)).day).toBe(5);
});

test("with the clipboard denied, the link is offered selected", async ({ page }) => {
  await page.evaluate(() => {
    navigator.clipboard.writeText = () => Promise.reject(new DOMException("", "NotAllowedError"));
  });
  await button(page, "Copy link").click();
  const field = page.getByLabel("Copy this link");
  await expect(field).toBeFocused();
  expect(await page.evaluate(() => getSelection().toString())).toBe(await link(page));
  await page.keyboard.press("Escape");
  await expect(field).toBeHidden();
});

test("ui=0 hides the shell, and the address keeps the keys of the visit", async ({ page }) => {
  await open(page, "ui=0&yaw=33");
  await expect(page.locator("#shell")).toBeHidden();
  const ownKeys = { quality: "low", scale: 0.25, ui: 0, still: 1 };
  await expect.poll(() => keysOf(page.url())).toEqual({ ...(await view(page)), ...ownKeys });
});

test("keys pasted after a # open without a reload", async ({ page }) => {
  await page.evaluate(() => (location.hash = "time=4"));
  await expect.poll(() => keysOf(page.url()).time).toBe(4);
  expect(page.url()).not.toContain("#");
});

test("Back returns to the world before, with its own settings", async ({ page }) => {
  await open(page, "yaw=12");
  await expect.poll(() => keysOf(page.url())).toMatchObject({ seed: "test", yaw: 12 });
  await open(page, `${ALOFT}&seed=next&fog=3`);
  await expect.poll(() => keysOf(page.url()).seed).toBe("next");
  await page.goBack();
  await expect.poll(() => view(page)).toMatchObject({ seed: "test", yaw: 12 });
  expect((await view(page)).fog).toBeUndefined();
});

test("the address changes at most once a second, and a refusal is survived", async ({ page }) => {
  const callTimesMs = await page.evaluate(() => {
    const times = [];
    watershed.open("still=0&day=1");
    return new Promise((resolve) => {
      history.replaceState = () => {
        if (times.push(performance.now()) === 3) {
          delete history.replaceState;
          resolve(times);
        }
        throw new DOMException("too many calls", "SecurityError");
      };
    });
  });
  expect(callTimesMs[1] - callTimesMs[0]).toBeGreaterThanOrEqual(1000);
  expect(callTimesMs[2] - callTimesMs[1]).toBeGreaterThanOrEqual(1000);
  await open(page, "still=1&yaw=77");
  await expect.poll(() => keysOf(page.url()).yaw).toBe(77);
});
