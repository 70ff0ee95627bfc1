interface Template {
  readonly label: string;
  readonly description: string;
  readonly text: string;
}

/** Starting points for New Problem. Each solves as it stands. */
export const TEMPLATES: readonly Template[] = [
  {
    label: 'Matrix variable',
    description: 'Minimise a linear function of a positive semidefinite matrix',
    text: `{
  "data": {
    "C": [[2, 1], [1, 2]]
  },
  // scalar, vector n, matrix rxc, symmetric n or psd n
  "variables": {
    "X": "psd 2"
  },
  "minimize": "trace(C*X)",
  // ==, <= and >= go entry by entry; << and >> are the semidefinite order.
  "constraints": {
    "unit trace": "trace(X) == 1"
  }
}
`,
  },
  {
    label: 'Linear matrix inequality',
    description: 'A Lyapunov function for a linear system',
    text: `{
  "data": {
    "A": [[0, 1], [-2, -3]]
  },
  "variables": {
    "P": "psd 2"
  },
  "minimize": "trace(P)",
  "constraints": {
    // The margin -eye(2) stands in for a strict inequality.
    "decay": "A'*P + P*A << -eye(2)"
  }
}
`,
  },
  {
    label: 'State feedback',
    description: 'The linear-quadratic regulator, from block matrices',
    text: `{
  "data": {
    "A": [[0, 1], [0, 0]],
    "B": [[0], [1]]
  },
  // The feedback u = K x has the gain K = Y inv(Q).
  "variables": {
    "Q": "symmetric 2",
    "Y": "matrix 1x2",
    "effort": "scalar"
  },
  "minimize": "trace(Q) + effort",
  "constraints": {
    "decay": "A*Q + Q*A' + B*Y + Y'*B' << -eye(2)",
    "input": "[Q, Y'; Y, effort] >> 0"
  }
}
`,
  },
  {
    label: 'Quantum state discrimination',
    description: 'The best measurement for telling two states apart',
    text: `{
  "data": {
    "rho0": [[1, 0], [0, 0]],
    "rho1": [[0.5, 0.5], [0.5, 0.5]]
  },
  "variables": {
    "E0": "psd 2",
    "E1": "psd 2"
  },
  // The chance of guessing right when both states are equally likely.
  "maximize": "(trace(rho0*E0) + trace(rho1*E1))/2",
  "constraints": {
    "measurement": "E0 + E1 == eye(2)"
  }
}
`,
  },
  {
    label: 'Quadratic program',
    description: 'A convex quadratic objective with linear constraints',
    text: `{
  "data": {
    "Q": [[2, 1], [1, 2]],
    "c": [-1, 1]
  },
  "variables": {
    "x": "vector 2"
  },
  // quad(x, Q) is x'*Q*x.
  "minimize": "quad(x, Q)/2 + dot(c, x)",
  "constraints": {
    "total": "sum(x) == 3",
    "sign": "x >= 0"
  }
}
`,
  },
  {
    label: 'Second-order cone program',
    description: 'Least squares within a ball',
    text: `{
  "data": {
    "A": [[1, 0], [0, 1], [1, 1]],
    "b": [2, 2, 4]
  },
  "variables": {
    "x": "vector 2"
  },
  "minimize": "norm(A*x - b)",
  "constraints": {
    "ball": "norm(x) <= 1"
  }
}
`,
  },
  {
    label: 'Standard form',
    description: 'Minimise Tr(C X) with Tr(A_i X) ≥ b_i and X positive semidefinite',
    text: `{
  "C": [[2, 1], [1, 2]],
  "A": [
    [[1, 0], [0, 1]],
    { "size": [2, 2], "entries": [[1, 1, 1]] }
  ],
  "b": [1, 0.25],
  // One of ">=", "==" and "<=" for all the constraints, or an array with one each.
  "relation": ">="
}
`,
  },
];
