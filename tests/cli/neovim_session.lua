-- Edits the current buffer as a user would, and writes what Neovim saw to seen.json.

local seen = {}

local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 10), 'gave up waiting for ' .. what)
end

local function first_finding(code)
  local function first() return vim.diagnostic.get(0)[1] end
  wait_for(code, function() return first() and first().code == code end)
  local found = first()
  return vim.api.nvim_buf_get_lines(0, found.lnum, found.lnum + 1, true)[1]:sub(found.col + 1, found.end_col)
end

local function ask(method, params)
  return select(2, next(vim.lsp.buf_request_sync(0, method, params, 60000))).result
end

local function session()
  seen.underlined = first_finding('undeclared-prefix')

  vim.api.nvim_win_set_cursor(0, { 2, 0 })
  local params = vim.lsp.util.make_range_params(0, 'utf-16')
  params.context = { diagnostics = {} }
  vim.lsp.util.apply_workspace_edit(ask('textDocument/codeAction', params)[1].edit, 'utf-16')
  wait_for('the fix', function() return #vim.diagnostic.get(0) == 0 end)
  seen.fixed = vim.api.nvim_buf_get_lines(0, 0, 1, true)[1]

  vim.api.nvim_buf_set_lines(0, -2, -1, true, { '  OPTIONAL { ?s ex:editor' })
  first_finding('syntax-error')
  vim.api.nvim_buf_set_lines(0, -2, -1, true, { '  OPTIONAL { ?s ex:editor ?editor }', '}' })
  seen.losing = first_finding('non-monotonic')
  vim.api.nvim_win_set_cursor(0, { 3, 4 })
  seen.hover = ask('textDocument/hover', vim.lsp.util.make_position_params(0, 'utf-16')).contents.value
end

seen.error = select(2, pcall(session))
vim.fn.writefile({ vim.fn.json_encode(seen) }, 'seen.json')
vim.cmd('qall!')
