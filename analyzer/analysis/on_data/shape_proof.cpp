#include <algorithm>
#include <utility>

#include "analyzer/algebra/modifiers.h"
#include "analyzer/analysis/grounds.h"
#include "analyzer/analysis/on_data/on_data.h"
#include "analyzer/analysis/on_data/shape_conditions.h"
#include "analyzer/data/knowledge.h"

namespace sparqlens::analysis {
namespace {

/// ASK, with the pattern that decides whether the query finds something.
QueryDraft question_of(const Query& query) {
  QueryDraft asked = query;
  const Pattern& deciding = deciding_pattern(query);
  asked.root = std::make_unique<Pattern>(
      &deciding == query.root.get() ? *modifiers_of(deciding).body : deciding);
  // So that a subquery's modifiers are not taken for the outermost.
  Join whole;
  whole.operands.push_back(std::move(asked.root));
  asked.root =
      std::make_unique<Pattern>(Pattern{std::move(whole), query.span, asked.pattern_count++});
  asked.form = Form::ask;
  asked.construct_template.clear();
  asked.template_graphs.clear();
  asked.described.clear();
  return asked;
}

void add_misfit(std::vector<Span> clash, const Demands& demands, bool is_fatal, Fit& fit) {
  std::ranges::sort(clash);
  // The facts name the parts that clash, and the solver at times a group that holds them.
  const auto is_in_clash = [&](const Demands::value_type& demand) {
    return std::ranges::any_of(clash, [&](Span part) { return part.contains(demand.first); });
  };
  auto blamed = std::ranges::find_if(demands, [&](const Demands::value_type& demand) {
    return demand.second.empty() && is_in_clash(demand);
  });
  for (auto last = demands.end(); blamed == demands.end() && last != demands.begin();) {
    if (is_in_clash(*--last)) blamed = last;
  }
  if (blamed == demands.end()) return;
  std::erase_if(clash, [&](Span part) { return part.contains(blamed->first); });
  fit.shape_misfits.push_back({blamed->first, blamed->second, std::move(clash), is_fatal});
}

}  // namespace

Verdict hold_against_shapes(const DataQuestion& question, const Analysis& analysis, Fit& fit) {
  const Query& query = question.query;
  const data::Shapes* shapes = question.knowledge.shapes();
  // The shapes hold of the data as it is stated, and not of other graphs or of what is derived.
  if (shapes == nullptr || !query.from.empty() ||
      question.knowledge.inference() != data::Inference::none)
    return Verdict::unknown(grounds::may_fit);
  QueryDraft draft = question_of(query);
  const Demands demands = add_shape_conditions(query, *shapes, draft);
  if (demands.empty()) return Verdict::unknown(grounds::may_fit);
  const Options options{.logic = question.options.logic, .effort = question.options.effort};
  const QueryPtr conforming = Query::seal(std::move(draft));
  const Analysis found = analyse(*conforming, options);
  for (const DeadPart& part : found.dead_parts) {
    if (std::ranges::count(analysis.dead_parts, part.body, &DeadPart::body) == 0)
      add_misfit(part.core, demands, false, fit);
  }
  const std::optional<Proof> proof = found.satisfiable.proof();
  const auto is_constant = [](const Slot& slot) { return !slot.is_variable(); };
  if (!proof || std::ranges::any_of(query.described, is_constant))
    return Verdict::unknown(grounds::may_fit);
  if (analysis.satisfiable.answer() != Answer::no)
    add_misfit(found.satisfiable.spans(), demands, true, fit);
  return Verdict::proved(Answer::no, proof->therefore(grounds::shapes), found.satisfiable.spans());
}

}  // namespace sparqlens::analysis
