#include "analyzer/project/baseline.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <set>
#include <stdexcept>

#include "analyzer/project/file_bytes.h"
#include "analyzer/project/path_pattern.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/encoding.h"
#include "analyzer/text/json_text.h"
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

/// A failure of the program is no fault of the project, and must not be hidden.
bool can_be_accepted(std::string_view rule) { return rule != name_of(Status::internal_error); }

}  // namespace

Baseline::Baseline(const std::string& file)
    : folder_(fs::path(absolute_path(file)).parent_path()) {}

Baseline Baseline::read(const std::string& file) {
  const auto fault = [&](std::string_view cause) {
    return std::runtime_error(fmt::format("cannot use {} as a baseline: {}", file, cause));
  };
  Baseline baseline(file);
  try {
    const auto json = nlohmann::json::parse(decode_text(read_bytes(file)).text);
    if (!json.contains(version_key)) throw fault("it was not written by --write-baseline");
    if (const nlohmann::json& found = json.at(version_key); found != version) {
      throw fault(
          fmt::format("it has format {}, and this version reads {}", found.dump(), version));
    }
    std::size_t number = 0;
    for (const nlohmann::json& finding : json.at("findings")) {
      ++number;
      const auto field = [&](const char* key) {
        if (finding.contains(key) && finding.at(key).is_string())
          return finding.at(key).get<std::string>();
        throw fault(fmt::format("finding {} needs `{}`, as text in quotes", number, key));
      };
      std::vector<Entry>& entries = baseline.files_[field("path")];
      entries.push_back({field("rule"), field("text"), field("context")});
    }
  } catch (const nlohmann::json::exception& error) {
    const std::string_view cause = error.what();
    throw fault(cause.substr(cause.find(' ') + 1));  // Without the library's own error number.
  }
  return baseline;
}

bool Baseline::is_one(std::string_view bytes) {
  constexpr std::size_t head = 64;
  return contains(bytes.substr(0, head), fmt::format("\"{}\"", version_key));
}

std::string Baseline::key_of(const std::string& path) const {
  return clean_text(fs::path(absolute_path(path)).lexically_relative(folder_).string());
}

std::vector<Baseline::Entry> Baseline::entries_of(const Document& document) {
  std::vector<Entry> entries;
  const LineIndex& lines = document.lines();
  for (const DocumentQuery& query : document.queries()) {
    for (const rules::Diagnostic& finding : query.findings()) {
      const Span mark = finding.span;
      entries.push_back({std::string(finding.rule),
                         condensed(lines.text().substr(mark.begin, mark.end - mark.begin)),
                         context_of(mark, lines)});
    }
  }
  return entries;
}

void Baseline::record(const Document& document) {
  std::vector<Entry> entries = entries_of(document);
  std::erase_if(entries, [](const Entry& entry) { return !can_be_accepted(entry.rule); });
  std::sort(entries.begin(), entries.end());
  if (!entries.empty()) files_[key_of(document.path())] = std::move(entries);
}

std::size_t Baseline::subtract_from(Document& document) const {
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
  for (DocumentQuery& query : document.queries()) {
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
    out += before;
    append_json_string(out, value);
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
