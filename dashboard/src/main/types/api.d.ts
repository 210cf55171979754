// What the API answers, as far as the pages read it. A figure that is not known is left out.

type Severity = "info" | "warning" | "critical" | "discard";
type Status = "discard" | "critical" | "warning" | "unknown" | "ok" | "retired";
type ChannelState = "sound" | "no-readings" | "silent" | "dropout" | "out-of-range" | "excluded" | "flat" | "mixed";
type Facts = Record<string, unknown>;

interface Session {
  name: string;
  role: string;
}
interface FieldError {
  field?: string;
  message: string;
  row?: number;
  column?: string;
}
interface Outcome {
  outcome: string;
  id?: string;
  warnings?: string[];
}
interface Governing {
  criterion: string;
  segment?: string;
  positionM?: number;
  usage?: number;
  message: string;
}

interface Summary {
  asset: string;
  name: string;
  kind: string;
  structure?: string;
  simulated: boolean;
  status: Status;
  governing: Governing;
  samples: number;
  lastSample?: string;
  tensionN?: number;
  damage?: number;
  factoredDamage?: number;
  strengthState: string;
  strengthRatio?: number;
  residualN?: number;
  strengthAtMost: boolean;
  coverage?: number;
  endOfLife?: string;
  shortRecord: boolean;
  usedUp: boolean;
  mayBeUsedUp: boolean;
  dnvLeastFactorDamage?: number;
  alerts: number;
  drawing?: number[];
  updated: string;
}

interface Alert {
  id: string;
  asset: string;
  rule: string;
  subject: string;
  severity: Severity;
  state: string;
  active: boolean;
  late: boolean;
  occurred: string;
  lastOccurred?: string;
  raised: string;
  message: string;
  evidence: Facts;
  shelvedUntil?: string;
  decision?: string;
  revision: number;
  announce: boolean;
  audit: { time: string; by: string; action: string; comment?: string }[];
}

interface Fatigue {
  segment: string;
  cycles: number;
  damage: number;
  factoredDamage: number;
  priorDamage: number;
  unfilteredDamage: number;
  coverage?: number;
  gapSeconds: number;
  gapAllowance: number;
  factoredGapAllowance: number;
  measuredDamage?: number;
  measuredFactoredDamage?: number;
  measuredUnfilteredDamage?: number;
  coarseSeconds: number;
  maxRangeN: number;
  dnvLeastFactor: boolean;
  working?: Facts;
  notes: string[];
}

interface StrengthLeft {
  segment: string;
  state: string;
  ratio?: number;
  residualN?: number;
  residualSegment: string;
  atMost: boolean;
  bestRatio?: number;
  netAreaRatio?: number;
  failureStrain?: number;
  positionM?: number;
  broken: number;
  version: string;
  notes: string[];
}

interface Forecast {
  segment: string;
  basis: string;
  damagePerYear: number;
  earliest?: string;
  likely?: string;
  latest?: string;
  breaksAheadOfMiner: boolean;
  usableSeconds: number;
  shortRecord: boolean;
  usedUp: boolean;
  mayBeUsedUp: boolean;
  notes: string[];
}

interface Load {
  latestN: number;
  latestTime: string;
  peakN: number;
  peakTime: string;
  limitN?: number;
  strengthAtPeakN?: number;
  safetyFactor?: number;
}
interface Rope {
  construction: string;
  diameterM: number;
  breakingLoadN: number;
  metalAreaM2: number;
  wires: number;
  recoveryLengthM: number;
  stiffnessN: number;
}
interface Site {
  positionM?: number;
  broken: number;
  elements: Record<string, number>;
  areaLoss: number;
}
interface Wear {
  time: string;
  positionM?: number;
  diameterM?: number;
  corrosion?: string;
  areaLoss?: number;
  assessed: boolean;
}
interface FormerRope {
  installed?: string;
  removed: string;
  cycles: number;
  damage: number;
  broken: number;
  inPeriod?: Fatigue;
  load?: Load;
}

interface Verdict {
  ruleSet: string;
  rule: string;
  positionM?: number;
  value: number;
  limit: number;
  unit: string;
  usage: number;
  discard: boolean;
  message: string;
}

interface Segment {
  name: string;
  startM: number;
  lengthM: number;
  channel?: string;
  installed?: string;
  rope?: Rope;
  fatigue: Fatigue;
  strength: StrengthLeft;
  forecast?: Forecast;
  damage: Site[];
  wear: Wear[];
  verdicts: Verdict[];
  assumptions: string[];
  formerRopes: FormerRope[];
}

