import type { DebugProtocol } from '@vscode/debugprotocol';
import { FAILURE_FILTER } from './arguments.ts';

/** Nothing can be written, since every moment is reached by replaying the run. */
export const CAPABILITIES: DebugProtocol.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsTerminateRequest: true,
  supportsStepBack: true,
  supportsSteppingGranularity: true,
  supportsRestartFrame: true,
  supportsConditionalBreakpoints: true,
  supportsLogPoints: true,
  supportsFunctionBreakpoints: true,
  supportsInstructionBreakpoints: true,
  supportsDataBreakpoints: true,
  supportsDataBreakpointBytes: true,
  supportsExceptionInfoRequest: true,
  supportsEvaluateForHovers: true,
  supportsReadMemoryRequest: true,
  supportsDisassembleRequest: true,
  supportsLoadedSourcesRequest: true,
  supportsDelayedStackTraceLoading: true,
  exceptionBreakpointFilters: [
    {
      filter: FAILURE_FILTER,
      label: 'Failed tests',
      description: 'Stop a failed test on its first suspect',
      default: true,
    },
  ],
};
