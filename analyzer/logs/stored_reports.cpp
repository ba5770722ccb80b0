#include "analyzer/logs/stored_reports.h"

#include <fmt/core.h>
#include <simdjson.h>

#include <algorithm>
#include <charconv>
#include <stdexcept>

#include "analyzer/engine/examination.h"
#include "analyzer/text/printable.h"

namespace sparqlens::logs {
namespace {

using Field = simdjson::simdjson_result<simdjson::dom::element>;

/// A report holds its query, which escapes can lengthen sixfold.
constexpr std::size_t longest_report = 8 * record_limit;
constexpr std::uint64_t lines_between_progress = 1024;

class BadReport : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

template <class Value>
Value required(const Field& parent, std::string_view key) {
  Value value{};
  if (parent[key].get(value) == simdjson::SUCCESS) return value;
  throw BadReport(fmt::format("this is not a report of sparqlens: \"{}\" is missing", key));
}

template <class Value>
Value optional(const Field& parent, std::string_view key) {
  Value value{};
  return parent[key].get(value) == simdjson::SUCCESS ? value : Value{};
}

std::string_view text(const Field& parent, std::string_view key) {
  return required<std::string_view>(parent, key);
}

report::Digest::Names names(const Field& report, std::string_view key) {
  report::Digest::Names found;
  for (const simdjson::dom::element item : required<simdjson::dom::array>(report, key)) {
    if (item.is_string()) report::add_once(found, item.get_string().value_unsafe());
  }
  return found;
}

std::uint64_t hash_in(const Field& report, std::string_view key) {
  const std::string_view digits = text(report, key);
  std::uint64_t hash = 0;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), hash, 16);
  if (error != std::errc() || end != digits.end()) {
    throw BadReport(fmt::format("its \"{}\" is malformed", key));
  }
  return hash;
}

Span span_in(const Field& range) {
  const auto offset = [&](std::string_view end) {
    return static_cast<std::uint32_t>(optional<std::uint64_t>(range[end], "offset"));
  };
  return {offset("start"), offset("end")};
}

analysis::Structure structure_in(const Field& structure) {
  return {required<std::uint64_t>(structure, "triples"),
          names(structure, "features"),
          {text(structure, "shape"),
           static_cast<std::uint32_t>(required<std::uint64_t>(structure, "treewidth")),
           optional<bool>(structure, "treewidth_is_bound")}};
}

void read_verdicts(const Field& report, report::Digest& digest) {
  const auto answer = [&](const Field& verdict, std::string_view key) {
    const auto reason = optional<std::string_view>(verdict, "reason");
    if (!reason.empty()) report::add_once(digest.reasons, reason);
    return text(verdict, key);
  };
  digest.form = text(report, "form");
  digest.fragments = names(report, "fragments");
  digest.assumptions = names(report, "assumptions");
  for (std::size_t i = 0; i < digest.verdicts.size(); ++i) {
    digest.verdicts[i] = answer(report[engine::every_property[i].name], "verdict");
  }
  const Field computability = report["computability"];
  for (std::size_t i = 0; i < digest.classes.size(); ++i) {
    digest.classes[i] = answer(computability[name_of(analysis::every_semantics[i])], "class");
  }
  const Field complete = report["complete"];
  for (std::size_t i = 0; complete.is_object() && i < digest.complete.size(); ++i) {
    digest.complete[i] = answer(complete[name_of(analysis::every_convention[i])], "verdict");
  }
  if (const Field on_data = report["on_data"]; on_data.is_object()) {
    digest.on_data = text(on_data, "verdict");
    for (const std::string_view term : on_data["absent_terms"].is_array()
                                           ? names(on_data, "absent_terms")
                                           : report::Digest::Names())
      digest.absent_terms.emplace_back(term);
  }
  if (const Field structure = report["structure"]; structure.is_object()) {
    digest.structure = structure_in(structure);
  }
}

/// The first release wrote none, but it follows from the query.
std::optional<std::uint64_t> template_in(const Field& report) {
  if (report["template"].is_string()) return hash_in(report, "template");
  if (report["query"].is_string()) return engine::template_of(text(report, "query"));
  return std::nullopt;
}

/// Its names point into the parsed report.
report::Digest digest_in(const Field& report) {
  if (const auto version = required<std::int64_t>(report, "schema");
      version > report::schema_version) {
    throw BadReport(fmt::format("this report has format {}; a newer sparqlens is needed", version));
  }
  if (report["queries"].is_array()) {
    throw BadReport("this was written by --format json; summarize reads --format jsonl");
  }
  report::Digest digest{.hash = hash_in(report, "hash"),
                        .template_hash = template_in(report),
                        .status = text(report, "status")};
  if (digest.is_classified()) read_verdicts(report, digest);
  for (simdjson::dom::element item : required<simdjson::dom::array>(report, "diagnostics")) {
    const Field diagnostic(simdjson::dom::element{item});
    digest.add_diagnostic(text(diagnostic, "rule"),
                          optional<std::string_view>(diagnostic, "message"),
                          span_in(diagnostic["range"]));
  }
  return digest;
}

class ReportReader {
 public:
  explicit ReportReader(const Listener& listener) : listener_(listener) {}

  void read_file(const std::string& path) {
    FileWarnings warnings(display_name(path), listener_.warn);
    std::optional<LineReader> lines;
    try {
      lines.emplace(decoded(decompressed(file_bytes(path, bytes_read_))), longest_report);
      while (const std::optional<std::string_view> line = lines->next_nonblank()) {
        try {
          read_report(*line, lines->number(), warnings);
        } catch (const BadReport& error) {
          result_.is_complete = false;
          warnings.at_line(lines->number(), error.what());
        }
        if (lines->number() % lines_between_progress == 0) listener_.on_progress(bytes_read_);
      }
    } catch (const ReadError& error) {
      result_.is_complete = false;
      warnings.unreadable(error, lines ? lines->number() : 0);
    }
  }

  RunResult result() const { return result_; }

 private:
  void read_report(std::string_view line, std::uint64_t number, FileWarnings& warnings) {
    const Field report = parser_.parse(line.data(), line.size());
    if (report.error() != simdjson::SUCCESS) {
      throw BadReport("this line is not valid JSON; it may have been cut off");
    }
    if (report["skipped"].is_uint64() && !report["status"].is_string()) {
      result_.skipped += required<std::uint64_t>(report, "skipped");
      return;
    }
    const QueryReport outcome{std::string(optional<std::string_view>(report, "query")),
                              digest_in(report)};
    if (std::ranges::count(report::status_names(), outcome.digest.status) == 0) {
      warnings.at_line(number,
                       fmt::format("the status '{}' is unknown; this report is counted apart",
                                   clean_text(outcome.digest.status, 40)));
    }
    const Field source = report["source"];
    listener_.on_query({.latin1 = optional<std::string_view>(source, "encoding") == "latin-1",
                        .skipped = optional<std::uint64_t>(source, "skipped")},
                       outcome);
  }

  const Listener& listener_;
  simdjson::dom::parser parser_;
  std::uint64_t bytes_read_ = 0;
  RunResult result_;
};

}  // namespace

RunResult read_reports(std::span<const std::string> paths, const Listener& listener) {
  ReportReader reader(listener);
  for (const std::string& path : paths) reader.read_file(path);
  return reader.result();
}

}  // namespace sparqlens::logs