interface Channel {
  name: string;
  measures: string;
  unit: string;
  samples: number;
  missing: number;
  first?: string;
  last?: string;
  latest?: number;
  latestTime?: string;
  state: ChannelState;
  min?: number;
  max?: number;
  mean?: number;
  cycles: number;
  coverage?: number;
  gaps: number;
  gapSeconds: number;
  dropouts: number;
  outOfRange: number;
  excluded: number;
  spikes: number;
  flat: number;
  conflicts: number;
  mixed: number;
  misdated: number;
  coarseSeconds: number;
  silent: boolean;
}

interface Twin {
  asset: string;
  name: string;
  kind: string;
  structure?: string;
  simulated: boolean;
  status: Status;
  governing: Governing;
  from?: string;
  to?: string;
  asOf?: string;
  recounting: boolean;
  settling: boolean;
  samples: number;
  fatigue: Fatigue;
  strength: StrengthLeft;
  forecast?: Forecast;
  load?: Load;
  segments: Segment[];
  channels: Channel[];
  alerts: Alert[];
  unknowns: string[];
  notes: string[];
  conductor?: Facts & { notes: string[] };
  sockets: { end: string; check?: SocketCheck; peakCheck?: SocketCheck; slipM?: number; slipGrowthM?: number }[];
  vibration?: { from: string; to: string; estimate: StayForce };
  panels: Panel[];
  baseline?: { measuredN: number; expectedN: number; temperatureC?: number; deviation: number; tolerance: number };
}

interface Panel {
  mechanism: string;
  title: string;
  tables: { name: string; columns: PanelColumn[]; rows: unknown[][]; sideways: boolean }[];
  drawings: {
    title: string;
    x: PanelColumn;
    y: PanelColumn;
    lines: { name: string; x: number[]; y: number[] }[];
    logY: boolean;
    marks: { x: number; label: string }[];
  }[];
  notes: string[];
  cautions: string[];
}

type PanelColumn = { name: string; title: string; unit?: string };

type SocketCheck = Facts & { utilisation: number; notes: string[] };

interface StayForce {
  tensionN?: number;
  declined?: string;
  uncertaintyN?: number;
  standardErrorN?: number;
  lowN?: number;
  highN?: number;
  bendingStiffnessNm2?: number;
  notes: string[];
  modes: { number: number; measuredHz: number; modelHz: number }[];
  spectrum: { frequencyHz: number[]; density: number[] };
}

interface Comparison {
  before: Twin;
  after: Twin;
  notes: string[];
  warnings: string[];
}
interface Series {
  channel: string;
  unit: string;
  exact: boolean;
  time: number[];
  min: (number | null)[];
  max: (number | null)[];
}
interface Trend {
  segment: string;
  time: number[];
  damage: number[];
  factoredDamage: number[];
}
interface SamplePage {
  rawUnit: string;
  unit: string;
  time: string[];
  raw: (number | null)[];
  value: (number | null)[];
  flag: string[];
  next?: string;
}
interface CycleCell {
  rangeLowN: number;
  rangeHighN: number;
  meanLowN: number;
  meanHighN: number;
  count: number;
}
interface CycleMatrix {
  segment: string;
  cells: CycleCell[];
  curve: { rangeN: number; cyclesToFailure: number }[];
}
interface RopeElement {
  name: string;
  layer: number;
  yM: number;
  zM: number;
  diameterM: number;
  areaM2: number;
  shape: string;
}
interface CapacityPoint {
  strain: number;
  loadN: number;
}

interface Section {
  segment: string;
  state: string;
  diameterM: number;
  elements: RopeElement[];
  result?: {
    ratio: number;
    residualN: number;
    positionM?: number;
    section: { name: string; loss: number; strain: number }[];
    intactCurve: CapacityPoint[];
    damagedCurve: CapacityPoint[];
    notes: string[];
  };
}

interface LedgerEntry {
  id: string;
  type: string;
  recorded: string;
  by: string;
  body: Facts;
  retractedBy?: string;
}

interface FileRead {
  files: { name: string; format: string; layout: string }[];
  time: string;
  warnings: string[];
  channels: {
    name: string;
    unit?: string;
    samples: number;
    missing: number;
    min?: number;
    max?: number;
    rateHz?: number;
    start?: string;
    end?: string;
    spanS?: number;
    gaps: number;
  }[];
}

interface Frame {
  time: string;
  minN?: number;
  maxN?: number;
  samples: number;
  cycles: number;
  damage: number;
  factoredDamage: number;
  strengthRatio?: number;
  alerts: Alert[];
}

// The pages' own types.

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
  path: string;
  signal: AbortSignal;
  twin: Twin;
  watch(listener: (twin: Twin) => unknown): void;
  refresh(): void;
}
