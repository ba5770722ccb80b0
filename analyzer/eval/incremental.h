#pragma once

#include "analyzer/eval/patterns/backtracker.h"

namespace sparqlens::eval {

/// Gives each solution of a pattern once, when the last quad that it needs arrives, at a cost that
/// does not grow with the quads that it has no use for.
class Incremental {
 public:
  /// Whether the pattern is made of triples, joins, unions, VALUES, BIND and filters without
  /// EXISTS.
  static bool supports(const Pattern& pattern);

  Incremental(Context& context, const Dataset& data, const Pattern& pattern);

  /// The solutions on the data as it is. Like `after_adding`, gives false if `emit` stopped it.
  bool at_first(Emit emit);
  /// The solutions that the dataset's last quad has made possible.
  bool after_adding(Emit emit);
  /// A variable of the solution being emitted.
  Term get(VarId var) { return backtracker_.bindings().get(var, seeded_); }

 private:
  void collect(const Pattern& pattern, std::vector<const Pattern*>& route);
  bool seed(const Slot& slot, Term term);

  Context& context_;
  const Dataset& data_;
  const Pattern& pattern_;
  Backtracker backtracker_;
  std::vector<Focus> foci_;
  Mark seeded_ = 0;
};

}  // namespace sparqlens::eval
