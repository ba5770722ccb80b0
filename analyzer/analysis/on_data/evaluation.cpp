#include <algorithm>

#include "analyzer/algebra/modifiers.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/grounds.h"
#include "analyzer/analysis/on_data/on_data.h"
#include "analyzer/data/knowledge.h"
#include "analyzer/eval/evaluator.h"

namespace sparqlens::analysis {
namespace {

constexpr std::uint64_t evaluation_steps = 20'000'000;

bool is_left_to_store(const Query& query, const PathExpr& path, const data::Linkage& linkage) {
  return (path.op == PathOp::negated && linkage.infers()) ||
         (is_known_iri(query, path.iri) && linkage.extent_of(path.iri.text()).is_open) ||
         std::ranges::any_of(path.parts, [&](const PathExpr& part) {
           return is_left_to_store(query, part, linkage);
         });
}

/// Whether stores differ in what they derive or compute for it.
bool is_left_to_store(const Query& query, const Step& step, const data::Linkage& linkage) {
  // They also differ in the graph that they put a derived triple in.
  if (linkage.infers() && step.is_in_graph) return true;
  if (step.path != nullptr) return is_left_to_store(query, *step.path, linkage);
  if (step.predicate == nullptr) return false;
  if (const Term type = class_of(query, step)) return !linkage.knows_instances_of(type.text());
  return (step.predicate->term.is_iri() ? linkage.extent_of(step.predicate->term.text())
                                        : linkage.extent_of_any())
      .is_open;
}

/// Why the data alone does not settle the result; null if it does.
const Ground* beyond_data(const DataQuestion& question) {
  const Query& query = question.query;
  const Ground* reason = nullptr;
  walk(query, [&](const Pattern& pattern) {
    const auto* bgp = pattern.as<Bgp>();
    const auto* graph = pattern.as<Graph>();
    if (bgp != nullptr && std::ranges::any_of(bgp->triples, &TriplePattern::magic))
      reason = &grounds::magic_predicate;
    if (pattern.as<Labels>() != nullptr || (graph != nullptr && (graph->service || graph->vendor)))
      reason = &grounds::other_data;
  });
  if (reason != nullptr) return reason;
  const data::Linkage& linkage = *question.knowledge.linkage();
  const auto is_absent = [&](Term name) {
    return !linkage.profile().named_graphs.contains(name.text());
  };
  if (std::ranges::any_of(query.from, is_absent) ||
      std::ranges::any_of(query.from_named, is_absent))
    return &grounds::other_data;
  const Steps steps(query, linkage.profile(), question.default_graph);
  const bool is_open =
      query.form == Form::describe || query.has_omissions || query.version == Version::star ||
      std::ranges::any_of(steps.all(), [&](const Step& step) {
        // Such a store gives the triples of a dump's default graph some name.
        return is_left_to_store(query, step, linkage) ||
               (step.is_in_graph && question.default_graph == data::DefaultGraph::merged &&
                linkage.profile().default_graph.triples > 0);
      });
  return is_open ? &grounds::engine_choice : nullptr;
}

/// Nothing where it hangs on what an engine chooses.
std::optional<bool> finds_something(const Query& query, const Dataset& data, Logic logic,
                                    eval::Budget& budget) {
  const eval::Options options{.logic = logic, .replay = true, .hopeful = true};
  const auto matches = [&](const Pattern& pattern) {
    return eval::matches(pattern, {}, {}, query, data, options, budget);
  };
  const Pattern& deciding = deciding_pattern(query);
  const bool is_one_group = &deciding != query.root.get();
  if (const std::optional<bool> has_rows = is_one_group ? matches(deciding) : true;
      has_rows != true)
    return has_rows;
  const Modifiers top = modifiers_of(*query.root);
  const std::uint64_t offset = top.slice != nullptr ? top.slice->as<Slice>()->offset : 0;
  if (top.limit() == 0U) return false;
  if (offset == 0 && query.form != Form::construct) return matches(*top.body);
  const eval::Result result = eval::evaluate(query, data, options, budget);
  if (result.lucky) return std::nullopt;
  if (result.rows.empty()) return false;
  // A replay sets the OFFSET aside, and any rows may be those that a slice lets through.
  if (query.form == Form::construct) {
    const bool is_whole = offset == 0 && top.limit() >= result.solution_count;
    return top.slice == nullptr || is_whole ? std::optional(true) : std::nullopt;
  }
  if (result.solution_count > offset && top.distinct == nullptr) return true;
  if (top.order != nullptr && top.limit()) return std::nullopt;
  if (result.solution_count <= offset && top.distinct == nullptr) return false;
  return std::nullopt;
}

}  // namespace

Verdict run_on_data(const DataQuestion& question, const Dataset& data) {
  if (const Ground* reason = beyond_data(question)) return Verdict::unknown(*reason);
  const Query& query = question.query;
  const std::optional<Proof> proof = Proof::admit(grounds::evaluation, query);
  if (!proof) return Verdict::unknown(grounds::engine_choice);
  eval::Budget budget(evaluation_steps * question.options.effort);
  try {
    const bool names_graphs = !query.from.empty() || !query.from_named.empty();
    const Dataset chosen = names_graphs ? eval::described_dataset(query, data, budget) : Dataset();
    const std::optional<bool> finds =
        finds_something(query, names_graphs ? chosen : data, question.options.logic, budget);
    return finds ? Verdict::proved(*finds ? Answer::yes : Answer::no, *proof)
                 : Verdict::unknown(grounds::engine_choice);
  } catch (const eval::OutOfSteps&) {
    return Verdict::unknown(grounds::budget);
  }
}

}  // namespace sparqlens::analysis
