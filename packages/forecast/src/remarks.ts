/** What the user must be told about a forecast, in sentences. */
export interface Remarks {
  readonly assumptions: string[];
  readonly warnings: string[];
}

const whole = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });

export function persons(count: number): string {
  return whole.format(count);
}
