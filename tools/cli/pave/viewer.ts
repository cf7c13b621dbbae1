/** Blue and orange stay apart for colour-blind readers. */
export const STYLE = `
:root {
  color-scheme: light dark;
  --paper: #f7f7f5; --card: #fff; --ink: #1c2128; --muted: #59636e; --faint: #e3e6ea;
  --inside: #5c9ded; --exists: #123f86; --unknown: #e8770f; --pending: #b9bfc7;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --paper: #101318; --card: #191e25; --ink: #e4e8ee; --muted: #9ca6b3; --faint: #2e3640;
    --inside: #2f6fc0; --exists: #b5d6ff; --unknown: #f5a04e; --pending: #56606c;
  }
}
body {
  box-sizing: border-box; height: 100dvh; min-height: 32rem; max-width: 1360px; margin: 0 auto; padding: clamp(12px, 2vw, 24px);
  display: flex; flex-direction: column; gap: 0.6rem; background: var(--paper); color: var(--ink); font: 15px/1.5 system-ui, sans-serif;
}
h1, p { margin: 0; overflow-wrap: anywhere; }
h1 { font-size: 1.5rem; line-height: 1.25; }
.conclusion { padding-left: 0.9rem; border-left: 4px solid var(--inside); font-size: 1.1rem; }
.row { display: flex; flex-wrap: wrap; align-items: center; gap: 0.3rem 1rem; }
.remark, output { color: var(--muted); font-size: 0.85rem; }
button, select { font: inherit; }
canvas { flex: 1; width: 100%; min-height: 0; border-radius: 8px; background: var(--card); cursor: grab; touch-action: none; }
i { display: inline-block; width: 0.85em; height: 0.85em; margin: 0 0.35em; border-radius: 2px; }
.inside { background: var(--inside); } .exists { background: var(--exists); }
.unknown { background: var(--unknown); } .pending { background: var(--pending); }
`;

