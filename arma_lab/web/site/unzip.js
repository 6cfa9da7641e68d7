// Reads the build's own zip files: each member has its sizes in its header.
// The browser does this while Python is still being compiled, and several times as fast.

const MEMBER = 0x04034b50;
const LIST = 0x02014b50;

/** @type {(archive: ArrayBuffer) => Promise<[name: string, content: Uint8Array<ArrayBuffer>][]>} */
export function unzipped(archive) {
  const view = new DataView(archive);
  /** @type {Promise<[string, Uint8Array<ArrayBuffer>]>[]} */
  const members = [];
  let at = 0;
  while (view.getUint32(at, true) === MEMBER) {
    const [size, nameSize] = [view.getUint32(at + 18, true), view.getUint16(at + 26, true)];
    const isStored = view.getUint16(at + 8, true) === 0;
    const name = new TextDecoder().decode(new Uint8Array(archive, at + 30, nameSize));
    at += 30 + nameSize + view.getUint16(at + 28, true);
    const bytes = new Uint8Array(archive, at, size);
    members.push(
      isStored ? Promise.resolve([name, bytes]) : inflated(bytes).then((own) => [name, own]),
    );
    at += size;
  }
  if (view.getUint32(at, true) !== LIST) throw new Error("an archive is damaged");
  return Promise.all(members);
}

/** @param {Uint8Array<ArrayBuffer>} bytes */
async function inflated(bytes) {
  const { readable, writable } = new DecompressionStream("deflate-raw");
  const writer = writable.getWriter();
  // A fault shows on the reading side too.
  Promise.all([writer.write(bytes), writer.close()]).catch(() => {});
  return new Uint8Array(await new Response(readable).arrayBuffer());
}
