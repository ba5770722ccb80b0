#include "analyzer/analysis/web/anchors.h"

#include <algorithm>
#include <optional>
#include <unordered_set>
#include <utility>

#include "analyzer/algebra/required.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/facts/expression_kinds.h"
#include "analyzer/analysis/facts/pins.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/web/web.h"

namespace sparqlens::analysis {

namespace {

/// What a traversal has seen of a term.
enum class Seen : std::uint8_t {
  nothing,
  /// An IRI that it looks up, a blank node of a document that it reaches, or a literal.
  looked_up,
  /// Besides, it is a subject or an object in such a document.
  as_node,
};

/// What holds of the rows that matter, which are those that can join with the rows around them.
struct Scope {
  struct Variable {
    Seen seen = Seen::nothing;
    Kinds kinds = kind::any;
  };

  std::vector<Variable> variables;
  /// The addresses, besides the seeds, that the constants of a matched pattern have led to.
  std::vector<Term> followed;
};

/// One operand of a join: a triple pattern, or else any other pattern.
struct Part {
  const TriplePattern* triple = nullptr;
  const Pattern* pattern = nullptr;
};

/// Shows that each pattern has the same rows that matter on the reachable part as on the whole Web.
/// Each `visit` adds to the scope what has been seen of the variables that all those rows bind.
class AnchorCheck {
 public:
  AnchorCheck(const PreparedQuery& prepared, std::span<const DeadPart> dead_parts,
              const Crawl& crawl, eval::Budget& budget)
      : prepared_(prepared),
        facts_(prepared.facts),
        dead_(dead_parts),
        crawl_(crawl),
        budget_(budget) {
    budget_.spend(crawl.seeds.size());
    for (const Term seed : crawl.seeds) seeds_.insert(web::address_of(seed, prepared.terms()));
  }

  std::vector<Unanchored> run() && {
    Scope scope{std::vector<Scope::Variable>(prepared_.query.variables.size()), {}};
    visit(*prepared_.query.root, scope);
    for (const Slot& resource : prepared_.query.described) {
      // A constant is described even where the pattern has no solution.
      const bool is_anchored = resource.term ? is_seed(resource.term) : anchors(resource, scope);
      if (!is_anchored && prepared_.can_describe(resource)) found_.push_back({resource.span});
    }
    return std::move(found_);
  }

 private:
  void visit(const Pattern& pattern, Scope& scope) {
    budget_.spend(1 + scope.variables.size() / 16);
    if (facts_.of(pattern).is_empty()) return;
    narrow(facts_.of(pattern), scope);
    pattern.visit([&](const auto& node) { visit(node, pattern, scope); });
  }

  static void narrow(const RowFacts& rows, Scope& scope) {
    for (const auto& [var, kinds] : rows.entries()) {
      if (!may_be(kinds, kind::unbound)) scope.variables[var].kinds &= kinds;
    }
  }

  void visit(const Bgp&, const Pattern& pattern, Scope& scope) { visit_parts(pattern, scope); }
  void visit(const Join&, const Pattern& pattern, Scope& scope) { visit_parts(pattern, scope); }

  static void list_parts(const Pattern& pattern, std::vector<Part>& parts) {
    if (const auto* bgp = pattern.as<Bgp>()) {
      for (const TriplePattern& triple : bgp->triples) parts.push_back({&triple});
    } else if (const auto* join = pattern.as<Join>()) {
      for (const PatternPtr& operand : join->operands) list_parts(*operand, parts);
    } else {
      parts.push_back({nullptr, &pattern});
    }
  }

  /// Takes the parts in any order in which each has an anchor.
  void visit_parts(const Pattern& pattern, Scope& scope) {
    std::vector<Part> parts;
    list_parts(pattern, parts);
    while (!parts.empty()) {
      budget_.spend(parts.size());
      std::vector<Part> waiting;
      for (const Part& part : parts) {
        if (parts.size() == 1 || !try_part(part, scope)) waiting.push_back(part);
      }
      if (waiting.size() == parts.size()) {
        const auto first = likeliest_start(waiting);
        visit_part(*first, scope);
        waiting.erase(first);
      }
      parts = std::move(waiting);
    }
  }

