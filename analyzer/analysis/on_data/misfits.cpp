#include "analyzer/analysis/on_data/misfits.h"

#include <algorithm>
#include <utility>

#include "analyzer/algebra/walk.h"

namespace sparqlens::analysis {
namespace {

using StepList = std::vector<const Step*>;

bool fits_instead(const Step& edited, const Step* step, std::span<const Step* const> steps,
                  Narrower& narrower) {
  StepList changed(steps.begin(), steps.end());
  std::ranges::replace(changed, step, &edited);
  return narrower.replay(changed).has_value();
}

std::pair<const Step*, Misfit::Cause> blame(const Query& query, std::span<const Step* const> clash,
                                            std::span<const Step* const> around,
                                            Narrower& narrower) {
  const Step* culprit = clash.back();
  for (const Step* step : clash) {
    if (step->condition != nullptr) return {step, Misfit::Cause::condition};
  }
  for (const Step* step : clash) {
    Step anywhere = *step;
    anywhere.graphs = nullptr;
    if (step->graphs && fits_instead(anywhere, step, clash, narrower))
      return {step, Misfit::Cause::graph};
    if (!class_of(query, *step)) culprit = step;
  }
  // VoID from elsewhere allows any pattern that is turned round.
  const bool may_turn = clash.size() > 1 && !narrower.linkage().profile().is_partial;
  for (auto step = clash.rbegin(); step != clash.rend() && may_turn; ++step) {
    Step turned = **step;
    std::swap(turned.subject, turned.object);
    if (turned.predicate != nullptr && turned.predicate->term && !class_of(query, **step) &&
        fits_instead(turned, *step, around, narrower))
      return {*step, Misfit::Cause::direction};
  }
  return {culprit, Misfit::Cause::subject};
}

}  // namespace

StepList clashing_steps(StepList steps, Narrower& narrower) {
  StepList last{steps.back()};
  if (steps.size() == 1 || !narrower.replay(last) || narrower.replay(steps)) return last;
  for (std::size_t at = steps.size(); at-- > 0;) {
    StepList fewer = steps;
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(at));
    if (!narrower.replay(fewer)) steps = std::move(fewer);
  }
  return steps;
}

Misfit misfit_of(const Query& query, std::span<const Step* const> clash,
                 std::span<const Step* const> around, Narrower& narrower) {
  if (narrower.replay(clash)) return {Misfit::Cause::bindings, *clash.back()};
  const auto [step, cause] = blame(query, clash, around, narrower);
  Misfit misfit{cause, *step};
  StepList others(clash.begin(), clash.end());
  std::erase(others, step);
  for (const Step* other : others) misfit.others.push_back(*other);
  Way rest = narrower.replay(others).value_or(Way());
  const auto facts_of = [&](const Slot& slot) {
    if (slot.is_variable() && rest.row.never_bound(slot.var)) rest.row.set(slot.var, kind::term);
    return narrower.facts_of(slot, rest);
  };
  if (step->condition != nullptr) {
    walk(*step->condition, [&](const Expr& part) {
      if (!misfit.var && part.op == Op::variable && rest.terms.contains(part.var)) {
        misfit.var = part.var;
        misfit.object = facts_of({{}, part.var});
      }
    });
    return misfit;
  }
  misfit.subject = facts_of(*step->subject);
  misfit.object = facts_of(*step->object);
  if (cause == Misfit::Cause::subject && !class_of(query, *step) &&
      narrower.reach(*step, misfit.subject, true).any())
    misfit.cause = Misfit::Cause::object;
  return misfit;
}

}  // namespace sparqlens::analysis
