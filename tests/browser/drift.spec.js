import { expect, test } from "@playwright/test";
import { driftUntilUsed } from "../../www/drift.js";

/** The bare page takes minutes to start in software, so this stands in for its engine. */
function startPage(isBare) {
  const events = new EventTarget();
  globalThis.addEventListener = events.addEventListener.bind(events);
  const page = { drifts: false, press: (type) => events.dispatchEvent(new Event(type)) };
  const landscape = { drift: (drifts) => (page.drifts = drifts) };
  const when = async (_, action) => (page.showPicture = () => action(landscape));
  page.api = driftUntilUsed({ landscape, when }, Object.freeze({ link: () => "here" }), isBare);
  delete globalThis.addEventListener;
  return page;
}

test("only the bare page drifts, and only until an input or a script's first use", () => {
  const uses = ["keydown", "pointerdown", "wheel"].map((type) => (page) => page.press(type));
  for (const use of [...uses, (page) => expect(page.api.link()).toBe("here")]) {
    const [late, early] = [startPage(true), startPage(true)];
    late.showPicture();
    expect(late.drifts).toBe(true);
    use(late);
    use(early);
    early.showPicture();
    expect([late.drifts, early.drifts]).toEqual([false, false]);
  }
  const linked = startPage(false);
  linked.showPicture();
  expect(linked.drifts).toBe(false);
});
