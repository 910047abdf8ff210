// Shows the Markdown of a hover. It is built as nodes, so no part of it can
// become markup.
import { Lexer, type MarkedToken, type Token, type Tokens } from "marked";
import { withWords } from "../../panel/prose";
import { make } from "./dom";

type Content = (Node | string)[];

function tableRow(tag: "th" | "td", cells: Tokens.TableCell[]): HTMLElement {
  return make(
    "tr",
    {},
    ...cells.map((cell) => make(tag, {}, ...nodes(cell.tokens))),
  );
}

function list({ ordered, start, items }: Tokens.List): HTMLElement {
  const rows = items.map((item) => make("li", {}, ...nodes(item.tokens)));
  return ordered
    ? make("ol", { start: Number(start) }, ...rows)
    : make("ul", {}, ...rows);
}

/**
 * The lexer leaves such as `&lt;` as they are. Only the entity itself is given
 * to the parser.
 */
function withoutEntities(text: string): string {
  const character = (entity: string): string =>
    new DOMParser()
      .parseFromString(`<pre>.${entity}`, "text/html")
      .body.textContent?.slice(1) ?? entity;
  return text.replace(/&#?\w+;/g, character);
}

function node(token: MarkedToken): Content {
  switch (token.type) {
    case "space":
      return [];
    case "code":
      return [make("pre", {}, ...withWords(token.text))];
    case "codespan":
      return [make("code", {}, ...withWords(token.text))];
    case "paragraph":
      return [make("p", {}, ...nodes(token.tokens))];
    case "heading":
      return [make("p", {}, make("strong", {}, ...nodes(token.tokens)))];
    case "blockquote":
    case "strong":
    case "em":
    case "del":
      return [make(token.type, {}, ...nodes(token.tokens))];
    case "br":
    case "hr":
      return [make(token.type)];
    case "list":
      return [list(token)];
    case "table":
      return [
        make(
          "table",
          {},
          tableRow("th", token.header),
          ...token.rows.map((row) => tableRow("td", row)),
        ),
      ];
    case "link":
      // The page leads nowhere else.
      return nodes(token.tokens);
    case "escape":
      return [token.text];
    case "text":
      return token.tokens
        ? nodes(token.tokens)
        : withWords(withoutEntities(token.raw));
    default:
      return [token.raw];
  }
}

function nodes(tokens: Token[]): Content {
  return (tokens as MarkedToken[]).flatMap(node);
}

export function fromMarkdown(markdown: string): HTMLElement {
  return make(
    "div",
    { className: "facts" },
    ...nodes(Lexer.lex(markdown, { gfm: true })),
  );
}
