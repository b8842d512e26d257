import { css } from "lit";

export const viewStyles = css`
  /* On a narrow screen the parts take their own places in the step's grid. */
  :host,
  .views {
    --ss-problem-padding: 12px 20px;
    --ss-problem-radius: 0;
    display: contents;
  }
  ss-mapped-room {
    --ss-room-height: min(100vw, 50svh);
    grid-area: room;
    background: var(--ss-background);
  }
  ss-problem {
    grid-area: problem;
  }
  .panels {
    display: grid;
    grid-area: panels;
    grid-template-columns: minmax(0, 26rem);
    place-content: safe center;
    gap: 24px;
    padding: 12px 16px;
    border-top: 1px solid var(--ss-line);
  }
  .wide {
    flex: none;
    grid-area: wide;
    border-top: 1px solid var(--ss-line);
  }
  img {
    display: block;
    width: 100%;
    max-height: 40svh;
    object-fit: contain;
    background: #fff;
  }
  @media screen and (min-width: 1040px) and (min-height: 520px) {
    :host(:not([printed])) {
      display: flex;
      flex-direction: column;
      overflow-y: auto;
      scrollbar-width: thin;
      container-type: inline-size;
    }
    .views {
      display: grid;
      flex: 1 0 auto;
      grid-template: "room" 1fr "panels" auto / minmax(0, 1fr);
    }
    ss-mapped-room {
      --ss-room-height: 280px;
    }
    /* The room has the whole height, whatever stands beside it. */
    :host([presenting]) .views {
      flex: 1 1 0;
      grid-template: "room panels" minmax(0, 1fr) / minmax(0, 1fr) auto;
      min-height: 0;
    }
    :host([presenting]) .panels {
      --code-size: 7.5rem;
      --audience-notes: none;
      grid-template-columns: 36cqw;
      gap: 12px;
      overflow-y: auto;
      border-top: 0;
      border-left: 1px solid var(--ss-line);
    }
    :host([presenting]) .panels.slim {
      --code-size: 20cqw;
      --audience-notes: block;
      grid-template-columns: 20cqw;
    }
  }
  @container (min-width: 760px) {
    .views {
      grid-template: "room panels" 1fr / minmax(0, 1fr) auto;
    }
    .panels {
      grid-template-columns: clamp(18rem, 34cqw, 30rem);
      border-top: 0;
      border-left: 1px solid var(--ss-line);
    }
  }
  :host([printed]) .views {
    display: grid;
    grid-template: "room panels" auto / minmax(0, 1fr) auto;
    break-inside: avoid;
  }
  :host([printed]) ss-mapped-room {
    --ss-room-height: 260px;
  }
  :host([printed]) .panels {
    grid-template-columns: min(19rem, 42vw);
    border: 0;
  }
`;
