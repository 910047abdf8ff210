// What the build fills in.

declare const ENGINE_URL: string;
declare const WORKER_URL: string;
/** The first is what a newcomer sees. */
declare const EXAMPLES: { title: string; name: string; text: string }[];
/** The manual's entry for each diagnostic's code, in Markdown. */
declare const ENTRIES: Record<string, string>;
