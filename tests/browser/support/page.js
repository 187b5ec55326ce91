// Drives the page, waiting for conditions and never for a time.

export const LOW = "quality=low&still=1";
/** The least that can be drawn, for tests that do not look at the picture. */
export const CHEAP = "scale=0.25&detail=0.125&land=perlin&view=height";
/** Above every summit, so that the ground never moves the camera. */
export const ALOFT = "seed=test&x=1000&y=9000&z=-2000&yaw=90&pitch=-20&time=12";

export async function visit(page, query) {
  await page.goto(`?${query}`);
  await page.evaluate(() => watershed.ready);
}

export const open = (page, query) => page.evaluate((query) => watershed.open(query), query);
export const settled = (page) => page.evaluate(() => watershed.settled());
export const link = (page) => page.evaluate(() => watershed.link());
export const stats = (page) => page.evaluate(() => watershed.stats());

/** A hidden canvas asks for no tiles, which a read would have to wait behind. */
export const hideView = (page) => page.addStyleTag({ content: "#view { display: none }" });

/** The keys of a link, with numbers as numbers. */
export function keysOf(url) {
  const typed = ([key, value]) => [key, Number.isNaN(Number(value)) ? value : Number(value)];
  return Object.fromEntries([...new URL(url).searchParams].map(typed));
}

export const view = async (page) => keysOf(await link(page));

export function animationFrames(page, count) {
  return page.evaluate(async (count) => {
    while (count-- > 0) await new Promise(requestAnimationFrame);
  }, count);
}

/** The view once it has stopped changing. With a key stuck, that never happens. */
export async function viewAtRest(page) {
  await page.evaluate(async () => {
    for (let sameFor = 0, last; sameFor < 8; last = watershed.link()) {
      await new Promise(requestAnimationFrame);
      sameFor = watershed.link() === last ? sameFor + 1 : 0;
    }
  });
  return view(page);
}

/** Holds a key until the view changes, and gives the view where the camera comes to rest. */
export async function fly(page, key) {
  const before = await link(page);
  await page.keyboard.down(key);
  await page.waitForFunction((before) => watershed.link() !== before, before);
  await page.keyboard.up(key);
  return viewAtRest(page);
}
