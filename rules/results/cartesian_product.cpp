#include <fmt/core.h>

#include <unordered_map>

#include "analyzer/algebra/modifiers.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/text/spelling.h"
#include "rules/support/context.h"
#include "rules/support/partition.h"

namespace sparqlens::rules {
namespace {

/// Which variables are connected, anywhere in the query. That errs on the quiet side: a link in
/// one UNION branch counts for the others too.
class Links : public Partition {
 public:
  explicit Links(const Context& context)
      : Partition(context.query.variables.size()), scopes_(context.scopes) {
    for (const Pattern* pattern : scopes_.patterns()) add(*pattern);
  }

 private:
  void link(VarId var) {
    if (first_)
      unite(*first_, var);
    else
      first_ = var;
  }

  void link(const Slot& slot) {
    if (slot.is_variable()) link(slot.var);
  }

  void link(const Expr& root) {
    walk(root, [&](const Expr& part) {
      if (part.op == Op::variable) link(part.var);
      if (part.pattern) link_all(*part.pattern);
    });
  }

  void link_all(const Pattern& pattern) {
    for (const Binder& binder : scopes_.binders_in(pattern)) link(binder.var);
  }

  /// Patterns about one constant subject describe one thing.
  void add_statement(const Slot& subject, const Slot& predicate, const Slot& object) {
    first_.reset();
    for (const Slot* slot : {&subject, &predicate, &object}) link(*slot);
    if (first_ && subject.term) link(subjects_.emplace(subject.term, *first_).first->second);
  }

  void add(const Pattern& pattern) {
    first_.reset();
    if (const auto* bgp = pattern.as<Bgp>()) {
      for (const auto& triple : bgp->triples) {
        add_statement(triple.subject, triple.predicate, triple.object);
      }
    } else if (const auto* path = pattern.as<Path>()) {
      add_statement(path->subject, path->subject, path->object);
    } else if (const auto* graph = pattern.as<Graph>()) {
      if (graph->vendor || graph->name.is_variable()) link_all(pattern);
    } else if (const auto* minus = pattern.as<Minus>()) {
      link_all(*minus->right);
    } else if (const auto* labels = pattern.as<Labels>()) {
      for (const LabelBinding& label : labels->bindings) unite(label.entity.var, label.label.var);
    } else if (const auto* group = pattern.as<Group>()) {
      for (const GroupKey& key : group->keys) add_value(key.result, &key.expression);
      for (const Aggregate& sum : group->aggregates) {
        add_value(sum.result, sum.argument ? &*sum.argument : nullptr);
      }
    } else if (const auto* extend = pattern.as<Extend>()) {
      add_value(extend->target.var, &extend->expression);
    } else if (pattern.as<Values>() != nullptr) {
      link_all(pattern);
    } else if (pattern.as<OrderBy>() == nullptr) {
      for_each_expression(pattern, [&](const Expr& condition) { add_condition(condition); });
    }
  }

  void add_value(VarId result, const Expr* expression) {
    first_ = result;
    if (expression != nullptr) link(*expression);
  }

  void add_condition(const Expr& condition) {
    first_.reset();
    if (condition.op != Op::logical_and) return link(condition);
    for (const Expr& conjunct : condition.args) add_condition(conjunct);
  }

  const Scopes& scopes_;
  std::unordered_map<Term, VarId> subjects_;
  /// The variable that link() connects the next ones to.
  std::optional<VarId> first_;
};

/// A connected piece of a pattern that may have many rows, by one of its variables.
struct Part {
  VarId var;
  Span span;
};
using Parts = std::vector<Part>;

class Finder {
 public:
  explicit Finder(Context& context) : context_(context), links_(context) {}

  void run() {
    Parts parts;
    collect(*context_.query.root, parts);
    groups_.push_back(std::move(parts));
    for (const Parts& group : groups_) report(group);
  }

 private:
  static bool has_one_row(const Pattern& top) {
    const Modifiers modifiers = modifiers_of(top);
    if (modifiers.limit() == 1U) return true;
    const Pattern* body = modifiers.body;
    while (body->as<Extend>() != nullptr) body = body->as<Extend>()->input.get();
    return body->as<Group>() != nullptr && body->as<Group>()->keys.empty();
  }

  static void add(const Slot& subject, Span span, Parts& parts) {
    // A constant subject has few values for a predicate, often one: that is a look-up.
    if (subject.is_variable()) parts.push_back({subject.var, span});
  }

