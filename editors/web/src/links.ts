// Links that hold a text in their fragment, which a browser sends to no one.

/** A short link could otherwise unpack to more than the browser can hold. */
const MOST_BYTES = 16 << 20;

async function passed(
  bytes: Uint8Array<ArrayBuffer>,
  through: CompressionStream | DecompressionStream,
): Promise<Uint8Array> {
  let size = 0;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform: (chunk, output) =>
      (size += chunk.length) > MOST_BYTES
        ? output.error(new RangeError())
        : output.enqueue(chunk),
  });
  return new Uint8Array(
    await new Response(
      new Blob([bytes]).stream().pipeThrough(through).pipeThrough(bounded),
    ).arrayBuffer(),
  );
}

export async function linkTo(text: string): Promise<string> {
  const packed = await passed(
    new TextEncoder().encode(text),
    new CompressionStream("deflate"),
  );
  const base64 = btoa(
    Array.from(packed, (byte) => String.fromCharCode(byte)).join(""),
  );
  return `${location.href.replace(/#.*/, "")}#z=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Nothing if the fragment is not about a text. */
export async function linkedText(
  fragment: string,
): Promise<string | undefined> {
  const [, form, content = ""] = /^#(text|z)=(.*)$/s.exec(fragment) ?? [];
  try {
    if (form !== "z") {
      return form && decodeURIComponent(content);
    }
    const packed = Uint8Array.from(
      atob(content.replaceAll("-", "+").replaceAll("_", "/")),
      (byte) => byte.charCodeAt(0),
    );
    return new TextDecoder().decode(
      await passed(packed, new DecompressionStream("deflate")),
    );
  } catch {
    throw new Error(
      "This link is damaged or too large, and was not opened. Perhaps only a part of it was copied.",
    );
  }
}
