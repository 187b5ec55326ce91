// Serves dist/ under a sub-path, and fails a test whose page logs an error or asks another host.

import { test as base, expect } from "@playwright/test";
import { once } from "node:events";
import { createServer } from "node:http";
import sirv from "sirv";
import { compileOnFirstUse } from "./lazy-pipelines.js";
import { LOW, visit } from "./page.js";

const SUB_PATH = "/hosted/under/";

function watchForProblems(context, site) {
  const problems = [];
  context.on("weberror", (error) => problems.push(`uncaught: ${error.error().stack}`));
  context.on("console", (message) => {
    if (["error", "warning"].includes(message.type())) problems.push(message.text());
  });
  context.on("request", (request) => {
    if (!request.url().startsWith(site)) problems.push(`asked for ${request.url()}`);
  });
  return problems;
}

export const test = base.extend({
  site: [
    async ({}, use) => {
      const files = sirv("dist", { dev: true });
      const server = createServer((request, response) => {
        if (!request.url.startsWith(SUB_PATH)) return response.writeHead(404).end();
        request.url = request.url.slice(SUB_PATH.length - 1);
        files(request, response);
      });
      await once(server.listen(0, "127.0.0.1"), "listening");
      await use(`http://127.0.0.1:${server.address().port}${SUB_PATH}`);
      server.close();
    },
    { scope: "worker" },
  ],

  baseURL: ({ site }, use) => use(site),

  /** Whether the page compiles all its pipelines as it starts, as it does for a visitor. */
  compilesAhead: [false, { option: true }],

  context: async ({ context, compilesAhead }, use) => {
    if (!compilesAhead) await context.addInitScript(compileOnFirstUse);
    await use(context);
  },

  /** A test that provokes problems empties this list, once it has checked them. */
  problems: [
    async ({ context, site }, use) => {
      const problems = watchForProblems(context, site);
      await use(problems);
      expect(problems).toEqual([]);
    },
    { auto: true },
  ],
});

/**
 * A `test` for one file, whose tests share a page, as starting one is slow in software.
 * Each test finds the page at `view`.
 */
export function testsOnOnePage(view, contextOptions = {}) {
  let page, problems;
  test.beforeAll(async ({ browser, site }) => {
    const context = await browser.newContext({ baseURL: site, ...contextOptions });
    await context.addInitScript(compileOnFirstUse);
    problems = watchForProblems(context, site);
    page = await context.newPage();
    await visit(page, `${LOW}&${view}`);
  });
  test.afterEach(() => expect(problems.splice(0)).toEqual([]));
  test.afterAll(() => page.context().close());
  return test.extend({
    page: async ({}, use) => {
      await page.evaluate((view) => watershed.open(view), `${LOW}&${view}`);
      await use(page);
    },
  });
}
