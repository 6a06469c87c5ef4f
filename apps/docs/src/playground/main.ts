/** Defines `<popcast-playground>`. Its shadow root keeps the report's style apart from the site's. */
import { part, watchControls } from "./controls.ts";
import { type Forecaster, startForecaster } from "./forecaster.ts";
import { LAYOUT } from "./layout.ts";
import type { Answer } from "./messages.ts";
import { checksView, downloadsView, forecastView, problemsView } from "./views.ts";

function showProgress(root: ShadowRoot, share: number, label: string): void {
  part<HTMLProgressElement>(root, "progress").value = share;
  part(root, "#stage").textContent = label;
  part(root, ".live").ariaBusy = `${share < 1}`;
  // While a newer result is on its way, the files would be those of the older one.
  part(root, "#downloads").inert = share < 1;
}

function showAnswer(root: ShadowRoot, answer: Answer): void {
  const { locations, outcome } = answer;
  const picker = part<HTMLSelectElement>(root, "#location");
  if (picker.length === 0) picker.append(...locations.map((name) => new Option(name, name)));
  part(root, "#problems").replaceChildren(...problemsView(answer));

  const [checks, forecast] = [part(root, "#checks"), part(root, "#forecast")];
  const room = forecast.clientWidth;
  const wasOpen = [...checks.querySelectorAll("details")].map(({ open }) => open);
  checks.replaceChildren(...checksView(answer, room));
  for (const [i, details] of checks.querySelectorAll("details").entries())
    details.open = wasOpen[i] ?? false;

  const frame = forecast.querySelector<HTMLInputElement>("input[type=range]")?.valueAsNumber;
  forecast.replaceChildren(...(outcome ? [forecastView(outcome, room, frame)] : []));
  part(root, "#downloads").replaceChildren(...(outcome ? downloadsView(outcome) : []));
}

class Playground extends HTMLElement {
  #forecaster?: Forecaster;

  connectedCallback(): void {
    const root = this.shadowRoot ?? this.attachShadow({ mode: "open" });
    root.innerHTML = LAYOUT;
    this.#forecaster = startForecaster({
      progress: (share: number, label: string): void => showProgress(root, share, label),
      answer(answer: Answer, isLast: boolean): void {
        showAnswer(root, answer);
        if (isLast) showProgress(root, 1, answer.outcome ? "Done" : "Stopped by a problem");
      },
    });
    watchControls(root, (question) => {
      showProgress(root, 0, "Starting");
      this.#forecaster?.ask(question);
    });
  }

  disconnectedCallback(): void {
    this.#forecaster?.stop();
  }
}

customElements.define("popcast-playground", Playground);
