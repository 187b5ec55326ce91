import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { testsOnOnePage } from "./support/fixtures.js";
import { ALOFT, CHEAP, link, open, view, viewAtRest } from "./support/page.js";
import { button, section } from "./support/panel.js";
import { difference, picture } from "./support/pictures.js";

const test = testsOnOnePage(`${CHEAP}&${ALOFT}&off=&mode=fly&ui=1`, {
  viewport: { width: 360, height: 640 },
  hasTouch: true,
  reducedMotion: "reduce",
});

async function expectAccessible(page, selector) {
  await expect(page.locator(selector)).toBeInViewport({ ratio: 1 });
  expect((await new AxeBuilder({ page }).include(selector).analyze()).violations).toEqual([]);
}

test("the panel changes the link, follows it, and resets", async ({ page }) => {
  const world = await section(page, "World");
  await world.getByRole("slider", { name: "Relief" }).fill("1.5");
  await world.getByLabel("Sea level, exactly").fill("12.5");
  await page.keyboard.press("Enter");
  expect(await view(page)).toMatchObject({ relief: 1.5, sea: 12.5 });
  await expect(world.getByRole("slider", { name: "Roughness" })).toBeHidden();
  await open(page, "land=diamond&roughness=0.6");
  await expect(world.getByLabel("Roughness, exactly")).toHaveValue("0.6");
  await button(page, "Reset world").click();
  expect(await link(page)).not.toMatch(/relief|sea=|land=|roughness/);
});

test("every section and the help fit a phone, and pass axe", async ({ page }) => {
  for (const name of ["Explore", "World", "Time", "Weather", "Quality", "How it works", "Files"]) {
    await section(page, name);
    await expectAccessible(page, "#panel");
  }
  await button(page, "Settings").click();
  await page.keyboard.press("?");
  await expectAccessible(page, "#help");
  await page.keyboard.press("Escape");
});

test("keys switch views and layers, and a legend says what shows", async ({ page }) => {
  await page.locator("#view").focus();
  const legend = page.getByRole("region", { name: "Legend" });
  const before = await picture(page);
  await page.keyboard.press("8");
  await expect(legend).toContainText("conifer forest");
  expect(difference(before, await picture(page))).toBeGreaterThan(10);
  for (const key of "mltf") await page.keyboard.press(key);
  expect(await view(page)).toMatchObject({ view: "wireframe", off: "lighting,textures,fog" });
  for (const key of "mltfh") await page.keyboard.press(key);
  expect(await link(page)).not.toMatch(/view=|off=/);
  await expect(page.locator("#shell")).toBeHidden();
  await page.keyboard.press("h");
  await expect(page.locator("#compass")).toHaveText(/E 90°9,000 m0 km\/h\w+/);
});

test("statistics show counted work and the GPU's times", async ({ page }) => {
  await open(page, "still=0");
  await page.keyboard.press("i");
  const overlay = page.getByRole("region", { name: "Statistics" });
  await expect(overlay).toContainText(/GPU inspect\d.*Triangles[1-9]/);
  await page.keyboard.press("i");
  await expect(overlay).toBeHidden();
});

test("the map zooms, pans, and travels on a click and by keys", async ({ page }) => {
  const [picture, summary] = [page.locator("#map-picture"), page.locator("#map-summary")];
  await button(page, "Map").click();
  await expect(page.getByText("shows only its relief")).toBeVisible();
  await expect(button(page, "Basins")).toBeHidden();
  const { x, y, width, height } = await picture.boundingBox();
  const across = (scale) => `${Math.round((width * scale) / 1000)} km across`;
  await expect(summary).toHaveText(across(128));
  await button(page, "Zoom out").click();
  await expect(summary).toHaveText(across(256));
  await expect(page.locator("#map-scale")).toHaveText("20 km");
  await expectAccessible(page, "#map");
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 - 30, y + height / 2);
  await page.mouse.up();
  await picture.click({ position: { x: width / 2 + 50, y: height / 2 } });
  await expect.poll(async () => Math.abs((await view(page)).x - 1000 - 80 * 256)).toBeLessThan(300);

  const from = await view(page);
  await page.keyboard.press("o");
  await expect(picture).toBeFocused();
  for (const key of ["+", "ArrowUp", "Enter"]) await page.keyboard.press(key);
  await expect.poll(async () => Math.round(from.z - (await view(page)).z)).toBe(48 * 128);
});

