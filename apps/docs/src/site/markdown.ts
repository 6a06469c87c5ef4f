import GithubSlugger from "github-slugger";
import MarkdownIt from "markdown-it";

/** Fenced code. */
export interface Block {
  readonly language: string;
  readonly code: string;
  readonly line: number;
  /** The paragraph just before it, if there is one. */
  readonly lead: string;
}

/** What the site and its tests need to know of a Markdown file. */
export interface Outline {
  readonly title?: string;
  /** The anchor of each heading, as GitHub makes it. */
  readonly anchors: string[];
  /** Links and images, with the first line of their paragraph or table row. */
  readonly links: { readonly href: string; readonly line: number }[];
  readonly blocks: Block[];
}

const parser = new MarkdownIt({ html: true });

export function outlineOf(markdown: string): Outline {
  const slugger = new GithubSlugger();
  const headings: string[] = [];
  const links: Outline["links"] = [];
  const blocks: Outline["blocks"] = [];
  const tokens = parser.parse(markdown, {});
  let line = 1;
  for (const [i, { type, map, info, content, children }] of tokens.entries()) {
    if (map) line = map[0] + 1;
    if (type === "fence") {
      const lead = tokens[i - 1]?.type === "paragraph_close" ? tokens[i - 2].content : "";
      blocks.push({ language: info.trim(), code: content, line, lead });
    }
    if (tokens[i - 1]?.type === "heading_open") {
      const words = children?.filter((child) => ["text", "code_inline"].includes(child.type));
      headings.push(words?.map((child) => child.content).join("") ?? "");
    }
    for (const child of children ?? []) {
      const href = child.attrGet("href") ?? child.attrGet("src");
      if (href !== null) links.push({ href, line });
    }
  }
  return { title: headings[0], anchors: headings.map((text) => slugger.slug(text)), links, blocks };
}
