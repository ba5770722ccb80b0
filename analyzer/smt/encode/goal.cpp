#include "analyzer/smt/encode/goal.h"

#include <array>

#include "analyzer/algebra/walk.h"

namespace sparqlens::smt {

namespace {

/// Adds the patterns from `pattern` down to `part`; false, adding none, if it is not below.
bool find_path(const Pattern& pattern, const Pattern* part, std::vector<const Pattern*>& path) {
  path.push_back(&pattern);
  bool found = &pattern == part;
  const auto search = [&](const Pattern& inner) { found = found || find_path(inner, part, path); };
  for_each_operand(pattern, search);
  for_each_expression(pattern, [&](const Expr& root) {
    walk(root, [&](const Expr& expression) {
      if (expression.pattern) search(*expression.pattern);
    });
  });
  if (!found) path.pop_back();
  return found;
}

bool is_operand_of(const Pattern& parent, const Pattern* child) {
  bool found = false;
  for_each_operand(parent, [&](const Pattern& operand) { found = found || &operand == child; });
  return found;
}

class GoalEncoder {
 public:
  GoalEncoder(const Problem& problem, Encoder& encoder, Formulas& formulas, bool has_switches)
      : problem_(problem), query_(problem.query), encoder_(encoder), formulas_(formulas) {
    const bool compares = compares_data(problem.goal);
    scope_ = encoder.top_scope(compares ? World::early : World::late);
    scope_.has_switches = has_switches && !compares;
  }

  Node encode() {
    switch (problem_.goal) {
      case Goal::row: return any_result(false);
      case Goal::binding_row: return any_result(true);
      case Goal::lost_row: return lost_result(false);
      case Goal::weakly_lost_row: return lost_result(true);
      case Goal::live_part: return live_part();
      case Goal::missing_row: return missing_result(*problem_.rivalry);
    }
    return {};
  }

 private:
  Row solution(const Scope& scope) { return encoder_.rows(*query_.root, scope, {}).front(); }

  Node unknown(std::uint32_t number, std::string_view name) {
    return encoder_.unknown(scope_, &query_, number, name);
  }

  /// A blank node of the template counts as the same one in every row.
  static Node term_at(const Slot& slot, const Bindings& bindings, Encoder& encoder) {
    if (!slot.is_variable()) return encoder.constant(slot.term);
    const Node term = bindings.find(slot.var);
    return term ? term : encoder.constant({});
  }

  static std::array<Node, 3> built(const TriplePattern& pattern, const Bindings& bindings,
                                   Encoder& encoder) {
    return {term_at(pattern.subject, bindings, encoder),
            term_at(pattern.predicate, bindings, encoder),
            term_at(pattern.object, bindings, encoder)};
  }

  /// That a solution names the resource in a variable of DESCRIBE.
  static Node names(const Query& query, const Bindings& bindings, Node resource, Encoder& encoder) {
    Formulas& formulas = *resource->owner;
    std::vector<Node> cases;
    for (const Slot& slot : query.described) {
      if (slot.is_variable()) cases.push_back(same(term_at(slot, bindings, encoder), resource));
    }
    return formulas.any(cases);
  }

  Node is_listed(const Query& query, Node resource) {
    std::vector<Node> cases;
    for (const Slot& slot : query.described) {
      if (!slot.is_variable()) cases.push_back(same(encoder_.constant(slot.term), resource));
    }
    return formulas_.any(cases);
  }

  Node has_description(Node resource) {
    return triple(scope_.world, scope_.graph, resource, unknown(1, "p"), unknown(2, "o"));
  }

  Node any_result(bool must_bind) {
    const Row row = solution(scope_);
    std::vector<Node> cases;
    switch (query_.form) {
      case Form::ask: return must_bind ? formulas_.truth(false) : row.holds;
      case Form::select:
        if (!must_bind) return row.holds;
        for (const auto& cell : row.bindings.cells()) cases.push_back(is_bound(cell.term));
        break;
      case Form::construct:
        for (const TriplePattern& pattern : query_.construct_template) {
          const auto [subject, predicate, object] = built(pattern, row.bindings, encoder_);
          cases.push_back(implies(encoder_.switch_for(pattern.span, scope_),
                                  is_valid_triple(subject, predicate, object)));
        }
        break;
      case Form::describe: {
        const Node resource = unknown(0, "s");
        return has_description(resource) &
               (is_listed(query_, resource) |
                (row.holds & names(query_, row.bindings, resource, encoder_)));
      }
    }
    return row.holds & formulas_.any(cases);
  }

  /// A row of the result, and the test whether a solution gives it.
  struct Target {
    Node is_given;
    Bindings known;
    std::function<Node(const Bindings&)> comes_from;
  };

  Target selected_row(Node holds, const Bindings& row, bool is_weak) {
    const auto comes_from = [row, is_weak, &formulas = formulas_,
                             &encoder = encoder_](const Bindings& other) {
      std::vector<Node> parts;
      const Bindings columns = merged(row, other);
      for (const auto& cell : columns.cells()) {
        const Node before = term_at({.var = cell.var}, row, encoder);
        const Node stays = same(before, term_at({.var = cell.var}, other, encoder));
        parts.push_back(is_weak ? implies(is_bound(before), stays) : stays);
      }
      return formulas.all(parts);
    };
    return {holds, row, comes_from};
  }