  /// A part whose subject no other part leads to, so that the others may be anchored by it.
  std::vector<Part>::const_iterator likeliest_start(const std::vector<Part>& parts) const {
    std::vector<bool> is_object(prepared_.query.variables.size());
    for (const Part& part : parts) {
      const Slot* object = ends_of(part).second;
      if (object != nullptr && object->is_variable()) is_object[object->var] = true;
    }
    const auto start = std::ranges::find_if(parts, [&](const Part& part) {
      const Slot* from = ends_of(part).first;
      return from == nullptr || !from->is_variable() || !is_object[from->var];
    });
    return start != parts.end() ? start : parts.begin();
  }

  static std::pair<const Slot*, const Slot*> ends_of(const Part& part) {
    if (part.triple != nullptr) return {&part.triple->subject, &part.triple->object};
    if (const auto* path = part.pattern->as<Path>()) return {&path->subject, &path->object};
    return {};
  }

  bool try_part(const Part& part, Scope& scope) {
    if (part.triple != nullptr) {
      const bool is_anchored = has_anchor(*part.triple, scope);
      if (is_anchored) visit_part(part, scope);
      return is_anchored;
    }
    const std::size_t before = found_.size();
    Scope tried = scope;
    visit_part(part, tried);
    if (found_.size() == before) scope = std::move(tried);
    const bool is_anchored = found_.size() == before;
    found_.resize(before);
    return is_anchored;
  }

  void visit_part(const Part& part, Scope& scope) {
    if (part.pattern != nullptr) {
      visit(*part.pattern, scope);
      return;
    }
    const TriplePattern& triple = *part.triple;
    if (!has_anchor(triple, scope)) found_.push_back({triple.span, within_});
    see(triple.subject, Seen::as_node, scope);
    see(triple.predicate, Seen::looked_up, scope);
    see(triple.object, Seen::as_node, scope);
    for (const Term term : {triple.subject.term, triple.predicate.term, triple.object.term}) {
      if (crawl_.criterion == Criterion::match && term.is_iri() && !is_looked_up(term, scope)) {
        scope.followed.push_back(web::address_of(term, prepared_.terms()));
      }
    }
  }

  static void see(const Slot& slot, Seen seen, Scope& scope) {
    if (slot.is_variable()) see(slot.var, seen, scope);
  }

  static void see(VarId var, Seen seen, Scope& scope) {
    scope.variables[var].seen = std::max(scope.variables[var].seen, seen);
  }

  bool is_seed(Term term) const {
    return term.is_iri() && seeds_.contains(web::address_of(term, prepared_.terms()));
  }

  bool is_looked_up(Term term, const Scope& scope) const {
    if (!term.is_iri()) return term.is_literal();
    const Term address = web::address_of(term, prepared_.terms());
    budget_.spend(scope.followed.size() / 16);
    return seeds_.contains(address) || std::ranges::count(scope.followed, address) > 0;
  }

  /// Whether the traversal has every triple with this subject.
  bool anchors(const Slot& slot, const Scope& scope) const {
    if (slot.term) return is_looked_up(slot.term, scope);
    // A quoted triple may be a subject, and has no document.
    return scope.variables[slot.var].seen != Seen::nothing &&
           prepared_.query.version != Version::star;
  }

  Kinds kinds_at(const Slot& slot, const Scope& scope) const {
    return slot.term ? kinds_of_constant(prepared_.query, slot.term)
                     : scope.variables[slot.var].kinds;
  }

  bool is_listed_at_object(Term predicate) const {
    return crawl_.convention == Convention::both && predicate &&
           predicate.text() != vocabulary::rdf_type &&
           std::ranges::count(prepared_.query.stand_ins, predicate) == 0;
  }

  bool has_anchor(const TriplePattern& triple, const Scope& scope) const {
    const Kinds listed = is_listed_at_object(triple.predicate.term) ? kind::resource : kind::blank;
    return anchors(triple.subject, scope) ||
           (anchors(triple.object, scope) && must_be(kinds_at(triple.object, scope), listed));
  }

  void visit(const Path& path, const Pattern& pattern, Scope& scope) {
    const bool stays_put = may_be_empty(path.path);
    const auto starts_at = [&](const Slot& start, const Slot& end, bool forward) {
      // Between two variables, a path of no steps matches only the nodes that are known.
      const bool is_node = start.is_variable() && scope.variables[start.var].seen == Seen::as_node;
      const bool needs_node = stays_put && start.is_variable() && end.is_variable();
      if (!anchors(start, scope) || (needs_node && !is_node)) return false;
      const std::optional<bool> ends_at_resource =
          follow(path.path, forward, must_be(kinds_at(start, scope), kind::resource));
      if (ends_at_resource == true && end.is_variable()) {
        scope.variables[end.var].kinds &= subjects_in(prepared_.query.version);
      }
      return ends_at_resource.has_value();
    };
    if (!starts_at(path.subject, path.object, true) &&
        !starts_at(path.object, path.subject, false)) {
      found_.push_back({pattern.span, within_});
    }
    const Seen seen =
        stays_put && (path.subject.term || path.object.term) ? Seen::looked_up : Seen::as_node;
    see(path.subject, seen, scope);
    see(path.object, seen, scope);
  }

