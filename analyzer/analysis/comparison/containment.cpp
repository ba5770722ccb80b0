#include "analyzer/analysis/comparison/containment.h"

#include <functional>

#include "analyzer/analysis/comparison/entailment.h"
#include "analyzer/analysis/facts/stable_values.h"
#include "analyzer/analysis/grounds.h"

namespace sparqlens::analysis {

namespace {

using normal::Collection;

constexpr std::uint64_t steps_per_effort = 1'000'000;

bool within_budget(const Side& side, const std::function<bool(eval::Budget&)>& prove) {
  eval::Budget budget(steps_per_effort * side.prepared.effort);
  try {
    return prove(budget);
  } catch (const eval::OutOfSteps&) {
    return false;
  }
}

bool is_uncut(const Side& side) {
  const Pattern* slice = side.prepared.top.slice;
  if (slice == nullptr) return true;
  return side.offset() == 0 &&
         (!side.prepared.top.limit() || never_cuts(*slice, side.prepared.facts) ||
          (side.query().form == Form::ask && side.limit() > 0));
}

/// Whether the positions that the first takes of a sequence are among those of the second.
bool window_lies_within(const Side& inner, const Side& outer) {
  if (inner.offset() < outer.offset()) return false;
  if (!outer.prepared.top.limit()) return true;
  return inner.limit() <= outer.limit() &&
         inner.offset() - outer.offset() <= outer.limit() - inner.limit();
}

}  // namespace

const normal::NormalForm& ContainmentProver::form(std::size_t side, Collection collection) {
  const auto [entry, is_new] = forms_.try_emplace({side, collection});
  if (is_new) entry->second = normal::normal_form(sides_[side], collection);
  return entry->second;
}

bool ContainmentProver::are_identical(Collection collection) {
  const auto [entry, is_new] = identical_.try_emplace(collection);
  if (is_new) {
    entry->second = within_budget(sides_[0], [&](eval::Budget& budget) {
      return normal::are_identical(form(0, collection), form(1, collection), budget);
    });
  }
  return entry->second;
}

bool ContainmentProver::entails(std::size_t inner, Collection collection) {
  const auto follows = [&](const normal::NormalForm& goal) {
    return within_budget(sides_[inner], [&](eval::Budget& budget) {
      return normal::entails(form(inner, collection), goal, schema_, budget);
    });
  };
  if (follows(form(1 - inner, collection))) return true;
  const normal::NormalForm narrower = normal::normal_form(sides_[1 - inner], collection, true);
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
  const PreparedQuery& prepared = sides_[inner].prepared;
  if (prepared.query.form != Form::describe &&
      (prepared.result().is_empty() || sides_[inner].limit() == 0)) {
    return &grounds::unsatisfiable;
  }
  const bool mints = prepared.mints || sides_[1 - inner].prepared.mints;
  if (has_room(inner) && (!mints || is_uncut(sides_[1 - inner]))) {
    if (are_identical(Collection::set)) return &grounds::normal_form;
    if (entails(inner, Collection::set)) return &grounds::homomorphism;
  }
  if (prepared.top.slice == nullptr || !window_lies_within(sides_[inner], sides_[1 - inner]))
    return nullptr;
  if (are_identical(Collection::sequence)) return &grounds::normal_form;
  return entails(inner, Collection::sequence) ? &grounds::homomorphism : nullptr;
}

bool ContainmentProver::gives_rows_once(std::size_t side) {
  return sides_[side].is_set() || normal::is_free_of_duplicates(form(side, Collection::bag));
}

const Ground* ContainmentProver::same_duplicates() {
  const Side& first = sides_[0];
  const Side& second = sides_[1];
  if (first.prepared.result().is_empty() || second.prepared.result().is_empty()) {
    if (first.query().form == Form::select && second.query().form == Form::select)
      return &grounds::unsatisfiable;
  }
  if (gives_rows_once(0) && gives_rows_once(1)) return &grounds::no_duplicates;
  const bool cut_alike = (is_uncut(first) && is_uncut(second)) ||
                         (first.offset() == second.offset() && first.limit() == second.limit());
  const bool alike =
      cut_alike && first.is_set() == second.is_set() && first.is_reduced() == second.is_reduced();
  return alike && are_identical(is_uncut(first) && is_uncut(second) ? Collection::bag
                                                                    : Collection::sequence)
             ? &grounds::normal_form
             : nullptr;
}

bool ContainmentProver::same_order() { return are_identical(Collection::sequence); }

}  // namespace sparqlens::analysis
