// Lets the WebAssembly MiniZinc see the disk. Its file system is in memory, so each path is copied
// in when it is first looked up, and what it wrote is copied out at the end.
"use strict";
const fs = require("fs");
const path = require("path");

// The engine's own standard library and settings must not mix with a native MiniZinc's.
const OWN = /^\/(usr\/(local\/)?share\/minizinc|home\/web_user|dev\/[^/]*$|proc)(\/|$)/;
const NO_SUCH_FILE = 44;
const INVALID_ARGUMENT = 28;
const WRITE_FLAGS = 3;

function mirrorHost(FS) {
  const { MEMFS } = FS.filesystems;
  const written = new Map();
  const removed = new Set();

  function copyIn(parent, name) {
    const file = path.posix.join(FS.getPath(parent), name);
    if ((file !== "/dev/shm" && OWN.test(file)) || removed.has(file)) return null;
    try {
      const status = fs.statSync(file, { throwIfNoEntry: false });
      if (!status) return null;
      if (status.isDirectory()) return MEMFS.createNode(parent, name, 0o40777, 0);
      const contents = new Uint8Array(fs.readFileSync(file));
      const node = MEMFS.createNode(parent, name, 0o100666, 0);
      return Object.assign(node, { contents, usedBytes: contents.length });
    } catch {
      return null; // Unreadable: MiniZinc reports that it cannot open the file.
    }
  }

  const missing = new FS.ErrnoError(NO_SUCH_FILE);
  MEMFS.ops_table.dir.node.lookup = (parent, name) => {
    const node = copyIn(parent, name);
    if (node) return node;
    throw missing;
  };

  // Nothing here is a link, and MiniZinc asks about every part of every path that it includes.
  const notALink = new FS.ErrnoError(INVALID_ARGUMENT);
  const { readlink } = FS;
  const known = new Set();
  FS.readlink = (file) => {
    if (known.has(file)) throw notALink;
    try {
      return readlink(file);
    } catch (error) {
      if (error.errno === INVALID_ARGUMENT && file.startsWith("/")) known.add(file);
      throw error;
    }
  };

  const { open, unlink } = FS;
  FS.open = (...args) => {
    const stream = open(...args);
    if (stream.flags & WRITE_FLAGS && FS.isFile(stream.node.mode)) {
      written.set(FS.getPath(stream.node), stream.node);
    }
    return stream;
  };
  FS.unlink = (name) => {
    const file = path.posix.resolve(FS.cwd(), name);
    unlink(name);
    written.delete(file);
    removed.add(file);
  };

  return function saveWrittenFiles() {
    for (const [file, node] of written) {
      fs.writeFileSync(file, node.contents?.subarray(0, node.usedBytes) ?? "");
    }
  };
}

module.exports = { mirrorHost };
