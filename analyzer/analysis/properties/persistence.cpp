#include "analyzer/analysis/properties/persistence.h"

#include <utility>

#include "analyzer/algebra/mentions.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/facts/expression_kinds.h"
#include "analyzer/analysis/facts/stable_values.h"
#include "analyzer/analysis/grounds.h"
#include "analyzer/analysis/properties/embedding.h"

namespace sparqlens::analysis {

namespace {

/// Ranked: a proof is named after the last of these that it needs.
enum class Step : std::uint8_t { positive, harmless, unobserved, groups, idle_limit };

constexpr const Ground* ground_of_step[] = {&grounds::positive, &grounds::harmless_negation,
                                            &grounds::unobserved_optional, &grounds::stable_groups,
                                            &grounds::idle_limit};

bool differs_by_solution(const Expr& expression) {
  return about(expression.op).is_fresh() ||
         std::ranges::any_of(expression.args, differs_by_solution);
}

class Prover {
 public:
  using StaysAbsent = std::function<bool(const Pattern&, const RowFacts&)>;

  explicit Prover(const PreparedQuery& prepared, const StaysAbsent* stays_absent = nullptr)
      : prepared_(prepared), facts_(prepared.facts), stays_absent_(stays_absent) {}

  void prove(const Pattern& pattern, const Watch& watch) {
    if (!facts_.reads_data(pattern)) return;
    pattern.visit([&](const auto& node) { prove(node, pattern, watch); });
  }

  Persistence finish() {
    if (!suspects_.empty()) return {nullptr, std::move(suspects_)};
    return {ground_of_step[static_cast<std::size_t>(step_)],
            {},
            !needed_growth_ && prepared_.query.form != Form::describe};
  }

 private:
  void prove(const Bgp&, const Pattern&, const Watch&) { needed_growth_ = true; }
  void prove(const Path&, const Pattern&, const Watch&) { needed_growth_ = true; }
  void prove(const Values&, const Pattern&, const Watch&) {}

  void prove(const Union& node, const Pattern& pattern, const Watch& watch) {
    const RowFacts& all = facts_.of(pattern);
    const auto demanded = [&](const RowFacts& row) {
      return std::ranges::count_if(row.entries(), [&](auto e) { return watch.demands(e.var); });
    };
    const auto wanted = demanded(all);
    for (const PatternPtr& branch : node.branches) {
      if (wanted == 0 || demanded(facts_.of(*branch)) == wanted) prove(*branch, watch);
    }
  }

  void prove(const Join& join, const Pattern& pattern, Watch watch) {
    const Joins joins{pattern, watch.joins};
    watch.joins = &joins;
    std::vector<bool> seen(prepared_.query.variables.size());
    for (const PatternPtr& operand : join.operands) {
      for (const auto& entry : facts_.of(*operand).entries()) {
        if (seen[entry.var]) pin(entry.var, watch);
        seen[entry.var] = true;
      }
    }
    for (const PatternPtr& operand : join.operands) prove(*operand, watch);
  }

  void prove(const LeftJoin& node, const Pattern& pattern, const Watch& watch) {
    const RowFacts& left = facts_.of(*node.left);
    bool binds_new = false;
    bool is_mandatory = false;
    Need on_new = Need::nothing;
    for (const auto& entry : facts_.of(*node.right).entries()) {
      if (left.always_bound(entry.var)) continue;
      binds_new = true;
      is_mandatory |= watch.demands(entry.var) && left.never_bound(entry.var);
      on_new = std::max(on_new, watch.need(entry.var));
    }
    const bool is_idle = facts_.never_matches(*node.right) || repeats_earlier(node, facts_);
    if (is_idle || (on_new == Need::nothing && !is_mandatory && !watch.counting &&
                    !demands_from(node, watch))) {
      use(binds_new && !is_idle ? Step::unobserved : Step::harmless);
      prove(*node.left, watch);
      return;
    }
    if (const std::optional<VarId> var = fallback_of(node, watch)) {
      use(Step::unobserved);
      prove_fallback(node, *var, watch);
      return;
    }
    const bool steady = is_mandatory || !may_come_to_match(node) ||
                        (on_new == Need::exact && is_required_beside(node, watch.joins));
    if (on_new == Need::exact && !steady) suspect_absence(*node.right, pattern.span);
    use(steady ? Step::harmless : Step::unobserved);
    prove_both_sides(node, watch, on_new == Need::exact && !is_mandatory);
  }

