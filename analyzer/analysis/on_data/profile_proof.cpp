#include <algorithm>

#include "analyzer/algebra/modifiers.h"
#include "analyzer/analysis/grounds.h"
#include "analyzer/analysis/on_data/misfits.h"
#include "analyzer/analysis/on_data/on_data.h"
#include "analyzer/analysis/on_data/way_finder.h"
#include "analyzer/data/knowledge.h"

namespace sparqlens::analysis {
namespace {

constexpr std::uint64_t narrowing_steps = 2'000'000;

/// The terms of the steps, and the steps that have one which the data lacks.
class TermList {
 public:
  TermList(const Query& query, const Steps& steps, const data::Linkage& linkage)
      : query_(query), linkage_(linkage) {
    for (const Step& step : steps.all()) {
      if (step.path != nullptr) add(*step.path, step);
      if (step.predicate == nullptr) continue;
      const Term type = class_of(query, step);
      type ? add(type, true, step.object->span, step)
           : add(step.predicate->term, false, step.predicate->span, step);
    }
  }

  bool has_absent_term(const Step* step) const { return lacking_.contains(step); }
  /// `clashing` has the steps for which the query finds nothing.
  std::vector<MatchedTerm> terms(const std::set<const Step*>& clashing) const {
    std::vector<MatchedTerm> all;
    for (auto [term, step] : terms_) {
      term.is_fatal = term.is_absent && !step->is_optional && clashing.contains(step);
      all.push_back(term);
    }
    return all;
  }

 private:
  void add(const PathExpr& path, const Step& step) {
    add(path.iri, false, step.span, step);
    for (const PathExpr& part : path.parts) add(part, step);
  }

  void add(Term iri, bool is_class, Span span, const Step& step) {
    if (!is_known_iri(query_, iri)) return;
    const bool is_absent = !linkage_.profile().is_partial &&
                           (is_class ? linkage_.instances_of(iri.text()).none()
                                     : linkage_.extent_of(iri.text()).subjects.none());
    if (is_absent) lacking_.insert(&step);
    terms_.push_back({{iri, is_class, span, is_absent}, &step});
  }

  const Query& query_;
  const data::Linkage& linkage_;
  std::vector<std::pair<MatchedTerm, const Step*>> terms_;
  std::set<const Step*> lacking_;
};

/// A profile takes no quoted triple for a subject.
bool can_be_judged(const DataQuestion& question) {
  return question.knowledge.linkage() != nullptr && question.query.version != Version::star;
}

}  // namespace

const Pattern& deciding_pattern(const Query& query) {
  const Pattern* below = modifiers_of(*query.root).body;
  while (below->as<Group>() == nullptr) {
    const auto* join = below->as<Join>();
    if (const auto* extend = below->as<Extend>()) {
      below = extend->input.get();
    } else if (const auto* filter = below->as<Filter>()) {
      below = filter->input.get();
    } else if (const auto* labels = below->as<Labels>()) {
      below = labels->input.get();
    } else if (join != nullptr && join->operands.size() == 2) {
      below =
          join->operands.front().get();  // The other is a closing VALUES, if this is a grouping.
    } else {
      return *query.root;
    }
  }
  const Group& group = *below->as<Group>();
  return group.keys.empty() ? *group.input : *query.root;
}

Verdict hold_against_profile(const DataQuestion& question, const Analysis& analysis, Fit& fit) {
  if (!can_be_judged(question)) return Verdict::unknown(grounds::may_fit);
  const Query& query = question.query;
  const data::Linkage& linkage = *question.knowledge.linkage();
  const Steps steps(query, linkage.profile(), question.default_graph);
  const TermList terms(query, steps, linkage);
  eval::Budget budget(narrowing_steps * question.options.effort);
  Narrower narrower(query, question.options.logic, linkage, budget);
  WayFinder finder(query, steps, linkage, narrower);
  const std::optional<Proof> proof = Proof::admit(
      linkage.profile().is_partial ? grounds::foreign_profile : grounds::profile, query);
  const Pattern& deciding = deciding_pattern(query);
  std::set<const Step*> clashing;
  bool finds_nothing = false, is_out_of_steps = false;
  try {
    const auto is_constant = [](const Slot& slot) { return !slot.is_variable(); };
    finds_nothing =
        !finder.may_match(deciding) && proof && std::ranges::none_of(query.described, is_constant);
    const auto is_passed = [&](const Step* step) { return finder.is_passed(step); };
    const auto lacks_term = [&](const Step* step) { return terms.has_absent_term(step); };
    for (const std::vector<const Step*>& way : finder.dead_ends()) {
      if (is_passed(way.back()) && std::ranges::all_of(way, is_passed)) continue;
      const std::vector<const Step*> clash = clashing_steps(way, narrower);
      if (std::ranges::all_of(clash, is_passed)) continue;
      if (finds_nothing) clashing.insert(clash.begin(), clash.end());
      if (std::ranges::any_of(clash, lacks_term) || !proof) continue;
      Misfit misfit = misfit_of(query, clash, way, narrower);
      // What fails on any data is the business of other rules.
      if (misfit.cause == Misfit::Cause::bindings
              ? !finds_nothing || analysis.facts.of(deciding).is_empty()
              : misfit.cause == Misfit::Cause::condition && !misfit.var)
        continue;
      misfit.is_fatal = finds_nothing && std::ranges::none_of(clash, &Step::is_optional);
      const auto is_same = [&](const Misfit& other) { return other.step.span == misfit.step.span; };
      if (std::ranges::none_of(fit.misfits, is_same)) fit.misfits.push_back(std::move(misfit));
    }
  } catch (const eval::OutOfSteps&) {
    is_out_of_steps = true;
  }
  fit.terms = terms.terms(clashing);
  if (!finds_nothing || !proof)
    return Verdict::unknown(is_out_of_steps ? grounds::budget : grounds::may_fit);
  std::set<Span> spans;
  for (const Step* step : clashing) {
    if (!step->is_optional) spans.insert(step->span);
  }
  return Verdict::proved(Answer::no, *proof, {spans.begin(), spans.end()});
}

std::optional<NodeFacts> subject_at(const DataQuestion& question, std::uint32_t offset) {
  if (!can_be_judged(question)) return std::nullopt;
  const data::Linkage& linkage = *question.knowledge.linkage();
  const Steps steps(question.query, linkage.profile(), question.default_graph);
  eval::Budget budget(narrowing_steps);
  Narrower narrower(question.query, question.options.logic, linkage, budget);
  WayFinder finder(question.query, steps, linkage, narrower);
  std::optional<NodeFacts> found;
  finder.on_pass = [&](const Way& way) {
    for (const Step* step : way.steps) {
      if (step->predicate == nullptr || step->predicate->span.begin != offset) continue;
      const NodeFacts facts = narrower.facts_of(*step->subject, way);
      found ? found->widen(facts) : void(found = facts);
    }
  };
  try {
    finder.may_match(*question.query.root);
  } catch (const eval::OutOfSteps&) {
    return std::nullopt;
  }
  return found;
}

}  // namespace sparqlens::analysis
