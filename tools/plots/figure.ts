import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { Markup, markup } from "./markup.js";
import { rounded } from "./labels.js";

/** The page's style sheet gives each its colour, for light and dark. */
export const COLOURS = {
  derivative: "var(--derivative)",
  slope: "var(--slope)",
  other: "var(--other)",
  ink: "currentColor",
  faint: "var(--faint)",
} as const;

/** About a phone's width, so that the lettering keeps its size there. */
const WIDTH = 400;
export const DASHES = "5 3";

export type Key = [label: string, colour: keyof typeof COLOURS, shape: "line" | "dashed" | "dotted" | "area"];

export interface Figure {
  title: string;
  caption: string;
  keys: Key[];
  plot: Plot.PlotOptions;
}

export const tickFormat = (x: number): string => rounded(x, 12).replace("-", "−");

/** A log axis over these positive values, labelled at no more than seven round numbers. */
export function logAxis(values: readonly number[], label: string): Plot.ScaleOptions {
  const domain = [Math.min(...values) / 1.2, Math.max(...values) * 1.2];
  const [first, last] = [Math.floor(Math.log10(domain[0])), Math.ceil(Math.log10(domain[1]))];
  const stride = Math.ceil((last - first) / 7);
  const ticks = Array.from({ length: last - first + 1 }, (_, k) => first + k)
    .filter((exponent) => exponent % stride === 0)
    .flatMap((exponent) =>
      (last - first <= 2 ? [1, 2, 5] : [1]).map((digit) => Number(`${digit}e${exponent}`)),
    )
    .filter((tick) => tick >= domain[0] && tick <= domain[1]);
  return { type: "log", domain, ticks, tickFormat, label, grid: true };
}

/** The interval with a margin, and with some length even if it is a point. */
export function padded(lower: number, upper: number, share = 0.06): [number, number] {
  const margin = share * (upper - lower) || Math.abs(upper) * share || 1;
  return [lower - margin, upper + margin];
}

function drawSvg({ title, plot }: Figure): Markup {
  const { document } = parseHTML("<!doctype html><html></html>");
  const svg = Plot.plot({
    document,
    width: WIDTH,
    height: 280,
    marginLeft: 52,
    marginRight: 16,
    marginTop: 26,
    marginBottom: 38,
    ariaLabel: title,
    ...plot,
  });
  svg.setAttribute("role", "img");
  svg.setAttribute("font-size", "11.5");
  return new Markup(svg.outerHTML);
}

export function drawFigure(figure: Figure): Markup {
  const keys = figure.keys.map(
    ([label, colour, shape]) =>
      markup`<span><i class="${shape}" style="color: ${COLOURS[colour]}"></i>${label}</span>`,
  );
  return markup`<figure><h3>${figure.title}</h3><p class="keys">${keys}</p>${drawSvg(figure)}
<figcaption>${figure.caption}</figcaption></figure>\n`;
}
