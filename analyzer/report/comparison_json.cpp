#include <fmt/core.h>

#include <map>

#include "analyzer/rdf/nquads.h"
#include "analyzer/report/comparison.h"
#include "analyzer/report/json.h"
#include "analyzer/text/json_text.h"
#include "analyzer/text/words.h"

namespace sparqlens::report {
namespace {

std::string json_string(std::string_view text) {
  std::string out;
  append_json_string(out, text);
  return out;
}

std::string verdict_json(const analysis::PairVerdict& found, bool witnesses) {
  const analysis::Verdict& verdict = found.verdict;
  std::string out = fmt::format(R"({{"verdict":"{}","{}":"{}")", name_of(verdict.answer()),
                                verdict.is_known() ? "rule" : "reason", verdict.ground().name);
  if (witnesses && verdict.witness()) {
    const auto cell = [](const auto& entry) {
      return json_string(entry.first) + ':' + json_string(to_nquads(entry.second));
    };
    out += fmt::format(R"(,"witness":{{"data":{},"row":{{{}}})",
                       json_string(to_nquads(verdict.witness()->data())),
                       joined(verdict.witness()->row(), ",", cell));
    if (found.counts)
      out += fmt::format(R"(,"counts":[{},{}])", (*found.counts)[0], (*found.counts)[1]);
    out += '}';
  }
  return out + '}';
}

std::string implied_prefixes(const project::PairExamination& found) {
  std::map<std::string_view, std::string_view> prefixes;
  for (std::size_t side = 0; side < 2; ++side) {
    for (const Prefix& prefix : found.query(side).prefixes) {
      if (prefix.implied) prefixes.emplace(prefix.name, prefix.iri);
    }
  }
  return joined(prefixes, ",", [](const auto& entry) {
    return json_string(entry.first) + ':' + json_string(entry.second);
  });
}

}  // namespace

std::string comparison_json(std::string_view id, const project::PairExamination& found,
                            bool witnesses) {
  std::string out = fmt::format(R"({{"schema":{},"id":{},"status":"{}")", schema_version,
                                json_string(id), name_of(found.status));
  if (found.status != project::Status::ok)
    return out + R"(,"error":)" + json_string(found.error) + '}';
  const analysis::Comparison& comparison = found.comparison;
  out += fmt::format(
      R"(,"relation":"{}","assumptions":[{}],"implied_prefixes":{{{}}},"notes":[{}],"first_in_second":{},"second_in_first":{})",
      name_of(comparison.relation()), joined(comparison.assumptions, ",", json_string),
      implied_prefixes(found),
      joined(comparison.notes, ",", [](auto note) { return json_string(name_of(note)); }),
      verdict_json(comparison.contained[0], witnesses),
      verdict_json(comparison.contained[1], witnesses));
  if (comparison.same_duplicates)
    out += R"(,"same_duplicates":)" + verdict_json(*comparison.same_duplicates, witnesses);
  return out + '}';
}

}  // namespace sparqlens::report
