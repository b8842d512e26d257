import { css } from "lit";

export const startStyles = css`
  :host {
    display: grid;
    grid-template: "intro" auto "room" auto "systems" auto "finding" auto "doors" 1fr / minmax(
        0,
        1fr
      );
    background: var(--ss-surface);
    font-size: 0.9375rem;
    line-height: 1.45;
  }
  .intro {
    display: grid;
    grid-area: intro;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: center;
    gap: 8px 14px;
    padding: 14px 16px 10px;
  }
  h2 {
    grid-column: 1 / -1;
    color: inherit;
    font-size: clamp(1.375rem, 0.6rem + 2vw, 2.5rem);
    font-weight: 680;
    letter-spacing: -0.025em;
    line-height: 1.12;
    text-transform: none;
  }
  .intro button.play {
    width: 56px;
    height: 56px;
  }
  ss-room {
    grid-area: room;
    height: clamp(230px, min(72vw, 100svh - 410px), 460px);
    background: var(--ss-background);
  }
  .systems {
    display: grid;
    grid-area: systems;
    gap: 8px;
    padding: 10px 16px 0;
  }
  .segmented button {
    flex: 1;
    min-height: 38px;
    padding: 0 4px;
    white-space: nowrap;
  }
  .verdict {
    min-height: 2.9em;
  }
  .verdict b {
    color: var(--ss-series-2);
    white-space: nowrap;
  }
  .finding {
    display: grid;
    grid-area: finding;
    align-content: start;
    gap: 8px;
    padding: 4px 16px 16px;
  }
  ss-volume {
    max-width: 200px;
  }
  nav {
    display: grid;
    grid-area: doors;
    grid-template-columns: repeat(auto-fit, minmax(11.5rem, 1fr));
    align-content: start;
    gap: 8px;
    padding: 14px 16px;
    border-top: 1px solid var(--ss-line);
  }
  nav a {
    display: grid;
    align-content: start;
    padding: 10px 14px;
    border: 1px solid var(--ss-line);
    border-radius: var(--ss-radius-large);
    color: inherit;
    font-weight: 600;
    text-decoration: none;
  }
  nav a:hover {
    border-color: var(--ss-accent);
    background: var(--ss-accent-soft);
  }
  nav .hint {
    font-weight: 400;
  }
  .hint {
    font-size: 0.8125rem;
  }

  @media (min-width: 900px) and (min-height: 520px) {
    :host {
      grid-template:
        "intro room" auto "systems room" auto "finding room" 1fr "doors doors" auto / clamp(
          400px,
          34vw,
          560px
        )
        minmax(0, 1fr);
    }
    .intro {
      gap: 18px 16px;
      padding: clamp(16px, 4vh, 44px) 32px 12px;
    }
    .systems,
    .finding {
      padding-inline: 32px;
    }
    ss-room {
      height: auto;
      border-left: 1px solid var(--ss-line);
    }
  }
`;
