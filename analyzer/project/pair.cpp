#include "analyzer/project/pair.h"

#include <fmt/core.h>

#include <exception>

#include "analyzer/syntax/rdf_file.h"
#include "analyzer/text/line_index.h"

namespace sparqlens::project {
namespace {

bool is_query(const syntax::Parsed& parsed) { return parsed.status == syntax::ParseStatus::query; }

/// Both run on the same data, so they are read in the same version.
std::array<syntax::Parsed, 2> parse_both(const Pair& pair, syntax::ParseOptions options) {
  std::array<syntax::Parsed, 2> parsed;
  options.after = nullptr;
  parsed[0] = syntax::parse(pair.texts[0], options);
  if (is_query(parsed[0])) options.after = &parsed[0].queries.front();
  parsed[1] = syntax::parse(pair.texts[1], options);
  if (!is_query(parsed[0]) || !is_query(parsed[1])) return parsed;
  Query& first = parsed[0].queries.front();
  Query& second = parsed[1].queries.front();
  first.version = second.version = std::max(first.version, second.version);
  return parsed;
}

void describe_faults(const Pair& pair, const Settings& settings, PairExamination& found) {
  for (const std::size_t side : {std::size_t{1}, std::size_t{0}}) {
    if (is_query(found.parsed[side])) continue;
    const std::string_view which = side == 0 ? "first" : "second";
    Examination own = examine(pair.texts[side], settings);
    found.status = own.status;
    if (found.parsed[side].errors.empty()) {
      found.error = fmt::format("the {} text is an update, and only queries are compared", which);
      continue;
    }
    const syntax::SyntaxError& error = found.parsed[side].errors.front();
    const Position place = LineIndex(pair.texts[side]).position(error.span.begin);
    found.error = fmt::format("the {} query, line {}, column {}: {}", which, place.line,
                              place.column, error.message);
    found.diagnostics[side] = std::move(own.diagnostics);
  }
}

PairExamination compare_texts(const Pair& pair, const Settings& settings) {
  PairExamination found;
  found.parsed = parse_both(pair, settings.parse);
  describe_faults(pair, settings, found);
  if (!found.error.empty()) return found;
  analysis::ComparisonOptions options{.logic = settings.analysis.logic,
                                      .effort = settings.analysis.effort,
                                      .by_position = pair.by_position,
                                      .smt_transcript = settings.analysis.smt_transcript};
  TermPool& terms = *found.query(0).terms;
  try {
    if (!pair.schema.empty()) {
      const std::string& base = pair.schema_base.empty() ? settings.parse.base : pair.schema_base;
      options.schema =
          Schema(syntax::read_rdf(terms, pair.schema, pair.schema_name, base).quads, terms);
    }
  } catch (const syntax::ReadError& error) {
    return {.status = Status::syntax_error, .error = error.what(), .is_schema_faulty = true};
  }
  found.comparison =
      analysis::compare({found.query(0), pair.texts[0]}, {found.query(1), pair.texts[1]}, options);
  found.status = Status::ok;
  return found;
}

}  // namespace

PairExamination examine_pair(const Pair& pair, const Settings& settings) {
  try {
    return compare_texts(pair, settings);
  } catch (const std::exception& error) {
    return {.error = std::string("sparqlens failed on this pair: ") + error.what()};
  }
}

}  // namespace sparqlens::project
