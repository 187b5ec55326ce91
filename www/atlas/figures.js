// Numbers as the atlas writes them.

export const whole = new Intl.NumberFormat("en", { maximumFractionDigits: 0 }).format;

/** @param {number} metres */
export const lengthText = (metres) =>
  metres < 1000 ? `${whole(metres)} m` : `${whole(metres / 1000)} km`;
