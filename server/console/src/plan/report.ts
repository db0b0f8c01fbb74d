// The JSON of `explain=true` and `profile=true`, which docs/planning.md
// describes. Only a profile has actual sizes and times.

export interface Report {
  strategy: string;
  planning_ms: number;
  running_ms?: number;
  rows?: number;
  plan: Operator[];
}

export interface Operator {
  operator: string;
  runs?: number;
  rows?: number;
  ms?: number;
  variables?: string;
  name?: string;
  /** Of shortest paths, as is the next. */
  pattern?: string;
  each_pair?: string;
  limit?: number;
  offset?: number;
  filters?: number;
  restarts?: number;
  patterns?: { pattern: string; number: number }[];
  planned?: { pattern: number; check?: Direction; estimated?: number }[];
  order?: VariableChoice[];
  paths?: PathSearch[];
  exists?: Operator[];
  inputs?: Operator[];
}

type Direction = "forward" | "backward";

export interface VariableChoice {
  variable: string;
  depth: number;
  guide: number;
  runs?: number;
  estimated: number;
  actual?: number;
}

export interface PathSearch {
  pattern: number;
  direction: Direction;
  waveplan: string;
  searches?: number;
  checks?: number;
  materialized?: number;
  indexed?: number;
  frontiers?: number[];
  /** The path's size by each estimator, and under `actual` the true one. */
  matches?: Record<string, number>[];
}
