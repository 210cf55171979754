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

/** What each tab of a twin's page is given. `watch` calls back now and whenever the twin changes. */
interface Context<View, Path> {
  id: string;
  path: Path;
  signal: AbortSignal;
  twin: View;
  watch(listener: (twin: View) => unknown): void;
  refresh(): void;
  /** Stops reading the twin, which would not be found, unless the deletion fails. */
  whileDeleting(work: () => Promise<unknown>): Promise<void>;
}

type AssetContext = Context<Twin, AssetPath>;

/** Its `id` is the key that its alerts have as their `asset`. */
interface StructureContext extends Context<StructureState, StructurePath> {
  name: string;
}

/** For a tab that ropes and structures share. */
type TwinContext = Context<Twin | StructureState, AssetPath | StructurePath>;