  /// Adds the parts whose rows are multiplied together in the pattern.
  void collect(const Pattern& pattern, Parts& parts) {
    if (const auto* bgp = pattern.as<Bgp>()) {
      for (const TriplePattern& triple : bgp->triples) {
        if (!triple.magic) add(triple.subject, triple.span, parts);
      }
    } else if (const auto* path = pattern.as<Path>()) {
      add(path->subject, pattern.span, parts);
    } else if (const auto* minus = pattern.as<Minus>()) {
      collect(*minus->left, parts);
    } else if (pattern.as<Union>() != nullptr) {
      collect_union(pattern, parts);
    } else if (pattern.as<Slice>() != nullptr || pattern.as<Project>() != nullptr) {
      collect_select(pattern, parts);
    } else {
      for_each_operand(pattern, [&](const Pattern& operand) { collect(operand, parts); });
    }
  }

  /// Each branch is a group of its own, and together they are one part.
  void collect_union(const Pattern& pattern, Parts& parts) {
    std::optional<Part> first;
    for_each_operand(pattern, [&](const Pattern& branch) {
      Parts inner;
      collect(branch, inner);
      if (inner.empty()) return;
      if (!first) first = inner.front();
      links_.unite(first->var, inner.front().var);
      if (inner.size() > 1) groups_.push_back(std::move(inner));
    });
    if (first) parts.push_back(*first);
  }

  void collect_select(const Pattern& pattern, Parts& parts) {
    const Modifiers modifiers = modifiers_of(pattern);
    Parts inner;
    collect(*modifiers.body, inner);
    if (inner.empty()) return;
    const bool is_subquery =
        context_.scopes.place(pattern).walls > 0 || context_.query.form == Form::construct;
    if (is_subquery && modifiers.project != nullptr) {
      for (const VarUse& use : modifiers.project->as<Project>()->variables) {
        links_.unite(inner.front().var, use.var);
      }
    }
    if (!has_one_row(pattern)) parts.push_back(inner.front());
    groups_.push_back(std::move(inner));
  }

  void report(const Parts& group) {
    Parts apart;
    std::optional<std::string> hint;
    const VarId main = group.empty() ? 0 : links_.root(group.front().var);
    for (const Part& part : group) {
      if (links_.root(part.var) == main) continue;
      if (apart.empty()) hint = misspelling(main, links_.root(part.var));
      if (apart.empty() && !hint) hint = misspelling(links_.root(part.var), main);
      apart.push_back(part);
      links_.unite(main, part.var);
    }
    if (apart.empty()) return;
    Diagnostic& finding =
        context_.report(cartesian_product, apart.front().span,
                        "no variable or filter connects this pattern to the ones before it",
                        "every row of one part is paired with every row of the other; " +
                            hint.value_or("if that is not meant, join them by a variable"));
    finding.related.push_back({group.front().span, "the other part starts here"});
    for (const Part& part : std::span(apart).subspan(1)) {
      finding.related.push_back({part.span, "this part stands apart too"});
    }
  }

  /// A pair of names, one from each part, that look like one variable.
  std::optional<std::string> misspelling(VarId one, VarId other) {
    constexpr std::size_t most_variables = 200;
    const std::vector<Variable>& variables = context_.query.variables;
    if (variables.size() > most_variables) return std::nullopt;
    const auto belongs = [&](VarId var, VarId part) {
      return context_.is_written(var) && links_.root(var) == part;
    };
    for (VarId var = 0; var < variables.size(); ++var) {
      if (!belongs(var, other)) continue;
      Speller speller(variables[var].name);
      for (VarId near = 0; near < variables.size(); ++near) {
        if (belongs(near, one)) speller.consider(variables[near].name);
      }
      if (const auto guess = speller.best()) {
        return fmt::format("should ?{} and {} be one variable?", guess->word, context_.name(var));
      }
    }
    return std::nullopt;
  }

  Context& context_;
  Links links_;
  std::vector<Parts> groups_;
};

void check_cartesian_product(Context& context) {
  // One row settles an ASK, however many there are.
  if (context.query.form == Form::ask || context.query.variables.size() < 2) return;
  if (!context.is_unsatisfiable()) Finder(context).run();
}

}  // namespace

const Rule cartesian_product{
    .name = "cartesian-product",
    .severity = Severity::note,
    .summary = "A group falls into parts that no variable or filter connects.",
    .explanation = R"(Every row of one part is paired with every row of the other, so the result is
huge and counts are multiplied. Often a variable is spelt in two ways.

VALUES, BIND, a look-up on a constant subject and a subquery of one row do not count as parts, and
ASK is left alone.)",
    .firing = "SELECT ?book ?name { ?book :author ?auth . ?author :name ?name }",
    .quiet = "SELECT ?book ?name { ?book :author ?author . ?author :name ?name }",
    .check_query = check_cartesian_product,
};

}  // namespace sparqlens::rules
