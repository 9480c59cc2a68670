import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';

/** In a browser, backups and state go where a desktop has its profile folder: into IndexedDB and local storage. */
const READ_BROWSER_STORES = `(async () => {
  const result = (request) => new Promise((done, fail) => {
    request.onsuccess = () => done(request.result);
    request.onerror = () => fail(request.error);
  });
  const textOf = (value) => (ArrayBuffer.isView(value) ? new TextDecoder().decode(value) : JSON.stringify(value));
  const entries = Object.entries(localStorage);
  for (const { name } of await indexedDB.databases()) {
    const database = await result(indexedDB.open(name));
    for (const storeName of database.objectStoreNames) {
      const store = database.transaction(storeName).objectStore(storeName);
      const [keys, values] = await Promise.all([result(store.getAllKeys()), result(store.getAll())]);
      keys.forEach((key, index) => entries.push([name + ' ' + key, textOf(values[index])]));
    }
    database.close();
  }
  return entries;
})()`;

/** The names of the browser's entries, and of the files in the server's profile, whose text matches. */
export async function storesHolding(page: Page, profile: string, pattern: RegExp): Promise<string[]> {
  const entries = await page.evaluate<[string, string][]>(READ_BROWSER_STORES);
  const files = readdirSync(profile, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name));
  return [
    ...entries.filter(([, text]) => pattern.test(text)).map(([name]) => name),
    ...files.filter((path) => pattern.test(readFileSync(path, 'latin1'))),
  ];
}
