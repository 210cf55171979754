// Short names for the API's types. They come from openapi.d.ts, which `npm run types` writes.

type Schemas = import("./openapi").components["schemas"];
type Schema<Name extends keyof Schemas> = Schemas[Name];

type Alert = Schema<"Alert">;
type Budget = Schema<"Budget">;
type BudgetPart = Schema<"Budget.Part">;
type CapacityPoint = Schema<"CurvePoint">;
type CycleCell = Schema<"CycleMatrix.Cell">;
type CycleMatrix = Schema<"CycleMatrix">;
type Channel = Schema<"Twin.ChannelView">;
type ChannelState = Schema<"Twin.ChannelState">;
type Comparison = Schema<"Comparison">;
type ExtensionVerdict = Schema<"ExtensionVerdict">;
type Fatigue = Schema<"Twin.Fatigue">;
type Delivery = Schema<"Delivery">;
type FileRead = Schema<"FileRead">;
type Forecast = Schema<"Twin.Forecast">;
type FormerRope = Schema<"Twin.FormerRope">;
type Frame = Schema<"Sandbox.Frame">;
type Governing = Schema<"Twin.Governing">;
type InspectionDue = Schema<"InspectionDue">;
type InspectNext = Schema<"InspectNext">;
type LedgerEntry = Schema<"Events.Entry">;
type Load = Schema<"Twin.Load">;
type Outcome = Schema<"Outcome">;
type Refusal = Schema<"Refusals.Refusal">;
type Rope = Schema<"Twin.RopeView">;
type RopeElement = Schema<"Element">;
type SamplePage = Schema<"SamplePage">;
type Section = Schema<"Section">;
type Segment = Schema<"Twin.SegmentView">;
type Series = Schema<"Series">;
type Session = Schema<"Session">;
type Severity = Schema<"Severity">;
type Site = Schema<"Twin.Site">;
type Status = Schema<"Status">;
type StayForce = Schema<"StayForce">;
type StrengthLeft = Schema<"Twin.StrengthLeft">;
type Structure = Schema<"Structure">;
type StructurePreview = Schema<"StructurePreview">;
type StructureState = Schema<"StructureState">;
type Summary = Schema<"Summary">;
type Timeline = Schema<"Timeline">;
type TimelineMark = Schema<"Timeline.Mark">;
type Token = Schema<"Token">;
type Trend = Schema<"DamageTrend">;
type Twin = Schema<"Twin">;
type UploadReport = Schema<"FileStored">;
type Verdict = Schema<"Twin.Verdict">;
type Wear = Schema<"Twin.Wear">;

/** A fault in a form or a sheet. */
type FieldError = Partial<Schema<"SheetImport.Problem">> & { field?: string; message: string };

type Method = "GET" | "POST" | "PUT" | "DELETE";
type AssetPath = "/assets/{id}";
type StructurePath = "/structures/{name}";

/** The operations of one method, by their paths below /api/v1. */
type Operations<M extends Method, All = import("./openapi").paths> = {
  [Path in keyof All as Path extends `/api/v1${infer Below}`
    ? All[Path] extends Record<Lowercase<M>, object>
      ? Below
      : never
    : never]: All[Path] extends Record<Lowercase<M>, infer Operation> ? Operation : never;
};

type PathFor<M extends Method> = keyof Operations<M> & string;

type QueryOf<M extends Method, P extends PathFor<M>> = object & NamesOf<Operations<M>[P]>;

type NamesOf<Operation> = Operation extends { parameters: { query?: infer Names } }
  ? [Names] extends [undefined]
    ? Record<string, never>
    : Names
  : never;

type JsonOf<Response> = Response extends { content: { "application/json": infer Body } } ? Body : undefined;

type AnswerOf<M extends Method, P extends PathFor<M>> = Operations<M>[P] extends { responses: infer Responses }
  ? JsonOf<Responses[keyof Responses & (200 | 201 | 204)]>
  : never;
