import { sectionNote } from '../../../formats/sdpa/model';
import type { Rule } from '../../rule';
import { removeRemark } from '../../sdpa/comments';
import { unsafeFix } from '../../sdpa/edits';

export const ignoredSection: Rule = {
  code: 'ignored-section',
  severity: 'warning',
  summary: 'Integer or rank constraints are ignored.',
  explanation: `SCIP-SDP and YALMIP close a file with \`*INTEGER\` or \`*RANK1\` and a list of \`*k\` items. Farkas solves the
relaxation without these constraints, and says so in each result. CSDP and DSDP ignore them silently; SDPA
does too, or fails on a longer list.

The relaxation's optimum is a lower bound for the stated problem, and its solution need not be integral or of
rank one. An unsafe fix removes the section.`,
  example: '1\n1\n2\n1.0\n0 1 1 2 -1.0\n1 1 1 1 1.0\n1 1 2 2 1.0\n*INTEGER\n*1\n',
  check({ sdpa }, report) {
    if (!sdpa) return;
    for (const section of sdpa.sections) {
      report(() => ({
        span: section.span,
        message: `${sectionNote(section)} CSDP, SDPA and DSDP do not enforce it either.`,
        fixes: [unsafeFix('Remove the section', () => [removeRemark(sdpa.text, section.span)])],
      }));
    }
  },
};
