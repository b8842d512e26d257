import { html, nothing } from "lit";
import { property } from "lit/decorators.js";
import { hostOf } from "../../../session/post.js";
import { element, SignalElement } from "../../../ui/controls/signal-element.js";
import { counted, poolsOf } from "../results/pool.js";
import { resultsOf } from "../results/read.js";
import { reportOn } from "../results/report.js";
import { isSkipped, type Sitting } from "../sitting/record.js";
import type { Run } from "../sitting/run.js";
import type { Sender } from "../sitting/sender.js";
import { downloadButtons } from "./parts.js";
import "./report.js";
import { compareStyles } from "./styles.js";

export function askToWithdraw(run: Run): void {
  if (confirm("Delete all your answers to this test? This cannot be undone.")) void run.withdraw();
}

function completionLink({ test, participant, stoppedAt }: Sitting, isPrimary: boolean) {
  if (!test.completionUrl || stoppedAt) return nothing;
  const address = test.completionUrl.replaceAll("{participant}", encodeURIComponent(participant));
  return html`<p>
    <a class=${isPrimary ? "go primary" : "go"} href=${address} rel="noreferrer"
      >Finish at ${hostOf(address)}</a
    >
  </p>`;
}

/** A sitting's last screen, which says truthfully where its answers are. What is slotted stands under it. */
@element("ss-ending")
export class Ending extends SignalElement {
  static override styles = compareStyles;

  @property({ attribute: false }) declare run: Run;
  @property({ attribute: false }) sender?: Sender;

  override render() {
    const { sitting } = this.run;
    if (sitting.withdrawnAt) return this.renderWithdrawn();
    const { informal } = sitting.test;
    const hasArrived = this.sender?.hasArrived ?? false;
    const reports = informal ? poolsOf(resultsOf(sitting)).map(reportOn) : [];
    const skipped = sitting.answers.filter(isSkipped).length;
    const thanks =
      this.sender && !this.sender.failure ? "Thank you" : "Thank you. One step is left";
    return html`
      <h3 class="heading">${informal ? "Your result" : thanks}</h3>
      ${sitting.stoppedAt ? html`<p>You stopped after ${counted(sitting.answers.length, "trial")}.</p>` : nothing}
      ${skipped > 0 ? html`<p>${counted(skipped, "trial")} could not play, and will not count.</p>` : nothing}
      ${reports.map((report) => html`<ss-report .report=${report}></ss-report>`)}
      ${informal ? nothing : this.renderWhereabouts()} ${completionLink(sitting, hasArrived)}
      <div class="row spread">
        ${downloadButtons(sitting, { primary: !informal && (!this.sender || !!this.sender.failure) })}<slot
        ></slot>
      </div>
      ${informal ? nothing : html`<p><button class="link" @click=${() => askToWithdraw(this.run)}>Withdraw my answers</button></p>`}
    `;
  }

  private renderWhereabouts() {
    const { sender } = this;
    const { test, participant } = this.run.sitting;
    const byHand = html`<p class="callout prose">
      ${test.returnTo || "Send that file to the person who gave you this test."}
    </p>`;
    const host = hostOf(test.resultsUrl ?? "");
    const status = () => {
      if (!sender)
        return html`<p>Nothing has been sent. Download your answers as JSON.</p>
          ${byHand}`;
      if (sender.hasArrived)
        return html`<p class="callout">All your answers have arrived at ${host}.</p>`;
      if (!sender.failure) return html`<p>Sending your answers to ${host}…</p>`;
      return html`${this.renderFailure(sender, "Not all your answers have arrived")}
        <p>Or download your answers as JSON.</p>
        ${byHand}`;
    };
    return html`<div class="stack" role="status">${status()}</div>
      <p class="hint">Your participant code is ${participant}.</p>`;
  }

  private renderFailure(sender: Sender, what: string) {
    const { message, mayRetry } = sender.failure ?? {};
    return html`<p class="callout warning">
      ${what}: ${message}.
      ${mayRetry ? "This page goes on trying, now and whenever you open the link again." : ""}
      <button class="link" @click=${() => sender.send()}>Try now</button>
    </p>`;
  }

  private renderWithdrawn() {
    const { sender } = this;
    const host = hostOf(this.run.sitting.test.resultsUrl ?? "");
    const status = () => {
      if (!sender) return html`<p>Nothing had been sent.</p>`;
      if (sender.hasArrived)
        return html`<p class="callout">${host} has taken the request to delete its copy.</p>`;
      if (!sender.failure) return html`<p>Asking ${host} to delete its copy…</p>`;
      return this.renderFailure(sender, `${host} still has its copy`);
    };
    return html`<h3 class="heading">You have withdrawn</h3>
      <p>Your answers are deleted from this browser.</p>
      <div role="status">${status()}</div>
      <div class="row"><slot></slot></div>`;
  }
}
