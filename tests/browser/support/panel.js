export const button = (page, name) => page.getByRole("button", { name, exact: true });

/** Opens the panel at one of its sections. */
export async function section(page, name) {
  if (await page.locator("#panel").isHidden()) await button(page, "Settings").click();
  const details = page.locator("details", { has: page.locator("summary", { hasText: name }) });
  if ((await details.getAttribute("open")) === null) await details.locator("summary").click();
  return details;
}