  /// The one observed variable that the right side may add, if it always binds it, the left may do
  /// so too, and all that counts is that it is bound.
  std::optional<VarId> fallback_of(const LeftJoin& node, const Watch& watch) const {
    if (watch.counting || !node.conditions.empty()) return std::nullopt;
    const RowFacts& left = facts_.of(*node.left);
    const RowFacts& right = facts_.of(*node.right);
    std::optional<VarId> found;
    for (const auto& entry : right.entries()) {
      const VarId var = entry.var;
      const bool is_unobserved = watch.need(var) == Need::nothing && !watch.demands(var);
      if (left.always_bound(var) || (left.never_bound(var) && is_unobserved)) continue;
      if (found || left.never_bound(var) || !right.always_bound(var) ||
          watch.need(var) > Need::bound) {
        return std::nullopt;
      }
      found = var;
    }
    return found;
  }

  /// Either the left row's successor binds the variable, or the match that did is still one.
  void prove_fallback(const LeftJoin& node, VarId fallback, Watch watch) {
    for (const auto& entry : facts_.of(*node.right).entries()) {
      if (facts_.of(*node.left).always_bound(entry.var)) pin(entry.var, watch);
    }
    watch.set_demand(fallback, false);
    watch.raise(fallback, Need::bound);
    prove(*node.left, watch);
    watch.joins = nullptr;
    prove(*node.right, watch);
  }

  /// Whether a demanded variable may come from the right side.
  bool demands_from(const LeftJoin& node, const Watch& watch) const {
    return std::ranges::any_of(facts_.of(*node.right).entries(), [&](const auto& entry) {
      return watch.demands(entry.var) && !facts_.of(*node.left).always_bound(entry.var);
    });
  }

  bool may_come_to_match(const LeftJoin& node) const {
    if (!facts_.reads_data(*node.right) && std::ranges::none_of(node.conditions, has_test)) {
      return false;
    }
    return !stays_absent(*node.right, facts_.of(*node.left)) && !cannot_fail(node, facts_);
  }

  void prove_both_sides(const LeftJoin& node, Watch watch, bool must_stay_unmatched) {
    pin_shared(facts_.of(*node.left), facts_.of(*node.right), watch);
    for (const Expr& condition : node.conditions) {
      read(condition, must_stay_unmatched ? Stays::always : Stays::when_true, watch);
    }
    prove(*node.left, watch);
    watch.joins = nullptr;
    prove(*node.right, watch);
  }

  void prove(const Minus& node, const Pattern& pattern, Watch watch) {
    const RowFacts& left = facts_.of(*node.left);
    if (!facts_.never_matches(*node.right)) {
      const bool shares = pin_shared(left, facts_.of(*node.right), watch, true);
      if (shares && facts_.reads_data(*node.right) && !stays_absent(*node.right, left)) {
        suspect_absence(*node.right, pattern.span);
      }
    }
    use(Step::harmless);
    prove(*node.left, watch);
  }

  void prove(const Filter& filter, const Pattern& pattern, Watch watch) {
    for (const Expr& condition : filter.conditions) {
      if (!facts_.always_holds(condition))
        read(condition, Stays::when_true, watch, filter.input.get());
    }
    demand_bound(facts_.of(pattern), facts_.of(*filter.input), watch);
    prove(*filter.input, watch);
  }

  void prove(const Extend& node, const Pattern&, Watch watch) {
    const VarId target = node.target.var;
    const RowFacts& input = facts_.of(*node.input);
    if (!input.never_bound(target)) {
      pin(target, watch);
    } else if (watch.demands(target)) {
      watch.raise(target, Need::rise);
      demand_operands(node.expression, input, watch);
    }
    read_value(node.expression, watch.need(target), watch);
    prove(*node.input, watch);
  }

  void prove(const Graph& graph, const Pattern& pattern, Watch watch) {
    needed_growth_ = true;
    // Its empty row is gone once the graph is there.
    if (graph.silent) suspect_absence(*graph.input, pattern.span);
    if (graph.name.is_variable()) pin(graph.name.var, watch);
    watch.joins = nullptr;
    prove(*graph.input, watch);
  }