/** The page's script. It is the same for every model, and reads all else from the page. */
export const VIEWER = `
const byId = (id) => document.getElementById(id);
const canvas = document.querySelector("canvas");
const pen = canvas.getContext("2d");
const menus = [byId("across"), byId("up")];
const stride = 2 * menus[0].length;
const MARGIN = { left: 76, bottom: 42, top: 12, right: 16 };
// What is proved is drawn last.
const layers = [...document.querySelectorAll("[data-kind]")].reverse().map((key) => {
  const text = atob(byId(key.dataset.kind).textContent);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return { key, bounds: new Float64Array(bytes.buffer) };
});
/** For each axis, the range that is shown. */
let view;
let isDue = false;

const sizes = () => [canvas.clientWidth - MARGIN.left - MARGIN.right, canvas.clientHeight - MARGIN.top - MARGIN.bottom];

function extent(menu) {
  if (!menu) return [-0.25, 1.25];
  let [from, to] = [Infinity, -Infinity];
  for (const { bounds } of layers) {
    for (let k = 2 * menu.selectedIndex; k < bounds.length; k += stride) {
      for (const end of [bounds[k], bounds[k + 1]])
        if (Math.abs(end) < 1e300) [from, to] = [Math.min(from, end), Math.max(to, end)];
    }
  }
  if (from > to) return [-1, 1];
  const size = Math.max(Math.abs(from), Math.abs(to));
  const room = to - from > 1e-9 * size ? 0.04 * (to - from) : size / 10 || 1;
  return [from - room, to + room];
}

/** Axes of like ranges get one scale, so that a disc is round. */
function showAll() {
  view = menus.map(extent);
  const spans = view.map(([from, to]) => to - from);
  if (menus[1] && Math.max(...spans) < 2.5 * Math.min(...spans)) {
    const perPixel = sizes().map((size, axis) => spans[axis] / size);
    view = view.map((range, axis) => scaled(range, Math.max(...perPixel) / perPixel[axis], 0.5));
  }
  redraw();
}

function scaled([from, to], factor, share) {
  const fixed = from + share * (to - from);
  return [fixed + factor * (from - fixed), fixed + factor * (to - fixed)];
}

function zoom(factor, shares = [0.5, 0.5]) {
  const next = view.map((range, axis) => (menus[axis] ? scaled(range, factor, shares[axis]) : range));
  if (next.every(([from, to]) => to - from > 1e-13 * Math.abs(to) + 1e-290 && to - from < 1e302)) view = next;
  redraw();
}

function move(pixels) {
  view = view.map(([from, to], axis) => {
    const step = menus[axis] ? (pixels[axis] * (to - from)) / sizes()[axis] : 0;
    return [from + step, to + step];
  });
  redraw();
}

function ticks([from, to], pixels) {
  const rough = ((to - from) * 100) / pixels;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough);
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, i) => Number(((first + i) * step).toPrecision(15)));
}

function redraw() {
  if (!isDue) requestAnimationFrame(draw);
  isDue = true;
}

function draw() {
  isDue = false;
  const ratio = devicePixelRatio;
  const style = getComputedStyle(canvas);
  const colour = (name) => style.getPropertyValue("--" + name);
  canvas.width = Math.round(ratio * canvas.clientWidth);
  canvas.height = Math.round(ratio * canvas.clientHeight);
  const [width, height] = sizes();
  const [[x0, x1], [y0, y1]] = view;
  const across = (x) => MARGIN.left + width * Math.min(1, Math.max(0, (x - x0) / (x1 - x0)));
  const up = (y) => MARGIN.top + height * Math.min(1, Math.max(0, (y1 - y) / (y1 - y0)));

  pen.save();
  pen.scale(ratio, ratio);
  pen.font = "12px system-ui, sans-serif";
  pen.textAlign = "center";
  const mark = (text, x, y, line) => {
    pen.fillStyle = colour("faint");
    if (line) pen.fillRect(...line);
    pen.fillStyle = colour("muted");
    pen.fillText(text, x, y);
  };
  const bottom = MARGIN.top + height;
  for (const x of ticks(view[0], width)) mark(x, across(x), bottom + 16, [across(x), MARGIN.top, 1, height]);
  mark(menus[0].value, MARGIN.left + width / 2, bottom + 34);
  if (menus[1]) {
    pen.textAlign = "right";
    for (const y of ticks(view[1], 1.5 * height)) mark(y, MARGIN.left - 6, up(y) + 4, [MARGIN.left, up(y), width, 1]);
    pen.textAlign = "center";
    pen.rotate(-Math.PI / 2);
    mark(menus[1].value, -MARGIN.top - height / 2, 16);
  }
  pen.restore();

  const [i, j] = menus.map((menu) => 2 * menu?.selectedIndex);
  pen.strokeStyle = colour("card");
  for (const { key, bounds } of layers.filter(({ key }) => key.checked)) {
    pen.fillStyle = colour(key.dataset.kind);
    for (let k = 0; k < bounds.length; k += stride) {
      const low = menus[1] ? bounds[k + j] : 0;
      const high = menus[1] ? bounds[k + j + 1] : 1;
      if (bounds[k + i] > x1 || bounds[k + i + 1] < x0 || low > y1 || high < y0) continue;
      const left = Math.round(ratio * across(bounds[k + i]));
      const top = Math.round(ratio * up(high));
      const wide = Math.max(1, Math.round(ratio * across(bounds[k + i + 1])) - left);
      const tall = Math.max(1, Math.round(ratio * up(low)) - top);
      pen.globalAlpha = 1;
      pen.fillRect(left, top, wide, tall);
      pen.globalAlpha = 0.3;
      if (stride <= 4 && wide > 5 && tall > 5) pen.strokeRect(left + 0.5, top + 0.5, wide, tall);
    }
    pen.globalAlpha = 1;
  }
  byId("view").value = menus
    .flatMap((menu, axis) => {
      const [from, to] = view[axis];
      const digits = Math.min(17, 4 + Math.max(0, Math.floor(Math.log10(Math.max(-from, to) / (to - from)))));
      return menu ? menu.value + " from " + from.toPrecision(digits) + " to " + to.toPrecision(digits) : [];
    })
    .join(", ");
}

for (const menu of menus) menu?.addEventListener("change", showAll);
for (const { key } of layers) key.addEventListener("change", redraw);
byId("in").addEventListener("click", () => zoom(0.5));
byId("out").addEventListener("click", () => zoom(2));
byId("all").addEventListener("click", showAll);
canvas.addEventListener("wheel", (event) => {
  event.preventDefault();
  const [width, height] = sizes();
  const turned = Math.max(-1, Math.min(1, event.deltaY / (event.deltaMode ? 10 : 300)));
  zoom(2 ** turned, [(event.offsetX - MARGIN.left) / width, 1 - (event.offsetY - MARGIN.top) / height]);
}, { passive: false });
canvas.addEventListener("pointerdown", (event) => canvas.setPointerCapture(event.pointerId));
canvas.addEventListener("pointermove", (event) => {
  if (canvas.hasPointerCapture(event.pointerId)) move([-event.movementX, event.movementY]);
});
canvas.addEventListener("keydown", (event) => {
  const step = { ArrowLeft: [-40, 0], ArrowRight: [40, 0], ArrowUp: [0, 40], ArrowDown: [0, -40] }[event.key];
  if (!step) return;
  event.preventDefault();
  move(step);
});
new ResizeObserver(redraw).observe(canvas);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", redraw);
showAll();
`;
