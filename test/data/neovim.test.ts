import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { BROKEN } from '../lsp/problems.mjs';

const DRIVER = `
vim.cmd('edit broken.dat-s')
vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end)
local found = vim.tbl_map(function(item) return { item.lnum, item.code } end, vim.diagnostic.get(0))
vim.api.nvim_buf_set_lines(0, 5, 8, true, { '1 1 1 1 1', '2 1 2 2 1' })
local mended = vim.wait(60000, function() return #vim.diagnostic.get(0) == 0 end)
vim.api.nvim_win_set_cursor(0, { 7, 0 })
local hover = vim.lsp.buf_request_sync(0, 'textDocument/hover', vim.lsp.util.make_position_params(), 60000)
io.stdout:write(vim.json.encode({ found = found, mended = mended, hover = hover[1].result.contents.value }))
`;

test('the set-up in docs/editor.md works in Neovim', () => {
  const folder = fs.mkdtempSync(join(tmpdir(), 'farkas-neovim-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  const [, setUp] = /```lua\n([^]*?)```/.exec(fs.readFileSync('docs/editor.md', 'utf8'));
  fs.writeFileSync(join(folder, 'init.lua'), setUp);
  fs.writeFileSync(join(folder, 'driver.lua'), DRIVER);
  fs.writeFileSync(join(folder, 'broken.dat-s'), BROKEN);
  fs.symlinkSync(resolve('dist/cli.js'), join(folder, 'farkas'));

  const args = [
    '--headless',
    '-n',
    '-i',
    'NONE',
    '-u',
    'init.lua',
    '-c',
    'luafile driver.lua',
    '-c',
    'qall!',
  ];
  const env = { ...process.env, PATH: folder + delimiter + process.env.PATH, XDG_CACHE_HOME: folder };
  const { stdout, stderr, error } = spawnSync('nvim', args, { cwd: folder, env, encoding: 'utf8' });
  expect(stdout, String(error ?? stderr)).toBeTruthy();
  expect(JSON.parse(stdout)).toEqual({
    found: [
      [5, 'dimension-mismatch'],
      [7, 'duplicate-entry'],
    ],
    mended: true,
    hover: expect.stringContaining('F₂'),
  });
});