  void prove(const Labels& node, const Pattern& pattern, Watch watch) {
    for (auto at = node.bindings.rbegin(); at != node.bindings.rend(); ++at) {
      if (facts_.of(pattern).never_bound(at->entity.var)) continue;
      const VarId label = at->label.var;
      const bool is_idle = prepared_.contested_labels[label] &&
                           !is_binder(pattern, at->entity.var) &&
                           binds_along(*node.input, at->entity.var, label, facts_);
      if (is_idle) continue;
      if (watch.demands(label)) watch.raise(label, Need::keep);
      if (watch.need(label) == Need::nothing) continue;
      watch.raise(at->entity.var, std::max(watch.need(label), Need::keep));
      if (prepared_.contested_labels[label]) {
        pin(label, watch);
      } else {
        watch.set_demand(label, false);
      }
    }
    prove(*node.input, watch);
  }

  void prove(const Group& group, const Pattern& pattern, const Watch& above) {
    use(Step::groups);
    Watch watch(prepared_.query.variables.size());
    Suspect suspect{Suspect::Kind::group, &pattern, {}, {}};
    bool whole_group_matters = above.counting;
    bool is_only_counted = !above.counting;
    for (const Aggregate& aggregate : group.aggregates) {
      const Need need = above.need(aggregate.result);
      if (need == Need::nothing && !above.demands(aggregate.result)) continue;
      whole_group_matters = true;
      if (is_fixed_by_keys(aggregate, group, facts_)) {
        is_only_counted = false;
        continue;
      }
      if (need <= Need::rise && aggregate.op == AggregateOp::count) {
        watch_count(aggregate, facts_.of(*group.input), watch);
        continue;
      }
      suspect.aggregates.push_back(&aggregate);
      // Not part of the proof, which has failed: it names more operators for the search to try.
      if (aggregate.argument) read(*aggregate.argument, Stays::always, watch);
    }
    if (!suspect.aggregates.empty()) {
      suspect.span = suspect.aggregates.front()->span;
      suspects_.push_back(std::move(suspect));
    } else if (group.keys.empty() && !watch.counting) {
      return;
    }
    for (const GroupKey& key : group.keys) {
      const bool is_read = above.demands(key.result) || above.need(key.result) == Need::rise;
      const Need need = std::max(above.need(key.result), is_read ? Need::keep : Need::nothing);
      if (!whole_group_matters) {
        read_value(key.expression, need, watch);
        continue;
      }
      const bool may_fill = is_only_counted && suspects_.empty() && need != Need::exact &&
                            fills_for_whole_group(key, group, facts_);
      read_value(key.expression, may_fill ? Need::keep : Need::exact, watch);
    }
    prove(*group.input, watch);
  }

  void watch_count(const Aggregate& count, const RowFacts& input, Watch& watch) {
    watch.counting = true;
    if (count.argument) {
      read(*count.argument, Stays::when_valued, watch);
    } else if (count.distinct) {
      pin_all(input, watch);
    }
  }

  void prove(const OrderBy& node, const Pattern&, const Watch& watch) { prove(*node.input, watch); }
  void prove(const Project& node, const Pattern&, const Watch& watch) { prove(*node.input, watch); }

  void prove(const Distinct& node, const Pattern& pattern, Watch watch) {
    if (watch.counting) pin_all(facts_.of(pattern), watch);
    prove(*node.input, watch);
  }

  void prove(const Slice& slice, const Pattern& pattern, Watch watch) {
    watch.joins = nullptr;
    const bool is_outermost = &pattern == prepared_.top.slice;
    const bool skips = slice.offset > 0 && !is_outermost;
    const bool is_ordered = modifiers_of(pattern).order != nullptr;
    if (!skips && (!slice.limit || (is_outermost && !is_ordered))) {
      prove(*slice.input, watch);
      return;
    }
    const RowFacts& rows = facts_.of(pattern);
    const auto demanded = [&](const auto& entry) { return watch.demands(entry.var); };
    const bool only_existence =
        !watch.counting && !watch.observes(rows) && std::ranges::none_of(rows.entries(), demanded);
    if (!skips && (only_existence || never_cuts(pattern, facts_))) {
      use(Step::idle_limit);
      prove(*slice.input, watch);
      return;
    }
    // A chosen row stays chosen, but a given row need never be.
    const bool follows_given_row = stays_absent_ != nullptr;
    if (follows_given_row || (is_ordered && order_matters(pattern, facts_))) {
      suspects_.push_back({Suspect::Kind::slice, &pattern, pattern.span, {}});
      prove(*slice.input, watch);
      return;
    }
    // It stays chosen only while it stays what it was.
    if (is_ordered) use(Step::idle_limit);
    needed_growth_ = true;
    if (!is_outermost) pin_all(rows, watch);
    watch.counting |= skips;
    prove(*slice.input, watch);
  }

