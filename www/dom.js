/**
 * The element of index.html with this id.
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function element(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new TypeError(`The page has no ${type.name} #${id}`);
  return found;
}

/**
 * A new element. Children that are strings stay text.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, unknown>} properties
 * @param {(Node | string)[]} children
 */
export function make(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  made.append(...children);
  return made;
}

/**
 * Leaves the page alone where nothing has changed, as on most frames.
 * @param {Element} target
 * @param {string} text
 */
export function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

/** @param {string} id */
export const button = (id) => element(id, HTMLButtonElement);

/**
 * @param {string} id
 * @returns {CanvasRenderingContext2D}
 */
export function drawingOn(id) {
  const context = element(id, HTMLCanvasElement).getContext("2d");
  if (!context) throw new TypeError(`The canvas #${id} cannot be drawn on`);
  return context;
}

/** @type {Map<string, Promise<unknown>>} */
const styleSheets = new Map();

/**
 * Fetches `www/NAME.css`, once, for a part of the page that loads on demand.
 * @param {string} name
 */
export function loadStyles(name) {
  const loading =
    styleSheets.get(name) ??
    new Promise((onload, reject) => {
      const link = make("link", { rel: "stylesheet", href: `www/${name}.css`, onload });
      link.onerror = () => {
        styleSheets.delete(name);
        link.remove();
        reject(new Error(`${name}.css did not arrive`));
      };
      document.head.append(link);
    });
  styleSheets.set(name, loading);
  return loading;
}
