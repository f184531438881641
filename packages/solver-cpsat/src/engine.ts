import type { CpModelProto, SatParameters } from 'or-tools-wasm/cp-sat';

export interface SatAnswer {
  readonly status: string;
  readonly solution: readonly number[];
  readonly bound: number;
  readonly info: string;
}

export interface GlopAnswer {
  readonly status: string;
  readonly variableValue: readonly number[];
  readonly dualValue: readonly number[];
  readonly objectiveValue: number;
}

/** The two calls into OR-Tools, on plain data. Each loads its own runtime when it is first made. */
export const CALLS = {
  async sat(request: { model: CpModelProto; parameters: SatParameters }): Promise<SatAnswer> {
    const { CpSat } = await import('or-tools-wasm/cp-sat');
    const { response } = await CpSat.solve(await CpSat.createModel(request.model), request.parameters);
    return {
      status: String(response?.status ?? 'UNKNOWN'),
      solution: response?.solution?.map(Number) ?? [],
      bound: response?.bestObjectiveBound ?? 0,
      info: response?.solutionInfo ?? '',
    };
  },

  async glop(request: Record<string, unknown>): Promise<GlopAnswer> {
    const { MPSolver } = await import('or-tools-wasm/mp-solver');
    const { response } = await MPSolver.solveModelRequest({
      ...request,
      solverType: MPSolver.GLOP_LINEAR_PROGRAMMING,
    });
    return response as unknown as GlopAnswer;
  },
};

export type CallName = keyof typeof CALLS;
export type Request<Name extends CallName> = Parameters<(typeof CALLS)[Name]>[0];
export type Answer<Name extends CallName> = Awaited<ReturnType<(typeof CALLS)[Name]>>;

/** Where the calls run. */
export interface Engine {
  readonly canInterrupt: boolean;
  /** Resolves to nothing if the signal stopped the call. Rejects with `SolverError`. */
  call<Name extends CallName>(
    name: Name,
    request: Request<Name>,
    signal?: AbortSignal,
  ): Promise<Answer<Name> | undefined>;
}
