import { make, setText } from "../../dom.js";
import { lengthText } from "../figures.js";

const LONGEST_PX = 120;
const ROUND_LENGTHS = [5, 2, 1];

export function makeScaleBar() {
  const text = make("span");
  const bar = make("i");
  return {
    element: make("div", { id: "map-scale" }, text, bar),
    /** @param {number} scale */
    show(scale) {
      const longestM = LONGEST_PX * scale;
      const power = 10 ** Math.floor(Math.log10(longestM));
      const lengthM = power * (ROUND_LENGTHS.find((round) => round * power <= longestM) ?? 1);
      bar.style.width = `${lengthM / scale}px`;
      setText(text, lengthText(lengthM));
    },
  };
}
