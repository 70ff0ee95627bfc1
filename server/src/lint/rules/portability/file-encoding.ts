import { lineEnd } from '../../../formats/sdpa/scanner';
import type { Rule } from '../../rule';

export const fileEncoding: Rule = {
  code: 'file-encoding',
  severity: 'warning',
  summary: 'The file has a byte-order mark, or is in UTF-16.',
  explanation: `Notepad and PowerShell write such files. CSDP, SDPA and DSDP fail on the first line.

\`farkas lint --fix\` writes the file as UTF-8 without a mark. In VS Code, run **Change File Encoding**, then
**Save with Encoding**, and choose UTF-8.`,
  check({ sdpa, encoding }, report) {
    if (!sdpa || encoding === 'utf-8' || encoding === 'latin-1') return;
    const what = encoding === 'utf-8-bom' ? 'starts with a byte-order mark' : 'is in UTF-16';
    report(() => ({
      span: { start: 0, end: lineEnd(sdpa.text, 0) },
      message: `This file ${what}, so CSDP, SDPA and DSDP fail on it. Save it as plain UTF-8.`,
    }));
  },
};
