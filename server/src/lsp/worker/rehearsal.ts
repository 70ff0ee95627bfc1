import { runSolve } from '../../explain/run';
import { readProblem } from '../../formats/read';
import { TEMPLATES } from '../../service/model/templates';

/** x₁x₂ ≥ 1 with x₁ ≥ 2, and then with x₁ ≤ −2, which is infeasible. */
const SDPA = [1, -1].map(
  (sign) => `2\n2\n2 -1\n1 1\n0 1 1 2 -1\n0 2 1 1 2\n1 1 1 1 1\n1 2 1 1 ${sign}\n2 1 2 2 1\n`,
);
const ROUNDS = 2;

/** Small solves that take the code of a first click through the compiler before the click comes. */
export function rehearsals(): (() => void)[] {
  const texts = [...SDPA, ...TEMPLATES.map(({ text }) => text)];
  return Array.from({ length: ROUNDS }, () => texts)
    .flat()
    .map((text) => () => {
      const reading = readProblem(text);
      if (reading.model) runSolve({ ...reading, model: reading.model });
    });
}
