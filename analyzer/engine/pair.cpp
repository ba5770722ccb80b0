#include "analyzer/engine/pair.h"

#include <fmt/core.h>

#include <exception>

#include "analyzer/analysis/comparison/comparison.h"
#include "analyzer/engine/passes.h"
#include "analyzer/platform/threads.h"
#include "analyzer/text/line_index.h"

namespace sparqlens::engine {
namespace {

bool is_query(const syntax::Parsed& parsed) { return parsed.status == syntax::ParseStatus::query; }

/// Both run on the same data, so they are read in the same version.
std::array<syntax::Parsed, 2> parse_both(const Pair& pair, syntax::ParseOptions options) {
  std::array<syntax::Parsed, 2> parsed;
  options.after = nullptr;
  parsed[0] = syntax::parse(pair.texts[0], options);
  if (is_query(parsed[0])) options.after = parsed[0].queries.front().get();
  parsed[1] = syntax::parse(pair.texts[1], options);
  if (!is_query(parsed[0]) || !is_query(parsed[1])) return parsed;
  const Version version =
      std::max(parsed[0].queries.front()->version, parsed[1].queries.front()->version);
  for (syntax::Parsed& each : parsed) {
    if (each.queries.front()->version == version) continue;
    QueryDraft copy = *each.queries.front();
    copy.version = version;
    each.queries.front() = Query::seal(std::move(copy));
  }
  return parsed;
}

void describe_faults(const Pair& pair, const std::array<syntax::Parsed, 2>& parsed,
                     const Settings& settings, PairExamination& found) {
  for (const std::size_t side : {std::size_t{1}, std::size_t{0}}) {
    if (is_query(parsed[side])) continue;
    const std::string_view which = side == 0 ? "first" : "second";
    Examination own = examine(pair.texts[side], settings);
    found.status = own.status;
    if (parsed[side].errors.empty()) {
      found.error = fmt::format("the {} text is an update, and only queries are compared", which);
      continue;
    }
    const syntax::SyntaxError& error = parsed[side].errors.front();
    const Position place = LineIndex(pair.texts[side]).position(error.span.begin);
    found.error = fmt::format("the {} query, line {}, column {}: {}", which, place.line,
                              place.column, error.message);
    found.diagnostics[side] = std::move(own.diagnostics);
  }
}

PairExamination compare_texts(const Pair& pair, const Settings& settings) {
  PairExamination found;
  const std::array<syntax::Parsed, 2> parsed = parse_both(pair, settings.parse);
  describe_faults(pair, parsed, settings, found);
  if (!found.error.empty()) return found;
  analysis::ComparisonOptions options{.logic = settings.analysis.logic,
                                      .effort = settings.analysis.effort,
                                      .by_position = pair.by_position,
                                      .smt_transcript = settings.analysis.smt_transcript};
  const Query &first = *parsed[0].queries.front(), &second = *parsed[1].queries.front();
  found.headings = {heading_of(first), heading_of(second)};
  found.terms = first.terms;
  try {
    RdfText schema = pair.schema;
    if (schema.base.empty()) schema.base = settings.parse.base;
    if (!schema.text.empty())
      options.schema = Schema(read_quads(*first.terms, schema), *first.terms);
  } catch (const FileError& error) {
    return {.status = Status::syntax_error, .error = error.what()};
  }
  found.comparison = analysis::compare({first, pair.texts[0]}, {second, pair.texts[1]}, options);
  found.status = Status::ok;
  return found;
}

}  // namespace

PairExamination examine_pair(const Pair& pair, const Settings& settings) {
  try {
    return platform::with_stack([&] { return compare_texts(pair, settings); });
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    return {.error = std::string("sparqlens failed on this pair: ") + error.what()};
  }
}

}  // namespace sparqlens::engine
