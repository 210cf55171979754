// The pages' own types.

type Facts = Record<string, unknown>;
type Child = Node | string | number | false | null | undefined | Child[];
type Query = Record<string, string | number | boolean | undefined>;

/** A figure in words, and what goes under it. */
interface Said {
  value: string;
  detail?: string;
}

/** A page, which stops its timers and requests when `signal` is aborted. */
type Page = (root: HTMLElement, signal: AbortSignal, ...path: string[]) => void | Promise<void>;

/** What each tab of an asset is given. `watch` calls back now and whenever the twin changes. */
interface AssetContext {
  id: string;
  path: AssetPath;
  signal: AbortSignal;
  twin: Twin;
  watch(listener: (twin: Twin) => unknown): void;
  refresh(): void;
}
