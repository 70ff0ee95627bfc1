import type { Rule } from './rule';
import { RULE_GROUPS, RULES } from './rules';

const NOTICE = '<!-- Written by `node scripts/rule-docs.mjs` from server/src/lint/rules/. -->';

function page({ code, severity, summary, explanation, example }: Rule): string {
  const level =
    severity === 'error'
      ? 'Always an error: a file that has it is not solved.'
      : `Default severity: ${severity}. [Change it or turn it off](README.md#severities).`;
  const language = example?.trimStart().startsWith('{') ? 'jsonc' : 'text';
  const shown = example ? ['## Example', `\`\`\`${language}\n${example.trim()}\n\`\`\``] : [];
  return [NOTICE, `# ${code}`, summary, explanation.trim(), level, ...shown].join('\n\n');
}

const SEVERITIES = `## Severities

Set a rule to \`error\`, \`warning\`, \`info\` or \`off\`:

\`\`\`sh
farkas lint --severity lower-triangle=error --severity rounding-noise=off problem.dat-s
\`\`\`

In the editor, use the setting \`farkas.lint.severities\`. A rule raised to \`error\` makes \`farkas lint\` exit
with 1, but does not stop a solve. A rule that is \`off\` is not fixed either. Rules whose default is \`error\`
mean that the file cannot be read, so they cannot be changed.`;

function index(): string {
  const tables = RULE_GROUPS.filter(({ rules }) => rules.length > 0).map(({ title, rules }) => {
    const rows = rules.map(
      ({ code, severity, summary }) => `| [${code}](${code}.md) | ${severity} | ${summary} |`,
    );
    return [`## ${title}\n`, '| Code | Default | Meaning |', '| --- | --- | --- |', ...rows].join('\n');
  });
  const lead = 'Each diagnostic has a code that stays the same between releases, and links to its page here.';
  return [NOTICE, '# Lint rules', lead, ...tables, SEVERITIES].join('\n\n');
}

/** The Markdown of docs/rules/, by file name. */
export function rulePages(): [name: string, markdown: string][] {
  return [['README.md', index()], ...RULES.map((rule): [string, string] => [`${rule.code}.md`, page(rule)])];
}
