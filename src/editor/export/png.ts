import { crc32 } from 'node:zlib';

/** The signature and the IHDR chunk, which must come first. */
const HEADER_BYTES = 8 + 25;

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

/** After the keyword come its end, two zeros for no compression, and an empty language and translation. */
function textChunk(keyword: string, text: string): Buffer {
  const body = Buffer.from(`iTXt${keyword}\0\0\0\0\0${text.replaceAll('\0', ' ')}`, 'utf8');
  return Buffer.concat([uint32(body.length - 4), body, uint32(crc32(body))]);
}

/** Adds an iTXt chunk for each keyword. */
export function withTexts(png: Buffer, texts: Record<string, string>): Buffer {
  const chunks = Object.entries(texts).map(([keyword, text]) => textChunk(keyword, text));
  return Buffer.concat([png.subarray(0, HEADER_BYTES), ...chunks, png.subarray(HEADER_BYTES)]);
}
