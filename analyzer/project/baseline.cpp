#include "analyzer/project/baseline.h"

#include <fmt/core.h>
#include <simdjson.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <set>
#include <stdexcept>

#include "analyzer/platform/input.h"
#include "analyzer/project/path_pattern.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/encoding.h"
#include "analyzer/text/json_writer.h"
#include "analyzer/text/printable.h"

namespace sparqlens::project {
namespace {

namespace fs = std::filesystem;

/// The key that holds the version of the format.
constexpr std::string_view version_key = "sparqlens_baseline";
constexpr int version = 1;

// Stored baselines depend on these two.
constexpr std::size_t most_characters = 100;
constexpr std::uint32_t most_bytes_before = 40;

/// The start of a text, the same however it is indented or its lines end.
std::string condensed(std::string_view text) {
  std::string out;
  std::size_t characters = 0;
  for (const char c : trimmed(text)) {
    if (is_space(c) && out.ends_with(' ')) continue;
    if (starts_character(c) && characters++ == most_characters) break;
    out += is_space(c) ? ' ' : c;
  }
  return clean_text(out);
}

std::string context_of(Span mark, const LineIndex& lines) {
  Span line = lines.line_span(lines.line_of(mark.begin));
  if (mark.begin > line.begin + most_bytes_before) line.begin = mark.begin - most_bytes_before;
  while (line.begin < line.end && !starts_character(lines.text()[line.begin])) ++line.begin;
  return condensed(lines.text().substr(line.begin, std::max(line.begin, line.end) - line.begin));
}

/// The parser names no place. But a baseline has one finding a line, so the fault is in the first
/// line after which the text can no longer be closed.
std::uint32_t faulty_line(std::string_view text) {
  const LineIndex lines(text);
  const std::uint32_t last = lines.line_of(static_cast<std::uint32_t>(trimmed(text).size()));
  simdjson::dom::parser parser;
  const auto can_be_closed = [&](std::uint32_t line) {
    const std::string start(text.substr(0, lines.line_span(line).end));
    return std::ranges::any_of(
        std::array{"", "}", "]}", "0]}", "}]}", "\"\":0}", "\"\":0}]}"},
        [&](const char* end) { return parser.parse(start + end).error() == simdjson::SUCCESS; });
  };
  std::uint32_t good = 0, bad = last;
  while (bad - good > 1) {
    const std::uint32_t middle = good + (bad - good) / 2;
    (can_be_closed(middle) ? good : bad) = middle;
  }
  return bad;
}

/// A failure of the program is no fault of the project, and must not be hidden.
bool can_be_accepted(std::string_view rule) {
  return rule != name_of(engine::Status::internal_error);
}

}  // namespace

Baseline::Baseline(const std::string& file)
    : folder_(fs::path(platform::absolute_path(file)).parent_path()) {}

Baseline Baseline::read(const std::string& file) {
  const auto fault = [&](std::string_view cause) {
    return std::runtime_error(fmt::format("cannot use {} as a baseline: {}", file, cause));
  };
  const simdjson::padded_string text(decode_text(platform::read_bytes(file)).text);
  simdjson::dom::parser parser;
  simdjson::dom::element json, found;
  if (parser.parse(text).get(json) != simdjson::SUCCESS)
    throw fault(fmt::format("line {} is not valid JSON", faulty_line(text)));
  if (json[version_key].get(found) != simdjson::SUCCESS)
    throw fault("it was not written by --write-baseline");
  if (!found.is_number() || found.get_double().value() != version) {
    throw fault(fmt::format("it has format {}, and this version reads {}", simdjson::minify(found),
                            version));
  }
  simdjson::dom::array findings;
  if (json["findings"].get(findings) != simdjson::SUCCESS)
    throw fault("it needs a list `findings`");
  Baseline baseline(file);
  std::size_t number = 0;
  for (const simdjson::dom::element finding : findings) {
    ++number;
    const auto field = [&](const char* key) {
      if (std::string_view value; finding[key].get(value) == simdjson::SUCCESS)
        return std::string(value);
      throw fault(fmt::format("finding {} needs `{}`, as text in quotes", number, key));
    };
    std::vector<Entry>& entries = baseline.files_[field("path")];
    entries.push_back({field("rule"), field("text"), field("context")});
  }
  return baseline;
}

bool Baseline::is_one(std::string_view bytes) {
  constexpr std::size_t head = 64;
  return contains(bytes.substr(0, head), fmt::format("\"{}\"", version_key));
}

std::string Baseline::key_of(const std::string& path) const {
  return clean_text(fs::path(platform::absolute_path(path)).lexically_relative(folder_).string());
}

std::vector<Baseline::Entry> Baseline::entries_of(const engine::Document& document) {
  std::vector<Entry> entries;
  const LineIndex& lines = document.lines();
  for (const engine::DocumentQuery& query : document.queries()) {
    for (const rules::Diagnostic& finding : query.examination.diagnostics) {
      const Span mark = finding.span;
      entries.push_back({std::string(finding.rule), condensed(part_of(lines.text(), mark)),
                         context_of(mark, lines)});
    }
  }
  return entries;
}

void Baseline::record(const engine::Document& document) {
  std::vector<Entry> entries = entries_of(document);
  std::erase_if(entries, [](const Entry& entry) { return !can_be_accepted(entry.rule); });
  std::sort(entries.begin(), entries.end());
  if (!entries.empty()) files_[key_of(document.path())] = std::move(entries);
}

std::size_t Baseline::subtract_from(engine::Document& document) const {
  const auto file = files_.find(key_of(document.path()));
  if (file == files_.end()) return 0;
  std::multiset<Entry> unused(file->second.begin(), file->second.end());
  const std::vector<Entry> found = entries_of(document);
  std::vector<bool> is_accepted(found.size());
  // Unchanged lines come first, so that of two equal marks it is the new one that is reported.
  for (const bool needs_context : {true, false}) {
    for (std::size_t i = 0; i < found.size(); ++i) {
      if (is_accepted[i] || !can_be_accepted(found[i].rule)) continue;
      const auto match = needs_context ? unused.find(found[i])
                                       : unused.lower_bound({found[i].rule, found[i].text, {}});
      is_accepted[i] =
          match != unused.end() && match->rule == found[i].rule && match->text == found[i].text;
      if (is_accepted[i]) unused.erase(match);
    }
  }
  std::size_t next = 0;
  for (engine::DocumentQuery& query : document.queries()) {
    std::vector<rules::Diagnostic> kept;
    for (rules::Diagnostic& finding : query.examination.diagnostics) {
      if (!is_accepted[next++]) kept.push_back(std::move(finding));
    }
    query.examination.diagnostics = std::move(kept);
  }
  return file->second.size() - unused.size();
}

std::size_t Baseline::count_in(const std::string& path) const {
  const auto file = files_.find(key_of(path));
  return file == files_.end() ? 0 : file->second.size();
}

std::string Baseline::to_json() const {
  std::string out = fmt::format("{{\n  \"{}\": {},\n  \"findings\": [", version_key, version);
  const auto add = [&](std::string_view before, std::string_view value) {
    out.append(before) += sparqlens::to_json(value).text;
  };
  for (const auto& [path, entries] : files_) {
    for (const Entry& entry : entries) {
      if (out.ends_with('}')) out += ',';
      add("\n    {\"path\": ", path);
      add(", \"rule\": ", entry.rule);
      add(", \"text\": ", entry.text);
      add(", \"context\": ", entry.context);
      out += '}';
    }
  }
  return out + "\n  ]\n}\n";
}

}  // namespace sparqlens::project
