// The contents of the runs' files. The browser keeps them over a reload, so that a file can still be added then.

const STORE = "files";
const inMemory = new Map();

const settled = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

const database = (async () => {
  const opening = indexedDB.open("meshbasis");
  opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
  return settled(opening);
})().catch(() => null);

/** A browser may refuse to store them. They then last until the page is left. */
async function inStore(action) {
  try {
    return await action((await database).transaction(STORE, "readwrite").objectStore(STORE));
  } catch {
    return undefined;
  }
}

/** Returns the id by which the file is held. */
export function hold(file) {
  const id = crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);
  inMemory.set(id, file);
  return id;
}

/** Undefined for a file that is not held, as in an address that someone has shared. */
export async function held(id) {
  const file = inMemory.get(id) ?? (await inStore((store) => settled(store.get(id))));
  if (file) {
    inMemory.set(id, file);
  }
  return file;
}

/** Keeps these files over a reload, and no others. */
export function keepOnly(ids) {
  return inStore(async (store) => {
    const stored = await settled(store.getAllKeys());
    for (const id of stored.filter((each) => !ids.includes(each))) {
      store.delete(id);
    }
    for (const id of ids.filter((each) => inMemory.has(each) && !stored.includes(each))) {
      store.put(inMemory.get(id), id);
    }
  });
}
