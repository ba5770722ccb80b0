#include <algorithm>
#include <utility>

#include "analyzer/sources/hosts/hosts.h"
#include "analyzer/sources/hosts/json_strings.h"
#include "analyzer/sources/programs/languages.h"
#include "analyzer/sources/recognition.h"
#include "analyzer/text/characters.h"

namespace sparqlens::sources {
namespace {

struct Cell {
  /// Where its object opens.
  std::size_t start = 0;
  std::string_view type;
  EmbeddedText source;
};

struct Notebook {
  std::vector<Cell> cells;
  std::string_view language = "python";
};

Notebook read_notebook(std::string_view text) {
  Notebook notebook;
  for_each_json_string(text, [&](std::span<const JsonStep> path, Span content) {
    if (path.size() < 3) return;
    const JsonStep& step = path[2];
    if (path[0].key == "metadata" && ((path[1].key == "kernelspec" && step.key == "language") ||
                                      (path[1].key == "language_info" && step.key == "name"))) {
      notebook.language = part_of(text, content);
    }
    if (path[0].key != "cells") return;
    if (notebook.cells.empty() || notebook.cells.back().start != step.start) {
      notebook.cells.push_back({step.start});
    }
    if (step.key == "cell_type") notebook.cells.back().type = part_of(text, content);
    if (step.key == "source") append_json_content(notebook.cells.back().source, text, content);
  });
  return notebook;
}

/// `%%sparql`, and `%%rdf sparql`.
bool has_sparql_magic(std::string_view source) {
  source = trimmed(source);
  return source.starts_with("%%sparql") || source.starts_with("%%rdf sparql");
}

/// The cell without the lines of magic and the comments among them, which its kernel reads.
void add_sparql_cell(const EmbeddedText& cell, FoundQueries& found) {
  const std::string_view source = cell.text();
  std::size_t begin = 0;
  for (std::size_t at = 0; (at = source.find_first_not_of(" \t\r\n", at)) != npos;) {
    const char first = source[at];
    if (first != '%' && first != '#') break;
    at = std::min(source.find('\n', at), source.size());
    if (first == '%') begin = std::min(at + 1, source.size());
  }
  if (Tokens(source.substr(begin)).at_end() || contains(source.substr(0, begin), " --help")) return;
  found.push_back({cell.slice(span_of(begin, source.size())), cell.in_host({}).begin});
}

/// The `bash` of `%%bash`; empty in a cell without such a line.
std::string_view cell_magic(std::string_view source) {
  return source.starts_with("%%") ? first_word(source.substr(2)) : "";
}

}  // namespace

FoundQueries find_in_notebook(std::string_view text) {
  const Notebook notebook = read_notebook(text);
  const Language* language = language_called(notebook.language);
  FoundQueries found;
  // The cells are one program: a prefix that one declares serves the next.
  EmbeddedText program;
  std::vector<Span> captured;
  for (const Cell& cell : notebook.cells) {
    const std::string& source = cell.source.text();
    const std::string_view magic = cell_magic(source);
    if (cell.type == "markdown") {
      add_nested(find_in_markdown(source), cell.source, found);
    } else if (cell.type != "code") {
      continue;
    } else if (has_sparql_magic(source) || is_among(notebook.language, "sparql")) {
      add_sparql_cell(cell.source, found);
    } else if (const Language* own = language_called(magic)) {
      add_nested(find_in_program(source, *own), cell.source, found, rules::Edition::second);
    } else if (!source.empty() && (magic.empty() || is_among(magic, "time timeit capture prun"))) {
      if (is_among(magic, "capture prun"))
        captured.push_back(span_of(program.text().size(), program.text().size() + source.size()));
      const auto end = static_cast<std::uint32_t>(source.size());
      program.append(cell.source);
      program.add_foreign("\n;\n", cell.source.in_host({end, end}));
    }
  }
  if (language != nullptr) {
    FoundQueries in_code = find_in_program(program.text(), *language);
    for (FoundQuery& query : in_code) {
      const auto holds_it = [&](Span cell) { return cell.contains({query.start, query.start}); };
      if (std::ranges::any_of(captured, holds_it)) query.edition = rules::Edition::second;
    }
    add_nested(std::move(in_code), program, found, language->edition);
  }
  std::ranges::stable_sort(found, {}, &FoundQuery::start);
  return found;
}

}  // namespace sparqlens::sources
