#include "analyzer/analysis/analyse.h"

#include <algorithm>
#include <set>

#include "analyzer/analysis/assumptions.h"
#include "analyzer/analysis/prebound.h"
#include "analyzer/analysis/properties/fragments.h"
#include "analyzer/analysis/questions.h"

namespace sparqlens::analysis {

namespace {

std::optional<std::size_t> seed_count(const Options& options) {
  if (!options.seeds) return std::nullopt;
  return std::set(options.seeds->begin(), options.seeds->end()).size();
}

}  // namespace

std::string_view name_of(Criterion criterion) {
  return criterion == Criterion::match ? "match" : "match-variables";
}

std::string_view name_of(Convention convention) {
  return convention == Convention::subjects ? "subjects" : "both";
}

Analysis analyse(const Query& query, const Options& options) {
  if (query.parameters.empty() && std::ranges::any_of(query.variables, &Variable::is_prebound))
    return analyse_prebound(query, options);
  Analysis analysis;
  analysis.facts = Facts(query, options.logic);
  const PreparedQuery prepared(query, analysis.facts, options.logic, options.effort);
  const Fragments fragments = find_fragments(prepared);
  Inquiry inquiry(prepared, options);

  decide_satisfiability(inquiry, analysis);
  const std::vector<WitnessPtr> web_losses = decide_monotonicity(inquiry, fragments, analysis);
  decide_classes(inquiry, web_losses, seed_count(options), analysis);
  if (analysis.satisfiable.answer() != Answer::no) analysis.dead_parts = find_dead_parts(inquiry);
  if (options.completeness) analysis.complete = decide_completeness(inquiry, options, analysis);

  analysis.fragments = fragments.names();
  analysis.assumptions = find_assumptions(prepared, inquiry.replayer.depended_on_label(),
                                          inquiry.replayer.depended_on_engine());
  analysis.used_solver = inquiry.used_solver();
  if (options.doubts_proofs) doubt_properties(inquiry, analysis);
  return analysis;
}

}  // namespace sparqlens::analysis
