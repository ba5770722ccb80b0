#include "analyzer/logs/read/formats/formats.h"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "analyzer/logs/read/query_shape.h"
#include "analyzer/logs/read/request.h"
#include "analyzer/text/escapes.h"

namespace sparqlens::logs {
namespace {

using Lines = std::span<const std::string>;

constexpr std::size_t sampled_lines = 2000;

struct KnownFormat {
  std::string_view name;
  Reader (*make)(std::string_view sample, const std::string& column);
  bool has_columns = false;
  bool may_be_wrapped = false;
};

template <Reader (*make)()>
Reader plain(std::string_view /*sample*/, const std::string& /*column*/) {
  return make();
}

constexpr KnownFormat known_formats[] = {
    {"jsonl", json_lines_reader, true, true},
    {"json", json_reader, true, true},
    {"csv", [](auto text, auto& column) { return table_reader(text, ",;|", column, true); }, true},
    {"tsv", [](auto text, auto& column) { return table_reader(text, "\t", column, true); }, true},
    {"rdf", [](auto, auto& column) { return rdf_reader(column); }, true},
    {"lines", plain<query_lines_reader>},
    {"query", plain<single_query_reader>},
    {"access", [](auto text, auto&) { return access_log_reader(text); }, false, true},
    {"fuseki", plain<fuseki_reader>, false, true},
    {"qlever", plain<qlever_reader>, false, true},
    {"messages", [](auto text, auto&) { return message_reader(text); }, false, true},
};

LogFormat format_named(std::string_view name, std::string_view sample, const std::string& column) {
  const auto* format = std::ranges::find(known_formats, name, &KnownFormat::name);
  if (format == std::end(known_formats))
    throw ReadError(fmt::format("no format is called {}", name));
  if (!column.empty() && !format->has_columns) {
    throw ReadError(fmt::format("--column does not apply to the format '{}'", name));
  }
  return {format->name, format->make(sample, column)};
}

void require_text(std::string_view sample) {
  const bool is_tar = sample.size() > 262 && sample.substr(257, 5) == "ustar" && sample[99] == '\0';
  if (is_tar || sample.starts_with("PK\3\4")) {
    throw ReadError(is_tar ? "it is a tar archive; unpack it, or pipe it through 'tar -xO'"
                           : "it is a zip archive or a workbook; unpack it, or save it as CSV");
  }
  sample = sample.substr(0, 8192);
  const auto is_control = [](char c) { return c > 0 && c < ' ' && !is_space(c) && c != '\x1b'; };
  if (static_cast<std::size_t>(std::ranges::count_if(sample, is_control)) * 20 > sample.size()) {
    throw ReadError("it is neither text nor compressed with gzip, bzip2, xz or zstd");
  }
}

template <class Test>
std::size_t count(Lines lines, Test test) {
  return static_cast<std::size_t>(std::ranges::count_if(lines, test));
}

bool is_json_object(std::string_view line) {
  return line.starts_with('{') && trimmed(line.substr(1)).starts_with('"');
}

/// As `jq .query` writes them. Without an escape, they read the same as a column of CSV.
bool are_json_strings(Lines lines) {
  const auto is_string = [](std::string_view line) {
    return line.starts_with('"') && find_unescaped(line, "\"", 1) == line.size() - 1;
  };
  const auto has_escape = [](auto& line) {
    return contains(line, "\\n") || contains(line, "\\\"");
  };
  return std::ranges::all_of(lines, is_string) && std::ranges::any_of(lines, has_escape);
}

bool starts_json_document(std::string_view text) {
  text = trimmed(text);
  if (text.starts_with('[')) text = trimmed(text.substr(1));
  return text.starts_with('"') || text == "]" || is_json_object(text);
}

std::optional<std::string_view> json_format(std::string_view sample, Lines lines) {
  const std::string_view first = lines.front();
  const bool is_document = contains("[{", first.front()) && starts_json_document(sample);
  if (is_document && (first.front() == '[' || first.size() == 1 || first.ends_with('['))) {
    return "json";
  }
  if (count(lines, is_json_object) * 2 >= lines.size() || are_json_strings(lines)) return "jsonl";
  if (!is_document) return std::nullopt;
  return first.ends_with('}') ? "jsonl" : "json";
}

/// A PREFIX or a BASE on a line by itself, as in SPARQL and in Turtle.
bool is_declaration(std::string_view line) {
  const std::string_view keyword = first_word(line);
  return (same_ignoring_case(keyword, "prefix") || same_ignoring_case(keyword, "base")) &&
         line.ends_with('>') && skeleton_of(line).forms == 0;
}

bool is_rdf(Lines lines) {
  const auto is_prologue = [](auto& line) { return line.starts_with('#') || is_declaration(line); };
  const auto statement = std::ranges::find_if_not(lines, is_prologue);
  if (statement == lines.end()) return false;
  const std::string_view first = *statement;
  if (first.starts_with("@prefix") || first.starts_with("@base") || first.starts_with("_:")) {
    return true;
  }
  if (first.starts_with('<')) return contains(first.substr(0, first.find('>')), "://");
  const bool has_prefixes = statement != lines.begin() && !statement[-1].starts_with('#');
  return has_prefixes && contains(first.substr(0, first.find_first_of(" \t<{")), ':');
}

bool is_query_line(std::string_view line) {
  return !is_request(line) && !is_declaration(line) &&
         starts_like_query(query_in_cell(line).value_or(""));
}

/// It makes sense only as one line of a longer query.
bool is_query_fragment(std::string_view line) {
  return is_declaration(line) || starts_like_modifier(line) ||
         (contains("{}?", line.front()) && !is_request(line));
}

/// A query that is not encoded may go on in the next line, unless it stands in a URL.
bool records_request(std::string_view line) {
  if (contains(line, " HTTP/")) return true;
  return query_in_request(line) && (find_query(line) == npos || contains(line, "?query="));
}

std::string_view line_format(TextSample sample, Lines lines) {
  const std::size_t queries = count(lines, is_query_line);
  const std::size_t requests = count(lines, records_request);
  if (sample.is_unwrapped) {
    // The envelope had the times, and lets other output in.
    if (queries * 2 > lines.size() && count(lines, is_query_fragment) == 0) return "lines";
    return requests == lines.size() ? "access" : "messages";
  }
  if (lines.size() > 1 && starts_like_query(sample.text)) {
    const Skeleton whole = skeleton_of(sample.text);
    const std::size_t fragments = count(lines, is_query_fragment);
    const bool spans_lines = fragments > 0 || !skeleton_of(lines.front()).is_complete;
    if (sample.is_all && whole.forms <= 1 && spans_lines && (queries == 1 || fragments > 0)) {
      return "query";
    }
    if (fragments >= queries) {
      throw ReadError(
          "its queries span lines, and nothing marks where one ends; write one a line or use JSON "
          "Lines, or force a reading with --input-format");
    }
  }
  const std::size_t messages = count(lines, starts_message);
  const bool spans_messages = messages > 0 && count(lines, is_query_fragment) >= queries;
  if (queries > requests && queries > messages && !spans_messages) return "lines";
  return requests * 2 >= lines.size() ? "access" : "messages";
}

}  // namespace

std::vector<std::string> format_names() {
  std::vector<std::string> names = {"auto"};
  for (const KnownFormat& format : known_formats) names.emplace_back(format.name);
  return names;
}

Opener choose_envelope(std::string_view sample, const ReadOptions& options) {
  const std::string& format = options.format;
  const bool is_json = format == "json" || format == "jsonl";
  const auto* known = std::ranges::find(known_formats, format, &KnownFormat::name);
  if (known != std::end(known_formats) && !known->may_be_wrapped) return {};
  const std::vector<std::string> lines = nonblank_lines(sample, sampled_lines);
  if (lines.empty()) return {};
  if (const std::optional<std::string_view> json = json_format(sample, lines)) {
    // The user may mean a field of the envelope itself.
    const std::string_view key =
        std::string_view(options.column).substr(options.column.rfind('.') + 1);
    const bool is_meant = key.empty() ? is_json : contains(sample, fmt::format("\"{}\"", key));
    return is_meant ? Opener() : json_opener(sample, json == "jsonl");
  }
  if (options.column.empty()) {
    if (Opener table = table_opener(sample)) return table;
  }
  // A prefix is no column only if JSON follows it.
  return options.column.empty() || contains(sample, " {\"") ? prefix_opener(sample) : Opener();
}

LogFormat choose_format(TextSample sample, const ReadOptions& options) {
  const auto named = [&](std::string_view name) {
    return format_named(name, sample.text, options.column);
  };
  const std::vector<std::string> lines = nonblank_lines(sample.text, sampled_lines);
  if (lines.empty()) return {"lines", query_lines_reader()};
  if (options.format != "auto") return named(options.format);

  require_text(sample.text);
  if (const std::optional<std::string_view> json = json_format(sample.text, lines)) {
    return named(*json);
  }
  if (std::ranges::any_of(lines, is_qlever_message)) return named("qlever");
  if (std::ranges::any_of(lines, is_fuseki_message)) return named("fuseki");
  if (is_rdf(lines)) return named("rdf");
  if (Reader table = table_reader(sample.text, "\t,;|", options.column, !options.column.empty())) {
    return {"table", std::move(table)};
  }
  return named(line_format(sample, lines));
}

}  // namespace sparqlens::logs
