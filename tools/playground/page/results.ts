// The right-hand pane: it asks about a model, and shows the progress, the verdict and the view.
import { counted } from "../../../grammar/counted.js";
import { formatInterval } from "../../../compiler/service/decimal.js";
import type { Progress } from "../../../runtime/search/question.js";
import { showPaving } from "../../plots/paving-viewer.js";
import type { Model } from "../model.js";
import type { News, Outcome, Outline, Request, Verdict } from "../protocol.js";
import { CertificateButton } from "./certificate.js";
import { byId, download } from "./dom.js";
import { showCode } from "./editor/code.js";
import { type JobError, Lane } from "./lane.js";
import { Tabs } from "./tabs.js";

/** A quicker answer replaces the last one with nothing in between. */
const QUIET_MILLISECONDS = 300;
/** During a drag, an answer that takes no longer is shown although the slider has moved on. */
const PATIENCE_MILLISECONDS = 250;
const STOP_MILLISECONDS = 3000;
/** What the panel's and a figure's borders take of the pane's width, and what the rest takes of the window's height. */
const FRAME = { width: 30, height: 440 };
const DOWNLOADS = {
  answer: "Result",
  sweep: "Result",
  compare: "Result",
  formulas: "Formulas",
  typescript: "Module",
};

export class Results {
  private readonly pane = byId("results");
  private readonly view = byId("view-of-result");
  private readonly lane = new Lane();
  private readonly tabs = new Tabs(() => this.ask());
  private readonly certificate = new CertificateButton();
  /** Undefined between an edit and its request. */
  private latest?: Request;
  private quiet?: number;
  private release?: () => void;

  constructor(
    private readonly model: () => Model,
    private readonly onOutline: (outline: Outline) => void,
    private readonly onVerdict: () => void,
  ) {
    byId("stop").onclick = () => this.lane.stop(STOP_MILLISECONDS);
    byId("again").onclick = () => this.ask();
  }

  /** For another model. */
  reset(): void {
    this.tabs.reset();
    this.replaceView("");
  }

  /** The text has changed, so what is on show no longer holds. */
  outdate(): void {
    this.latest = undefined;
    this.pane.ariaBusy = "true";
    this.pane.classList.add("stale");
  }

  async ask(isTurn = false): Promise<void> {
    const request: Request = {
      model: this.model(),
      tab: this.tabs.current,
      fields: this.tabs.fields,
      size: this.room(),
    };
    this.outdate();
    this.latest = request;
    this.expectAnswer();
    let verdict: Verdict | undefined;
    const onNews = (news: News): void => {
      if ("verdict" in news) verdict = news.verdict;
      if (request !== this.latest) return;
      if ("verdict" in news) this.showVerdict(news.verdict);
      else if ("progress" in news) this.showProgress(news.progress);
      else {
        this.tabs.show(news.outline);
        this.onOutline(news.outline);
      }
    };
    try {
      const outcome = await this.lane.run("ask", request, onNews, isTurn ? PATIENCE_MILLISECONDS : 0);
      if (outcome && (request === this.latest || (isTurn && this.latest?.tab === request.tab))) {
        if (request !== this.latest) this.showVerdict(verdict!);
        this.showOutcome(request, outcome);
        if (request !== this.latest) this.expectAnswer();
      } else if (request === this.latest)
        this.fail(verdict ?? { tone: "open", title: "Stopped", detail: "Nothing was proved by then." }, true);
    } catch (error) {
      const { message, isInText } = error as JobError;
      const title = isInText ? "The model has a mistake" : "That cannot be answered";
      const undrawn = verdict && { ...verdict, detail: `${verdict.detail} It cannot be drawn: ${message}` };
      if (request === this.latest)
        this.fail(undrawn ?? { tone: "mistake", title, detail: message }, !isInText);
    }
    if (request === this.latest) this.pane.ariaBusy = "false";
  }

  private expectAnswer(): void {
    this.quiet ??= window.setTimeout(() => this.showProgress(), QUIET_MILLISECONDS);
  }

  private room(): Request["size"] {
    const width = Math.max(280, this.view.clientWidth - FRAME.width);
    return { width, height: Math.round(Math.max(270, Math.min(0.75 * width, innerHeight - FRAME.height))) };
  }

  private say({ tone, title, detail }: Verdict): void {
    clearTimeout(this.quiet);
    this.quiet = undefined;
    this.pane.classList.remove("stale");
    byId("verdict").dataset.tone = tone;
    byId("title").textContent = title;
    byId("detail").textContent = detail;
  }

  private withdrawDownloads(): void {
    byId("download").hidden = byId("again").hidden = true;
    byId("actions").inert = false;
    this.certificate.offer();
  }

  private showProgress(progress?: Progress): void {
    if (progress && 1000 * progress.seconds < QUIET_MILLISECONDS) return;
    const bar = byId<HTMLProgressElement>("progress");
    const parts = progress && [
      progress.optimum
        ? `optimum in ${formatInterval(progress.optimum)}`
        : `${Math.floor(1000 * progress.decided) / 10}% decided`,
      counted(progress.boxes, "box", "boxes"),
      `${progress.seconds.toFixed(0)} s`,
    ];
    this.say({
      tone: "plain",
      title: progress ? "Searching…" : "Working…",
      detail: parts?.join(", ") ?? "You can go on typing.",
    });
    if (progress && !progress.optimum) bar.value = progress.decided;
    else bar.removeAttribute("value");
    // A screen reader waits for the verdict.
    byId("verdict").ariaBusy = "true";
    bar.hidden = byId("stop").hidden = false;
    this.withdrawDownloads();
  }

  /** The downloads stay, so that nothing jumps, but do nothing until the view has come. */
  private showVerdict(verdict: Verdict): void {
    this.say(verdict);
    byId("verdict").ariaBusy = "false";
    byId("progress").hidden = byId("stop").hidden = true;
    byId("actions").inert = true;
    this.onVerdict();
  }

  /** The last view stays, greyed, since a mistake is mostly a line that is not yet finished. */
  private fail(verdict: Verdict, mayRepeat: boolean): void {
    this.showVerdict(verdict);
    this.withdrawDownloads();
    byId("again").hidden = !mayRepeat;
    this.pane.classList.add("outdated");
  }

  private replaceView(html: string): void {
    this.release?.();
    this.release = undefined;
    this.view.innerHTML = html;
    this.pane.classList.remove("outdated");
  }

  private showOutcome(
    { model, tab }: Request,
    { html, download: file, canCertify, isCutShort, eps }: Outcome,
  ): void {
    this.replaceView(html ?? "");
    if (eps !== undefined) this.tabs.showEps(eps);
    const paving = this.view.querySelector(".paving");
    if (paving) this.release = showPaving(paving);
    else if (html === undefined && file)
      this.release = showCode(this.view, file.text, tab === "typescript" ? "typescript" : "eqn");
    const button = byId("download");
    button.hidden = !file;
    button.textContent = DOWNLOADS[tab];
    button.onclick = () => download(model.name, file!.ending, file!.text);
    byId("again").hidden = !isCutShort;
    byId("actions").inert = false;
    this.certificate.offer(canCertify ? model : undefined);
  }
}
