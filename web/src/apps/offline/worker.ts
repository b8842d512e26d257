// The service worker, which keeps the page and the manual for use with no connection.
//
// It never takes over from an older one. That one stays until its last tab has closed, and goes on
// serving its own files, so a sitting that began before an update can still load all that it needs.
import { clientsClaim } from "workbox-core";
import { addRoute, precache, PrecacheFallbackPlugin } from "workbox-precaching";
import { registerRoute } from "workbox-routing";
import { CacheFirst, NetworkFirst, NetworkOnly } from "workbox-strategies";

/** The build lists these. A file with a hash in its name has no revision. */
declare const KEPT_FILES: { url: string; revision: string | null }[];

const PATIENCE_SECONDS = 4;
/** The folder may hold its owner's other pages too, which are left alone. */
const pathIs = (pattern: RegExp) => {
  const folder = new URL(".", location.href);
  return ({ url }: { url: URL }) =>
    url.href.startsWith(folder.href) && pattern.test(url.pathname.slice(folder.pathname.length));
};

precache(KEPT_FILES);
// The newest page comes first, because a link may name something that an older one does not know.
registerRoute(
  pathIs(/^(index\.html)?$/),
  new NetworkOnly({
    networkTimeoutSeconds: PATIENCE_SECONDS,
    plugins: [new PrecacheFallbackPlugin({ fallbackURL: "index.html" })],
  }),
);
// The manual's search puts its words in the address.
addRoute({ ignoreURLParametersMatching: [/./] });
registerRoute(
  pathIs(/^tests\/.*\/test\.json$/),
  new NetworkFirst({ networkTimeoutSeconds: PATIENCE_SECONDS }),
);
// The face model and the SOFA reader are too large to fetch for everyone, and are kept once used.
registerRoute(pathIs(/^assets\/(face-|hdf5)/), new CacheFirst());
clientsClaim();
