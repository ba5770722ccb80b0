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

local function line(number) return vim.api.nvim_buf_get_lines(0, number - 1, number, true)[1] end

local function position() return vim.lsp.util.make_position_params(0, 'utf-16') end

-- Takes the first action that Neovim would list.
local function act(context)
  vim.ui.select = function(items, _, choose) choose(items[1]) end
  vim.lsp.buf.code_action(vim.fn.has('nvim-0.8') == 1 and { context = context } or context)
end

-- What Neovim would list after this is typed on a new line.
local function completed(typed)
  vim.api.nvim_buf_set_lines(0, -2, -2, true, { typed .. ' ' })
  vim.api.nvim_win_set_cursor(0, { vim.api.nvim_buf_line_count(0) - 1, #typed })
  local items = ask('textDocument/completion', position())
  vim.api.nvim_buf_set_lines(0, -3, -2, true, {})
  local listed = vim.lsp.util.text_document_completion_list_to_complete_items(items, typed)
  return vim.tbl_map(function(item) return item.word end, listed)
end

local function fixes_and_hover()
  seen.underlined = first_finding('undeclared-prefix')

  vim.api.nvim_win_set_cursor(0, { 2, 0 })
  act()
  wait_for('the fix', function() return #vim.diagnostic.get(0) == 0 end)
  seen.fixed = line(1)

  vim.api.nvim_buf_set_lines(0, -2, -1, true, { '  OPTIONAL { ?s ex:editor' })
  first_finding('syntax-error')
  vim.api.nvim_buf_set_lines(0, -2, -1, true, { '  OPTIONAL { ?s ex:editor ?editor }', '}' })
  seen.losing = first_finding('non-monotonic')
  vim.api.nvim_win_set_cursor(0, { 3, 4 })
  seen.hover = ask('textDocument/hover', position()).contents.value
end

local function names()
  vim.api.nvim_win_set_cursor(0, { 3, 3 })
  seen.highlights = #ask('textDocument/documentHighlight', position())
  vim.lsp.buf.rename('book')
  wait_for('the new name', function() return line(3):find('?book', 1, true) ~= nil end)
  seen.renamed = line(4)
  seen.variables = completed('?')
  seen.terms = completed('foaf:k')
end

local function fix_all()
  vim.api.nvim_buf_set_lines(0, 0, -1, true, { 'ASK { ?s rdfs:label ?a ; skos:note ?b }' })
  first_finding('undeclared-prefix')
  act({ only = { 'source.fixAll' }, diagnostics = {} })
  wait_for('all fixes', function() return vim.api.nvim_buf_line_count(0) == 3 end)
  seen.all_fixed = { line(1):match('PREFIX (%a+)'), line(2):match('PREFIX (%a+)') }
  table.sort(seen.all_fixed)
end

-- A client that takes neither Markdown nor actions with edits, on a program and an unsaved text.
local function modest_client()
  local capabilities = vim.lsp.protocol.make_client_capabilities()
  capabilities.textDocument.codeAction.codeActionLiteralSupport = nil
  capabilities.textDocument.hover.contentFormat = { 'plaintext' }
  local folder = vim.fn.getcwd()
  local client = vim.lsp.start_client({
    cmd = { 'sparqlens', 'lsp' },
    capabilities = capabilities,
    workspace_folders = { { uri = vim.uri_from_fname(folder), name = folder } },
  })
  vim.cmd('noautocmd edit! report.py | set filetype=python')
  vim.lsp.buf_attach_client(0, client)
  seen.in_python = first_finding('unbound-variable')
  act()
  wait_for('the command', function() return line(1):find('?titel', 1, true) == nil end)
  seen.commanded = line(1)
  vim.api.nvim_win_set_cursor(0, { 1, 8 })
  seen.plain_hover = ask('textDocument/hover', position()).contents.value

  vim.cmd('enew! | file untitled://1 | set filetype=sparql')
  vim.api.nvim_buf_set_lines(0, 0, -1, true, { 'SELECT ?lable { ?s ex:name ?label }' })
  vim.lsp.buf_attach_client(0, client)
  seen.unsaved = first_finding('unbound-variable')
end

local function session()
  fixes_and_hover()
  names()
  fix_all()
  modest_client()
end

seen.error = select(2, pcall(session))
vim.fn.writefile({ vim.fn.json_encode(seen) }, 'seen.json')
vim.cmd('qall!')
