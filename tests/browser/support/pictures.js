import { PNG } from "pngjs";
import { settled } from "./page.js";

/** What the settled canvas shows, without the shell. */
export async function picture(page) {
  await settled(page);
  return PNG.sync.read(await page.screenshot({ style: "#shell { display: none }" }));
}

/** The mean difference of a colour channel, from 0 to 255. */
export function difference(a, b) {
  if (a.width !== b.width || a.height !== b.height) throw new Error("The sizes differ");
  const total = a.data.reduce((sum, value, index) => sum + Math.abs(value - b.data[index]), 0);
  return total / (a.width * a.height * 3);
}

export function countColours({ data }) {
  const colours = new Set();
  for (let offset = 0; offset < data.length; offset += 4) colours.add(data.readUInt32BE(offset));
  return colours.size;
}

/** The mean of the colour channels, from 0 to 255. */
export function brightness({ data, width, height }) {
  const total = data.reduce((sum, value, index) => (index % 4 < 3 ? sum + value : sum), 0);
  return total / (width * height * 3);
}
