#include "analyzer/logs/pairs.h"

#include <fmt/core.h>
#include <simdjson.h>

#include <exception>

#include "analyzer/logs/read/line_reader.h"
#include "analyzer/platform/threads.h"
#include "analyzer/report/comparison/comparison.h"

namespace sparqlens::logs {
namespace {

std::string report_on(const std::string& line, const std::string& place, bool is_cut,
                      const PairsOptions& options) {
  std::string id = place;
  const auto refusal = [&](std::string_view cause,
                           engine::Status status = engine::Status::syntax_error) {
    return report::comparison_json(
        id, {.status = status, .error = fmt::format("{}: {}", place, cause)}, false);
  };
  if (is_cut)
    return refusal(fmt::format("this line is longer than {} MiB", record_limit >> 20U),
                   engine::Status::over_limit);
  simdjson::dom::parser parser;
  simdjson::dom::object record;
  if (const auto error = parser.parse(line).get(record)) {
    return refusal(error == simdjson::UTF8_ERROR ? "this line is not UTF-8"
                                                 : "this line is no JSON object");
  }
  simdjson::dom::element field;
  if (record["id"].get(field) == simdjson::SUCCESS && !field.is_null()) {
    id = field.is_string() ? std::string(field.get_string().value_unsafe())
                           : simdjson::minify(field);
  }
  engine::Pair pair = options.defaults;
  for (std::size_t side = 0; side < 2; ++side) {
    const std::string_view key = side == 0 ? "first" : "second";
    if (record[key].get(pair.texts[side]) != simdjson::SUCCESS)
      return refusal(fmt::format("`{}` must be a string with a query", key));
  }
  if (record["schema"].get(field) == simdjson::SUCCESS && !field.is_null()) {
    if (!field.is_string()) return refusal("`schema` must be a string with Turtle");
    pair.schema = {"schema", std::string(field.get_string().value())};
  }
  return report::comparison_json(id, engine::examine_pair(pair, options.settings),
                                 options.witnesses);
}

}  // namespace

void compare_pairs(const std::string& path, const PairsOptions& options,
                   const std::function<void(std::string_view)>& print) {
  std::uint64_t bytes_read = 0;
  LineReader lines(decoded(decompressed(file_bytes(path, bytes_read))));
  std::exception_ptr failure;
  platform::run_in_order(options.jobs, [&]() -> platform::Work {
    std::optional<std::string_view> line;
    try {
      line = lines.next_nonblank();
    } catch (const ReadError&) {
      failure = std::current_exception();
    }
    if (!line) return {};
    return [&, text = std::string(*line),
            place = fmt::format("{}:{}", display_name(path), lines.number()),
            is_cut = lines.take_overflow()]() -> platform::Delivery {
      return [&print, report = report_on(text, place, is_cut, options) + '\n'] { print(report); };
    };
  });
  if (failure) std::rethrow_exception(failure);
}

}  // namespace sparqlens::logs
