// Several files as one zip, so that they are one upload. Nothing is compressed, so the files stay on disk.

import { Problem } from "../lib/api.js";

const MOST_BYTES = 0xffff_ffff;
const MOST_FILES = 0xffff;
const UTF8_NAMES = 0x800;
const JANUARY_1980 = 0x21;

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** @param {Blob} file */
async function crc32(file) {
  let crc = -1;
  const reader = file.stream().getReader();
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    const bytes = piece.value;
    for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  }
  return ~crc >>> 0;
}

/** @param {number} value */
const two = (value) => [value & 0xff, (value >>> 8) & 0xff];

/** @param {number} value */
const four = (value) => [...two(value), ...two(value >>> 16)];

/** @param {File[]} files @param {(share: number) => unknown} progress may throw to stop it */
export async function zip(files, progress) {
  /** @type {BlobPart[]} */
  const parts = [];
  /** @type {Uint8Array<ArrayBuffer>[]} */
  const directory = [];
  const names = new Set();
  let offset = 0;
  for (const [i, file] of files.entries()) {
    const name = new TextEncoder().encode(names.has(file.name) ? `${i}/${file.name}` : file.name);
    names.add(file.name);
    if (files.length > MOST_FILES || offset + file.size + 1024 > MOST_BYTES)
      throw new Problem(413, "These files are too many or too large to pack here. Zip them, or use ropetwin upload.");
    // From the version needed to the length of the extra field, both headers are alike.
    const shared = [
      ...[20, UTF8_NAMES, 0, 0, JANUARY_1980].flatMap(two),
      ...[await crc32(file), file.size, file.size].flatMap(four),
      ...[name.length, 0].flatMap(two),
    ];
    const header = Uint8Array.from([...four(0x04034b50), ...shared, ...name]);
    parts.push(header, file);
    directory.push(
      Uint8Array.from([
        ...four(0x02014b50),
        ...two(20),
        ...shared,
        ...[0, 0, 0].flatMap(two),
        ...[0, offset].flatMap(four),
        ...name,
      ]),
    );
    offset += header.length + file.size;
    progress((i + 1) / files.length);
  }
  const listed = directory.reduce((bytes, entry) => bytes + entry.length, 0);
  const end = [
    ...four(0x06054b50),
    ...[0, 0, files.length, files.length].flatMap(two),
    ...[listed, offset].flatMap(four),
    ...two(0),
  ];
  return new Blob([...parts, ...directory, Uint8Array.from(end)]);
}