  /// Nothing if a step may be missed; otherwise whether the path surely ends at a resource.
  std::optional<bool> follow(const PathExpr& path, bool forward, bool at_resource) const {
    budget_.spend();
    switch (path.op) {
      case PathOp::link:
      case PathOp::negated:
        if (forward) return false;
        return at_resource && is_listed_at_object(path) ? std::optional(true) : std::nullopt;
      case PathOp::inverse: return follow(path.parts.front(), !forward, at_resource);
      case PathOp::sequence: {
        std::optional<bool> at = at_resource;
        for (std::size_t step = 0; at && step < path.parts.size(); ++step) {
          at = follow(path.parts[forward ? step : path.parts.size() - 1 - step], forward, *at);
        }
        return at;
      }
      default: return follow_any(path, forward, at_resource);
    }
  }

  std::optional<bool> follow_any(const PathExpr& path, bool forward, bool at_resource) const {
    const bool repeats = path.op == PathOp::zero_or_more || path.op == PathOp::one_or_more;
    bool ends_at_resource = at_resource || !may_be_empty(path);
    for (const PathExpr& part : path.parts) {
      std::optional<bool> at = follow(part, forward, at_resource);
      if (repeats && at_resource && at == false) at = follow(part, forward, false);
      if (!at) return std::nullopt;
      ends_at_resource = ends_at_resource && *at;
    }
    return ends_at_resource;
  }

  bool is_listed_at_object(const PathExpr& step) const {
    if (step.op == PathOp::link) return is_listed_at_object(step.iri);
    return crawl_.convention == Convention::both &&
           std::ranges::count(step.excluded, vocabulary::rdf_type, &Term::text) > 0;
  }

  void visit(const Values& values, const Pattern&, Scope& scope) {
    budget_.spend(values.cells.size());
    for (std::size_t column = 0; column < values.variables.size(); ++column) {
      bool are_looked_up = true;
      for (std::size_t at = column; at < values.cells.size(); at += values.variables.size()) {
        are_looked_up = are_looked_up && is_looked_up(values.cells[at], scope);
      }
      if (are_looked_up) see(values.variables[column].var, Seen::looked_up, scope);
    }
  }

  void visit(const Union& node, const Pattern&, Scope& scope) {
    std::optional<Scope> common;
    for (const PatternPtr& branch : node.branches) {
      Scope own = scope;
      if (!visit_inner(*branch, own)) continue;
      if (!common) common = own;
      for (std::size_t var = 0; var < own.variables.size(); ++var) {
        common->variables[var].seen =
            std::min(common->variables[var].seen, own.variables[var].seen);
      }
    }
    for (VarId var = 0; common && var < scope.variables.size(); ++var) {
      see(var, common->variables[var].seen, scope);
    }
  }

  /// False for a part that never matches.
  bool visit_inner(const Pattern& part, Scope& scope) {
    if (facts_.rules_out(part) || std::ranges::count(dead_, part.id, &DeadPart::body) > 0)
      return false;
    const Pattern* outer = std::exchange(within_, &part);
    visit(part, scope);
    within_ = outer;
    return true;
  }

  /// For a body that is tried on each row: all its matches matter, whatever comes above.
  static Scope seen_from(const RowFacts& rows, const Scope& scope) {
    Scope inner{std::vector<Scope::Variable>(scope.variables.size()), scope.followed};
    for (const auto& entry : rows.entries()) {
      if (rows.always_bound(entry.var)) inner.variables[entry.var] = scope.variables[entry.var];
    }
    return inner;
  }

  void visit_tests(const Pattern& pattern, const RowFacts& rows, const Scope& scope) {
    for_each_expression(pattern, [&](const Expr& root) {
      walk(root, [&](const Expr& part) {
        if (!part.pattern) return;
        Scope inner = seen_from(rows, scope);
        visit_inner(*part.pattern, inner);
      });
    });
  }

