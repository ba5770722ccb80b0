
#include <map>

#include "analyzer/rdf/nquads.h"
#include "analyzer/report/comparison/comparison.h"
#include "analyzer/report/json.h"
#include "analyzer/text/json_writer.h"

namespace sparqlens::report {
namespace {

void write_verdict(JsonWriter& json, const analysis::PairVerdict& found, bool witnesses) {
  const analysis::Verdict& verdict = found.verdict;
  json.open('{');
  json.members("verdict", name_of(verdict.answer()),
               std::string_view(verdict.is_known() ? "rule" : "reason"), verdict.ground().name);
  if (witnesses && verdict.witness()) {
    json.key("witness").open('{');
    json.members("data", to_nquads(verdict.witness()->data()));
    json.key("row").open('{');
    for (const auto& [column, term] : verdict.witness()->row())
      json.members(column, to_nquads(term));
    json.close('}');
    if (found.counts) json.members("counts", *found.counts);
    json.close('}');
  }
  json.close('}');
}

void write_comparison(JsonWriter& json, const engine::PairExamination& found, bool witnesses) {
  const analysis::Comparison& comparison = found.comparison;
  json.members("relation", name_of(comparison.relation()), "assumptions", comparison.assumptions);
  std::map<std::string_view, std::string_view> implied;
  for (const engine::Heading& heading : found.headings) {
    for (const Prefix& prefix : heading.prefixes) {
      if (prefix.implied) implied.emplace(prefix.name, prefix.iri);
    }
  }
  json.key("implied_prefixes").open('{');
  for (const auto& [name, iri] : implied) json.members(name, iri);
  json.close('}');
  json.key("notes").array(comparison.notes, [&](auto note) { json.value(name_of(note)); });
  write_verdict(json.key("first_in_second"), comparison.contained[0], witnesses);
  write_verdict(json.key("second_in_first"), comparison.contained[1], witnesses);
  if (comparison.same_duplicates)
    write_verdict(json.key("same_duplicates"), *comparison.same_duplicates, witnesses);
}

}  // namespace

std::string comparison_json(std::string_view id, const engine::PairExamination& found,
                            bool witnesses) {
  std::string out;
  JsonWriter json(out);
  json.open('{');
  json.members("schema", schema_version, "id", id, "status", name_of(found.status));
  if (found.status == engine::Status::ok) {
    write_comparison(json, found, witnesses);
  } else {
    json.members("error", found.error);
  }
  json.close('}');
  return out;
}

}  // namespace sparqlens::report
