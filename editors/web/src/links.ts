// Links that hold a text in their fragment, which a browser sends to no one.

/** A short link could otherwise unpack to more than the browser can hold. */
const MOST_BYTES = 16 << 20;

/** Packs or unpacks. It fails as soon as the result is too large. */
async function passed(
  bytes: Uint8Array<ArrayBuffer>,
  through: CompressionStream | DecompressionStream,
): Promise<Uint8Array> {
  let size = 0;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      size += chunk.length;
      if (size > MOST_BYTES) {
        output.error(new RangeError());
      } else {
        output.enqueue(chunk);
      }
    },
  });

  const input = new Blob([bytes]).stream();
  const result = input.pipeThrough(through).pipeThrough(bounded);
  return new Uint8Array(await new Response(result).arrayBuffer());
}

/** The form of base 64 that needs no escapes in an address. */
function toBase64Url(bytes: Uint8Array): string {
  const characters = Array.from(bytes, (byte) => String.fromCharCode(byte));
  const base64 = btoa(characters.join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64Url(text: string): Uint8Array<ArrayBuffer> {
  const base64 = text.replaceAll("-", "+").replaceAll("_", "/");
  return Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
}

export async function linkTo(text: string): Promise<string> {
  const bytes = new TextEncoder().encode(text);
  const packed = await passed(bytes, new CompressionStream("deflate"));

  const page = location.href.replace(/#.*/, "");
  return `${page}#z=${toBase64Url(packed)}`;
}

/** Nothing if the fragment is not about a text. */
export async function linkedText(
  fragment: string,
): Promise<string | undefined> {
  const [, form, content = ""] = /^#(text|z)=(.*)$/s.exec(fragment) ?? [];
  if (form === undefined) {
    return undefined;
  }

  try {
    if (form === "text") {
      return decodeURIComponent(content);
    }

    const packed = fromBase64Url(content);
    const bytes = await passed(packed, new DecompressionStream("deflate"));
    return new TextDecoder().decode(bytes);
  } catch {
    throw new Error(
      "This link is damaged or too large, and was not opened. Perhaps only a part of it was copied.",
    );
  }
}
