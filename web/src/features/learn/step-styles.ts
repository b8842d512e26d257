import { css } from "lit";

export const stepStyles = css`
  /* On a narrow screen the scene stands between the words and the things to do. */
  :host {
    display: grid;
    grid-template: repeat(6, auto) 1fr / minmax(0, 1fr);
    grid-template-areas: "words" "room" "problem" "doing" "panels" "wide" "steps";
    background: var(--ss-surface);
  }
  article,
  .scroller {
    display: contents;
  }
  article {
    font-size: 0.9375rem;
    line-height: 1.5;
    overflow-wrap: break-word;
  }
  .words {
    grid-area: words;
    gap: 0.7em;
    padding: 16px;
  }
  .doing {
    grid-area: doing;
    gap: 0.8em;
    padding: 16px;
  }
  ss-lesson-views {
    grid-area: views;
  }
  aside.stack {
    gap: 6px;
  }
  aside > :is(h3, p) {
    display: var(--audience-notes, block);
  }
  aside h3 {
    font-size: 1.125rem;
  }
  .lesson button {
    color: var(--ss-text);
  }
  .lesson {
    justify-content: space-between;
    color: var(--ss-muted);
    font-size: 0.8125rem;
  }
  h2 {
    color: inherit;
    font-size: 1.55em;
    letter-spacing: -0.02em;
    line-height: 1.2;
    text-transform: none;
  }
  h2:focus-visible {
    outline: none;
  }
  .prompt h3 {
    gap: 6px;
    color: var(--ss-muted);
    font-size: 0.75em;
    letter-spacing: 0.06em;
    text-transform: uppercase;
  }
  .headphones {
    flex-wrap: wrap;
    gap: 6px;
  }
  .headphones.hint {
    margin-top: -0.4em;
  }
  .headphones,
  .cite,
  .control {
    font-size: 0.87em;
  }
  .notes {
    font-size: 0.8125rem;
  }
  .notes .row {
    flex-wrap: wrap;
    margin-top: 8px;
  }
  details > :last-child {
    margin-bottom: 8px;
  }
  button.primary {
    min-height: 2.7em;
  }

  nav {
    grid-area: steps;
    justify-content: space-between;
    padding: 10px 16px;
    border-top: 1px solid var(--ss-line);
    font-size: 0.875rem;
  }
  nav ol.row {
    flex-wrap: wrap;
    justify-content: center;
    gap: 2px;
    margin: 0;
    padding: 0;
    list-style: none;
  }
  nav a {
    display: grid;
    place-items: center;
    min-width: 30px;
    min-height: 30px;
    border-radius: 99px;
    color: var(--ss-muted);
    font-weight: 550;
    text-decoration: none;
  }
  nav a:hover,
  nav a[aria-current="step"] {
    background: var(--ss-accent-soft);
    color: var(--ss-accent);
  }
  nav a[aria-current="step"] {
    border: 1px solid;
  }
  nav a.turn {
    flex: none;
    min-height: 36px;
    padding: 0 14px;
    border-radius: var(--ss-radius);
  }
  nav a.onward {
    background: var(--ss-accent);
    color: var(--ss-on-accent);
  }

  :host([presenting]) article {
    font-size: clamp(1.0625rem, 0.3rem + 0.92vw, 2.25rem);
    line-height: 1.35;
  }

  @media (min-width: 1040px) and (min-height: 520px) {
    :host {
      grid-template: "article views" minmax(0, 1fr) / clamp(440px, 36vw, 600px) minmax(0, 1fr);
    }
    :host([presenting]) {
      grid-template: "article views" minmax(0, 1fr) / 38vw minmax(0, 1fr);
    }
    article {
      display: grid;
      grid-area: article;
      grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
      border-right: 1px solid var(--ss-line);
    }
    .scroller {
      display: block;
      overflow-y: auto;
      scrollbar-width: thin;
    }
    .words {
      padding: 20px 28px 0;
    }
    .doing {
      padding: 18px 28px;
    }
    nav {
      grid-area: auto;
    }
  }
`;