  static Node builds(const Query& query, const Bindings& row, const std::array<Node, 3>& triple,
                     Encoder& encoder) {
    Formulas& formulas = *triple[0]->owner;
    std::vector<Node> cases;
    for (const TriplePattern& pattern : query.construct_template) {
      const auto terms = built(pattern, row, encoder);
      Node is_built = formulas.truth(true);
      for (std::size_t i = 0; i < terms.size(); ++i)
        is_built = is_built & same(terms[i], triple[i]);
      cases.push_back(is_built);
    }
    return formulas.any(cases);
  }

  /// For a form other than SELECT: what `giver` makes of a solution, and whether `rival` does.
  Target built_row(const Row& row, const Query& giver, const Query& rival) {
    if (giver.form == Form::ask) {
      return {row.holds, {}, [always = formulas_.truth(true)](const Bindings&) { return always; }};
    }
    const std::array triple{unknown(0, "s"), unknown(1, "p"), unknown(2, "o")};
    if (giver.form == Form::construct) {
      const Node is_built = row.holds & builds(giver, row.bindings, triple, encoder_);
      return {is_built & is_valid_triple(triple[0], triple[1], triple[2]),
              {},
              [triple, &rival, &encoder = encoder_](const Bindings& other) {
                return builds(rival, other, triple, encoder);
              }};
    }
    const Node resource = triple[0];
    Node is_given = row.holds & names(giver, row.bindings, resource, encoder_);
    is_given = is_given | is_listed(giver, resource);
    is_given = is_given & has_description(resource);
    return {is_given & ~is_listed(rival, resource),
            {},
            [resource, &rival, &encoder = encoder_](const Bindings& other) {
              return names(rival, other, resource, encoder);
            }};
  }

  Node deny(const Pattern& body, const Scope& scope, const Target& target) {
    const auto fits = [comes_from = target.comes_from](const Bindings& other, const Scope&) {
      return comes_from(other);
    };
    return encoder_.deny({.body = &body, .scope = scope, .given = target.known, .fits = fits});
  }

  Node lost_result(bool is_weak) {
    const Row row = solution(scope_);
    const Target lost = query_.form == Form::select ? selected_row(row.holds, row.bindings, is_weak)
                                                    : built_row(row, query_, query_);
    Scope later = scope_;
    later.world = World::late;
    later.mirrors = true;
    // The likeliest source of the same row is the same choices, made again on the larger data.
    const Row successor = solution(later);
    const Node is_kept = successor.holds & lost.comes_from(successor.bindings);
    const Node is_lost = lost.is_given & ~is_kept;
    return is_lost & deny(*query_.root, later, lost);
  }

  static const Pattern& unsliced(const Query& query) {
    const auto* slice = query.root->as<Slice>();
    return slice != nullptr ? *slice->input : *query.root;
  }

  Node missing_result(const Rivalry& rivalry) {
    const Row row = encoder_.rows(unsliced(rivalry.giver), scope_, {}).front();
    if (rivalry.giver.form != Form::select) {
      const Target missing = built_row(row, rivalry.giver, rivalry.rival);
      return missing.is_given & deny(unsliced(rivalry.rival), scope_, missing);
    }
    Bindings renamed;
    Node fills_own_column = formulas_.truth(false);
    for (const auto& [own, theirs] : rivalry.columns) {
      const Node term = own ? row.bindings.find(*own) : Node();
      if (term && theirs) renamed.set(*theirs, term);
      if (term && !theirs) fills_own_column = fills_own_column | is_bound(term);
    }
    const Target missing = selected_row(row.holds, renamed, false);
    return missing.is_given & (fills_own_column | deny(unsliced(rivalry.rival), scope_, missing));
  }

  /// A part is live if a solution of the query passes through a match of it. Above a slice or a
  /// grouping, one solution bears on others, so nothing that lies above is taken into account.
  Node live_part() {
    std::vector<const Pattern*> path;
    if (!find_path(*query_.root, problem_.part, path)) return {};
    std::size_t top = 0;
    bool is_in_exists = false;
    bool is_in_graph = false;
    for (std::size_t at = 0; at + 1 < path.size(); ++at) {
      const bool is_operand = is_operand_of(*path[at], path[at + 1]);
      is_in_exists = is_in_exists || !is_operand;
      is_in_graph = is_in_graph || path[at]->as<Graph>() != nullptr;
      if (!is_operand || !(path[at]->as<Slice>() || path[at]->as<Group>())) continue;
      if (is_in_exists) return {};
      top = at + 1;
      if (is_in_graph) scope_.graph = encoder_.unknown(scope_, &query_, 0, "graph", kind::resource);
    }
    const Pattern& start = *path[top];
    encoder_.focus_on(std::move(path));
    scope_.is_focused = true;
    const Node holds = encoder_.rows(start, scope_, {}).front().holds;
    const Node passes = encoder_.focus_condition();
    return passes ? holds & passes : Node();
  }

  const Problem& problem_;
  const Query& query_;
  Encoder& encoder_;
  Formulas& formulas_;
  Scope scope_;
};

}  // namespace

Node encode_goal(const Problem& problem, Encoder& encoder, Formulas& formulas, bool has_switches) {
  return GoalEncoder(problem, encoder, formulas, has_switches).encode();
}

}  // namespace sparqlens::smt
