export type { About, Example } from "./api/about.js";
export type { ServeOptions } from "./options.js";
export { type RunningServer, serve } from "./server.js";
