import { parseHTML } from "linkedom";
import type { Figure } from "./content.ts";
import { drawFigure } from "./figure.ts";

const TITLE_HEIGHT = 28;

/** A figure as the text of an SVG file, with its title drawn above it. */
export function figureSvg(figure: Figure): string {
  const { document } = parseHTML("<html></html>");
  const svg = drawFigure(figure, { document });
  const [width, height] = ["width", "height"].map((name) => Number(svg.getAttribute(name)));
  const title = document.createElementNS("http://www.w3.org/2000/svg", "text");
  title.setAttribute("style", "text-anchor: start; font-size: 15px; font-weight: 600");
  title.setAttribute("x", "4");
  title.setAttribute("y", "-8");
  title.textContent = figure.title;
  svg.append(title);
  svg.setAttribute("viewBox", `0 ${-TITLE_HEIGHT} ${width} ${height + TITLE_HEIGHT}`);
  svg.setAttribute("height", `${height + TITLE_HEIGHT}`);
  // linkedom writes attributes as HTML, where < and & may stand bare; XML forbids both.
  const label = svg.getAttribute("aria-label") ?? "";
  svg.setAttribute("aria-label", label.replaceAll("&", "and").replaceAll("<", "‹"));
  return `${svg.outerHTML}\n`;
}
