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

/// With the links in its folder's path followed. A link to a file is a file of its own.
fs::path real_place(const fs::path& path) {
  const fs::path whole = fs::absolute(path);
  std::error_code error;
  const fs::path folder = fs::weakly_canonical(whole.parent_path(), error);
  return error ? whole.lexically_normal() : folder / whole.filename();
}

/// A failure of the program is no fault of the project, and must not be hidden.
bool can_be_accepted(std::string_view rule) {
  return rule != name_of(engine::Status::internal_error);
}

}  // namespace

Baseline::Baseline(const std::string& file)
    : folder_(fs::path(platform::absolute_path(file)).parent_path()),
      real_folder_(real_place(file).parent_path()) {}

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
  for (const auto& [key, entries] : baseline.files_) {
    for (const fs::path folder : {baseline.folder_, baseline.real_folder_})
      baseline.keys_by_place_.emplace(real_place((folder / key).lexically_normal()), key);
  }
  return baseline;
}

bool Baseline::is_one(std::string_view bytes) {
  constexpr std::size_t head = 64;
  const std::string key = fmt::format("\"{}\"", version_key);
  const std::string wide =
      contains(bytes.substr(0, head), '\0') ? decode_text(std::string(bytes)).text : "";
  const std::string_view text = wide.empty() ? bytes : wide;
  if (contains(text.substr(0, head), key)) return true;
  // A formatter may have sorted the keys.
  if (!trimmed(text.substr(0, head), "\xEF\xBB\xBF \t\r\n").starts_with('{')) return false;
  const std::size_t at = text.rfind(key);
  if (at == npos) return false;
  const std::string_view value = trimmed(text.substr(at + key.size(), head), ": \t\r\n");
  return !value.empty() && is_digit(value[0]);
}

std::string Baseline::key_of(const std::string& path) const {
  const fs::path as_named = fs::path(platform::absolute_path(path)).lexically_relative(folder_);
  if (!as_named.native().starts_with("../")) return clean_text(as_named.native());
  // The two may have been named from either side of a link.
  const fs::path real = real_place(path).lexically_relative(real_folder_);
  return clean_text(std::min(as_named.native(), real.native(), [](const auto& a, const auto& b) {
    return std::ranges::count(a, '/') < std::ranges::count(b, '/');
  }));
}

const std::vector<Baseline::Entry>* Baseline::accepted_in(const std::string& path) const {
  auto file = files_.find(key_of(path));
  if (file == files_.end()) {
    const auto other = keys_by_place_.find(real_place(path));
    if (other != keys_by_place_.end()) file = files_.find(other->second);
  }
  return file == files_.end() ? nullptr : &file->second;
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
  const std::vector<Entry>* accepted = accepted_in(document.path());
  if (accepted == nullptr) return 0;
  std::multiset<Entry> unused(accepted->begin(), accepted->end());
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
  return accepted->size() - unused.size();
}

std::size_t Baseline::count_in(const std::string& path) const {
  const std::vector<Entry>* accepted = accepted_in(path);
  return accepted == nullptr ? 0 : accepted->size();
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
