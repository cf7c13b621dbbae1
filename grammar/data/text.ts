import { decodeText } from "../decode.js";
import { checkBytes } from "./limits.js";
import { fileError } from "./types.js";

/** The text of a data file, or the reason why it has none. `otherwise` says what else the reader takes. */
export function textOfData(content: string | Uint8Array, name: string, otherwise?: ".npy"): string {
  checkBytes(name, content.length);
  const magic = typeof content === "string" ? content : String.fromCharCode(...content.subarray(0, 4));
  if (magic.startsWith("PK\x03\x04") || magic.startsWith("\xD0\xCF\x11\xE0")) {
    const arrays = otherwise ? `, or each array as ${otherwise}` : "";
    throw fileError(name, `this is a workbook or an archive; save the sheet as CSV${arrays}`);
  }
  if (magic.startsWith("\x1F\x8B")) throw fileError(name, "the file is compressed; unpack it with gunzip");
  const text = typeof content === "string" ? content.replace(/^\uFEFF/, "") : decodeText(content);
  if (!/\S/.test(text)) throw fileError(name, "the file is empty");
  if (text.includes("\0"))
    throw fileError(name, otherwise ? `the file is neither text nor ${otherwise}` : "the file is not text");
  return text;
}