  void visit(const LeftJoin& node, const Pattern& pattern, Scope& scope) {
    visit(*node.left, scope);
    const RowFacts both = RowFacts::joined(facts_.of(*node.left), facts_.of(*node.right));
    RowFacts kept = both;
    for (const Expr& condition : node.conditions) {
      KindEvaluator(prepared_.logic, prepared_.query.dialect)
          .restrict(condition, kind::true_value, kept);
    }
    Scope inner = seen_from(facts_.of(*node.left), scope);
    narrow(kept, inner);
    if (visit_inner(*node.right, inner)) visit_tests(pattern, both, inner);
  }

  void visit(const Minus& node, const Pattern&, Scope& scope) {
    visit(*node.left, scope);
    const RowFacts& left = facts_.of(*node.left);
    const auto is_shared = [&](const auto& entry) { return !left.never_bound(entry.var); };
    if (std::ranges::none_of(facts_.of(*node.right).entries(), is_shared)) return;
    Scope inner = seen_from(left, scope);
    visit_inner(*node.right, inner);
  }

  void visit(const Filter& filter, const Pattern& pattern, Scope& scope) {
    const auto accepts = [&](Term term) { return is_looked_up(term, scope); };
    for (const auto& entry : facts_.of(pattern).entries()) {
      budget_.spend(filter.conditions.size());
      const auto pins_it = [&](const Expr& one) { return pins(one, entry.var, accepts); };
      if (std::ranges::any_of(filter.conditions, pins_it)) see(entry.var, Seen::looked_up, scope);
    }
    visit_input(*filter.input, pattern, scope);
  }

  void visit(const Extend& node, const Pattern& pattern, Scope& scope) {
    visit_input(*node.input, pattern, scope);
    const RowFacts& input = facts_.of(*node.input);
    const Expr& value = node.expression;
    if (!input.never_bound(node.target.var)) return;
    if (value.op == Op::variable && input.always_bound(value.var)) {
      see(node.target.var, scope.variables[value.var].seen, scope);
    } else if (value.op == Op::constant && is_looked_up(value.term, scope)) {
      see(node.target.var, Seen::looked_up, scope);
    }
  }

  /// A group needs all its rows, so only its keys say which rows matter.
  void visit(const Group& group, const Pattern& pattern, Scope& scope) {
    Scope inner{std::vector<Scope::Variable>(scope.variables.size()), scope.followed};
    std::vector<const GroupKey*> keys;
    for (const GroupKey& key : group.keys) {
      const Expr& value = key.expression;
      if (value.op != Op::variable || !facts_.of(*group.input).always_bound(value.var)) continue;
      inner.variables[value.var] = scope.variables[key.result];
      keys.push_back(&key);
    }
    visit_input(*group.input, pattern, inner);
    for (const GroupKey* key : keys)
      see(key->result, inner.variables[key->expression.var].seen, scope);
  }

  /// A row that does not matter itself can still push another out.
  void visit(const Slice& slice, const Pattern& pattern, Scope& scope) {
    Scope inner{std::vector<Scope::Variable>(scope.variables.size()), scope.followed};
    visit(*slice.input, inner);
    for (const auto& entry : facts_.of(pattern).entries()) {
      see(entry.var, inner.variables[entry.var].seen, scope);
    }
  }

  void visit(const Project& node, const Pattern&, Scope& scope) { visit(*node.input, scope); }
  void visit(const Distinct& node, const Pattern&, Scope& scope) { visit(*node.input, scope); }
  void visit(const Labels& node, const Pattern&, Scope& scope) { visit(*node.input, scope); }
  void visit(const OrderBy& node, const Pattern& pattern, Scope& scope) {
    visit_input(*node.input, pattern, scope);
  }
  void visit(const Graph&, const Pattern& pattern, Scope&) {
    found_.push_back({pattern.span, within_});
  }

  void visit_input(const Pattern& input, const Pattern& pattern, Scope& scope) {
    visit(input, scope);
    visit_tests(pattern, facts_.of(input), scope);
  }

  const PreparedQuery& prepared_;
  const Facts& facts_;
  std::span<const DeadPart> dead_;
  const Crawl& crawl_;
  eval::Budget& budget_;
  std::unordered_set<Term> seeds_;
  const Pattern* within_ = nullptr;
  std::vector<Unanchored> found_;
};

}  // namespace

std::vector<Unanchored> find_unanchored(const PreparedQuery& prepared,
                                        std::span<const DeadPart> dead_parts, const Crawl& crawl,
                                        eval::Budget& budget) {
  return AnchorCheck(prepared, dead_parts, crawl, budget).run();
}

}  // namespace sparqlens::analysis
