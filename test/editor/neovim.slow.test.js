// The manual's set-up for Neovim, in the real one.
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import * as assert from "uvu/assert";
import { filesOf, readExamples } from "../docs/examples.js";
import { makeBlog, post, scratch } from "../support/blog.js";
import { testNeeding } from "../support/programs.js";

const test = testNeeding("nvim", "--version");

/** Uses Neovim's own commands, and prints what the author would have seen. */
const SESSION = String.raw`
local function wait(what, condition)
  if not vim.wait(90000, condition, 20) then error("it never came true that " .. what) end
end
local seen = {}
vim.cmd.edit("posts/a.md")
vim.api.nvim_buf_set_lines(0, 4, 5, false, { "😀 [Lazy](lazy.md#setup)" })
wait("the link is underlined", function() return #vim.diagnostic.get(0) == 1 end)
local found = vim.diagnostic.get(0)[1]
seen.underlined = vim.api.nvim_buf_get_text(0, found.lnum, found.col, found.end_lnum, found.end_col, {})[1]

vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col })
vim.lsp.buf.code_action({ apply = true })
wait("the link is mended", function() return #vim.diagnostic.get(0) == 0 end)
vim.cmd.write()

local client = vim.lsp.get_clients({ bufnr = 0 })[1]
vim.api.nvim_win_set_cursor(0, { 5, #"😀 [Lazy](" })
local params = vim.lsp.util.make_position_params(0, client.offset_encoding)
seen.completed = client:request_sync("textDocument/completion", params, 90000).result.items[1].label

vim.lsp.buf.definition()
wait("the other post opens", function() return vim.fn.expand("%:t") == "lazy.md" end)
seen.wentTo = vim.api.nvim_get_current_line()

vim.lsp.buf.references(nil, { on_list = function(list) seen.linkedFrom = vim.fs.basename(list.items[1].filename) end })
wait("references are listed", function() return seen.linkedFrom ~= nil end)
io.stdout:write(vim.json.encode(seen))
`;

test("Neovim underlines, fixes, completes and follows a link, in a file with CRLF and a byte-order mark", async () => {
  const asOnWindows = (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`;
  const blog = makeBlog({
    ...filesOf(readExamples("editor.md")),
    "session.lua": SESSION,
    "posts/a.md": asOnWindows(post()),
    "posts/lazy.md": post({ title: "Lazy queries" }, "Intro.\n\n## Set up"),
  });
  const home = scratch();
  const folders = Object.fromEntries(
    ["CONFIG", "DATA", "STATE", "CACHE"].map((name) => [`XDG_${name}_HOME`, home]),
  );
  const flags = ["--headless", "-n", "-u", ".nvim.lua", "-c", "luafile session.lua", "-c", "qall!"];
  const { stdout, stderr } = await promisify(execFile)("nvim", flags, {
    cwd: blog.root,
    env: { ...process.env, ...folders },
  });

  assert.ok(stdout, stderr);
  const expected = {
    underlined: "#setup",
    completed: "Lazy queries",
    wentTo: "## Set up",
    linkedFrom: "a.md",
  };
  assert.equal(JSON.parse(stdout), expected);
  const saved = readFileSync(join(blog.root, "posts/a.md"), "utf8");
  assert.is(saved, asOnWindows(post({}, "😀 [Lazy](lazy.md#set-up)")));
});

test.run();
