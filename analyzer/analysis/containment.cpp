#include "analyzer/analysis/containment.h"

#include <functional>

#include "analyzer/analysis/grounds.h"
#include "analyzer/analysis/proofs/entailment.h"
#include "analyzer/analysis/proofs/stable_values.h"

namespace sparqlens::analysis {

namespace {

using normal::Reading;

constexpr std::uint64_t steps_per_effort = 1'000'000;

bool within_budget(const Side& side, const std::function<bool(eval::Budget&)>& prove) {
  eval::Budget budget(steps_per_effort * side.subject.effort);
  try {
    return prove(budget);
  } catch (const eval::OutOfSteps&) {
    return false;
  }
}

bool is_uncut(const Side& side) {
  const Pattern* slice = side.subject.top.slice;
  if (slice == nullptr) return true;
  return side.offset() == 0 &&
         (!side.subject.top.limit() || never_cuts(*slice, side.subject.facts) ||
          (side.query().form == Form::ask && side.limit() > 0));
}

/// Whether the positions that the first takes of a sequence are among those of the second.
bool window_lies_within(const Side& inner, const Side& outer) {
  if (inner.offset() < outer.offset()) return false;
  if (!outer.subject.top.limit()) return true;
  return inner.limit() <= outer.limit() &&
         inner.offset() - outer.offset() <= outer.limit() - inner.limit();
}

}  // namespace

const normal::NormalForm& ContainmentProver::form(std::size_t side, Reading reading) {
  const auto [entry, is_new] = forms_.try_emplace({side, reading});
  if (is_new) entry->second = normal::normal_form(sides_[side], reading);
  return entry->second;
}

bool ContainmentProver::are_identical(Reading reading) {
  const auto [entry, is_new] = identical_.try_emplace(reading);
  if (is_new) {
    entry->second = within_budget(sides_[0], [&](eval::Budget& budget) {
      return normal::are_identical(form(0, reading), form(1, reading), budget);
    });
  }
  return entry->second;
}

bool ContainmentProver::entails(std::size_t inner, Reading reading) {
  const auto follows = [&](const normal::NormalForm& goal) {
    return within_budget(sides_[inner], [&](eval::Budget& budget) {
      return normal::entails(form(inner, reading), goal, schema_, budget);
    });
  };
  if (follows(form(1 - inner, reading))) return true;
  const normal::NormalForm narrower = normal::normal_form(sides_[1 - inner], reading, true);
  return narrower.is_narrowed && follows(narrower);
}

bool ContainmentProver::has_room(std::size_t inner) const {
  const Side& own = sides_[inner];
  const Side& outer = sides_[1 - inner];
  if (is_uncut(outer)) return true;
  const bool counts_rows = own.query().form == Form::select && outer.query().form == Form::select;
  return counts_rows && !outer.is_ordered() && outer.offset() == 0 && own.limit() <= outer.limit();
}

const Ground* ContainmentProver::contained(std::size_t inner) {
  const Subject& subject = sides_[inner].subject;
  if (subject.query.form != Form::describe &&
      (subject.result().is_empty() || sides_[inner].limit() == 0)) {
    return &grounds::unsatisfiable;
  }
  const bool mints = subject.mints || sides_[1 - inner].subject.mints;
  if (has_room(inner) && (!mints || is_uncut(sides_[1 - inner]))) {
    if (are_identical(Reading::set)) return &grounds::normal_form;
    if (entails(inner, Reading::set)) return &grounds::homomorphism;
  }
  if (subject.top.slice == nullptr || !window_lies_within(sides_[inner], sides_[1 - inner]))
    return nullptr;
  if (are_identical(Reading::sequence)) return &grounds::normal_form;
  return entails(inner, Reading::sequence) ? &grounds::homomorphism : nullptr;
}

bool ContainmentProver::gives_rows_once(std::size_t side) {
  return sides_[side].is_set() || normal::is_free_of_duplicates(form(side, Reading::bag));
}

const Ground* ContainmentProver::same_duplicates() {
  const Side& first = sides_[0];
  const Side& second = sides_[1];
  if (first.subject.result().is_empty() || second.subject.result().is_empty()) {
    if (first.query().form == Form::select && second.query().form == Form::select)
      return &grounds::unsatisfiable;
  }
  if (gives_rows_once(0) && gives_rows_once(1)) return &grounds::no_duplicates;
  const bool cut_alike = (is_uncut(first) && is_uncut(second)) ||
                         (first.offset() == second.offset() && first.limit() == second.limit());
  const bool alike =
      cut_alike && first.is_set() == second.is_set() && first.is_reduced() == second.is_reduced();
  return alike && are_identical(is_uncut(first) && is_uncut(second) ? Reading::bag
                                                                    : Reading::sequence)
             ? &grounds::normal_form
             : nullptr;
}

bool ContainmentProver::same_order() { return are_identical(Reading::sequence); }

}  // namespace sparqlens::analysis