test("a place is saved as text, opens whole, and newer data is left alone", async ({ page }) => {
  await section(page, "Explore");
  const saved = await link(page);
  await page.getByLabel("Name of this place").fill("<b>ridge</b>");
  await button(page, "Save").click();
  await open(page, "fog=4&x=5&y=9001");
  await button(page, "<b>ridge</b>").click();
  expect(await link(page)).toBe(saved);
  await button(page, "Forget <b>ridge</b>").click();
  await expect(page.locator("#saved li")).toHaveCount(0);

  const newer = '{"version":2,"places":7}';
  await page.evaluate((text) => localStorage.setItem("watershed.places", text), newer);
  await button(page, "Save").click();
  await expect(page.getByRole("status")).toContainText("newer");
  expect(await page.evaluate(() => localStorage.getItem("watershed.places"))).toBe(newer);
});

test("Go to finds a place, one walks and drives there, and a tour yields", async ({ page }) => {
  const explore = await section(page, "Explore");
  await button(page, "meadow").click();
  await expect.poll(async () => (await view(page)).y).toBeLessThan(3000);
  await explore.getByLabel("Mode").selectOption("walk");
  await page.evaluate(() => watershed.settled());
  const { x, y, z } = await viewAtRest(page);
  const below = await page.evaluate((at) => watershed.probe(...at), [x, z]);
  expect(y - below.height).toBeCloseTo(1.7, 0);

  for (const [mode, key] of [
    ["drive", "ArrowUp"],
    ["tour", ""],
  ]) {
    await explore.getByLabel("Mode").selectOption(mode);
    await page.locator("#view").focus();
    const from = await view(page);
    if (key) await page.keyboard.down(key);
    const gone = ({ x, z }) => Math.hypot(x - from.x, z - from.z);
    await expect.poll(async () => gone(await view(page))).toBeGreaterThan(3);
    if (key) await page.keyboard.up(key);
  }
  await page.keyboard.press("a");
  await expect(explore.getByLabel("Mode")).toHaveValue("fly");
  await button(page, "Settings").click();
});

test("a thumb's stick and a gamepad move the camera", async ({ page }) => {
  const touch = await page.context().newCDPSession(page);
  const stick = await page.locator("#stick").boundingBox();
  const thumb = { x: stick.x + stick.width / 2, y: stick.y + 5, id: 0 };
  const send = (type, touchPoints) => touch.send("Input.dispatchTouchEvent", { type, touchPoints });
  await send("touchStart", [thumb]);
  await send("touchStart", [thumb, { x: 250, y: 200, id: 1 }]);
  await send("touchMove", [thumb, { x: 300, y: 200, id: 1 }]);
  await expect.poll(async () => (await view(page)).x).toBeGreaterThan(1100);
  await send("touchEnd", []);
  const { yaw } = await viewAtRest(page);
  expect(yaw).toBeGreaterThan(92);

  const before = await view(page);
  await page.evaluate(() => {
    const pedals = { mapping: "", axes: [-1, -1, 0, -1], buttons: [] };
    const pad = { mapping: "standard", axes: [0.1, 0, -1, 0], buttons: [] };
    navigator.getGamepads = () => [null, pedals, pad];
  });
  await expect.poll(async () => (await view(page)).yaw).not.toBe(yaw);
  expect(await view(page)).toMatchObject({ x: before.x, z: before.z, pitch: before.pitch });
  await page.evaluate(() => delete navigator.getGamepads);
  await viewAtRest(page);
});