  void read_value(const Expr& expression, Need need, Watch& watch) {
    if (need == Need::nothing) return;
    if (expression.op == Op::variable) {
      watch.raise(expression.var, need);
    } else {
      read(expression, need == Need::exact ? Stays::always : Stays::when_valued, watch);
    }
  }

  /// For the condition of a filter, `input` gives the rows that it is tested on.
  void read(const Expr& expression, Stays stays, Watch& watch, const Pattern* input = nullptr) {
    // Two rows that shared a successor would get one new value instead of two.
    watch.counting |= differs_by_solution(expression);
    std::vector<ObservedTest> tests;
    observe(expression, stays, prepared_.logic, prepared_.query.dialect, watch, tests);
    for (const auto& [test, is_positive] : tests) {
      const Pattern& body = *test->pattern;
      if (!is_positive || facts_.never_matches(body)) use(Step::harmless);
      if (facts_.never_matches(body)) continue;
      // What EXISTS substitutes must be the same next time.
      for_each_mention(body, [&](VarId var) { watch.raise(var, Need::exact); });
      if (is_positive) {
        prove(body, Watch(prepared_.query.variables.size()));
        continue;
      }
      const bool is_steady = input != nullptr && (reads_only_matched(body, *input) ||
                                                  stays_absent(body, facts_.of(*input)));
      if (facts_.reads_data(body) && !is_steady) suspect_absence(body, test->span);
    }
  }

  void demand_operands(const Expr& expression, const RowFacts& input, Watch& watch) const {
    if (prepared_.logic == Logic::two_valued) return;
    const KindEvaluator kinds(prepared_.logic, prepared_.query.dialect);
    RowFacts without_one = input;
    walk(expression, [&](const Expr& part) {
      if (part.op != Op::variable || input.always_bound(part.var)) return;
      without_one.set(part.var, kind::unbound);
      if (kinds.value(expression, without_one) == kind::unbound) watch.set_demand(part.var, true);
      without_one.set(part.var, input.kinds(part.var));
    });
  }

  static void demand_bound(const RowFacts& kept, const RowFacts& input, Watch& watch) {
    for (const auto& entry : kept.entries()) {
      if (!may_be(entry.kinds, kind::unbound) && !input.always_bound(entry.var)) {
        watch.set_demand(entry.var, true);
      }
    }
  }

  /// A variable that two sides share: either may bind it, and neither may start to.
  static void pin(VarId var, Watch& watch) {
    watch.set_demand(var, false);
    watch.raise(var, Need::exact);
  }

  static void pin_all(const RowFacts& row, Watch& watch) {
    for (const auto& entry : row.entries()) pin(entry.var, watch);
  }

  static bool pin_shared(const RowFacts& left, const RowFacts& right, Watch& watch,
                         bool keep_demands = false) {
    bool any = false;
    for (const auto& entry : right.entries()) {
      if (left.never_bound(entry.var)) continue;
      any = true;
      if (!keep_demands) watch.set_demand(entry.var, false);
      watch.raise(entry.var, Need::exact);
    }
    return any;
  }

  bool stays_absent(const Pattern& body, const RowFacts& row) const {
    return stays_absent_ != nullptr && (*stays_absent_)(body, row);
  }

  void suspect_absence(const Pattern& body, Span span) {
    suspects_.push_back({Suspect::Kind::absence, &body, span, {}});
  }

  void use(Step step) { step_ = std::max(step_, step); }

  const PreparedQuery& prepared_;
  const Facts& facts_;
  const StaysAbsent* stays_absent_;
  std::vector<Suspect> suspects_;
  Step step_ = Step::positive;
  bool needed_growth_ = false;
};

Watch watch_result(const PreparedQuery& prepared, Need need) {
  Watch watch(prepared.query.variables.size());
  // A triple is built, or a resource described, only from what is bound.
  if (prepared.query.form != Form::select) need = Need::keep;
  for (const VarId var : prepared.shown) watch.raise(var, need);
  watch.counting = prepared.mints_in_template;
  return watch;
}

}  // namespace

Persistence prove_persistence(const PreparedQuery& prepared, Need need) {
  Prover prover(prepared);
  prover.prove(*prepared.query.root, watch_result(prepared, need));
  return prover.finish();
}

bool persists(const PreparedQuery& prepared, const Pattern& pattern, const Watch& watch,
              const std::function<bool(const Pattern&, const RowFacts&)>& stays_absent) {
  Prover prover(prepared, &stays_absent);
  prover.prove(pattern, watch);
  return prover.finish().ground != nullptr;
}

}  // namespace sparqlens::analysis
