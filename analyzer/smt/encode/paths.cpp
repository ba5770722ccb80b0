#include <algorithm>
#include <set>
#include <utility>

#include "analyzer/smt/encode/encoder.h"

namespace sparqlens::smt {

namespace {

bool are_same(const PathExpr& left, const PathExpr& right) {
  return left.op == right.op && left.iri == right.iri && left.excluded == right.excluded &&
         std::ranges::equal(left.parts, right.parts, are_same);
}

}  // namespace

Rows Encoder::rows_of(const Path& path, const Pattern& pattern, const Scope& scope,
                      const Bindings& given) {
  Anchors anchors{&pattern, {}};
  for (const Slot* end : {&path.subject, &path.object}) {
    const Node substituted =
        end->is_variable() && scope.outer ? scope.outer->find(end->var) : Node();
    if (substituted) anchors.terms.push_back(substituted);
    if (!end->is_variable()) anchors.terms.push_back(constant(end->term));
  }
  std::vector<Walk> found;
  if (scope.trial != 0) {
    const Node from = stand_in(path.subject, scope, given);
    const Node to = stand_in(path.object, scope, given);
    found.push_back({connects(path.path, from, to, anchors, scope), from, to});
  } else {
    const Node from = wanted(path.subject, scope, given);
    found = walks(path.path, from, wanted(path.object, scope, given), anchors, scope);
  }

  Rows result;
  for (const Walk& walk : found) {
    Row row{walk.holds, {}};
    for (const auto& [end, term] : {std::pair(&path.subject, walk.from), {&path.object, walk.to}}) {
      if (!end->is_variable()) row.holds = row.holds & same(term, constant(end->term));
      bind(row, *end, term, scope);
    }
    result.push_back(switched(std::move(row), pattern.span, scope, &pattern));
  }
  return result;
}

/// Holds between two nodes that one or more of these steps connect.
FactRelation Encoder::reach_relation(const PathExpr& step) {
  const auto known = std::ranges::find_if(
      repeated_steps_, [&](const PathExpr* other) { return are_same(*other, step); });
  const auto number = static_cast<std::uint32_t>(known - repeated_steps_.begin());
  if (known == repeated_steps_.end()) repeated_steps_.push_back(&step);
  return {"reaches", number};
}

Node Encoder::avoids(const PathExpr& path, Node predicate) {
  std::vector<Node> differs;
  differs.reserve(path.excluded.size());
  for (const Term excluded : path.excluded) {
    differs.push_back(~same(predicate, constant(excluded)));
  }
  return formulas_.all(differs);
}

/// Whether a path of no steps matches a term that is in no triple. It does at a constant end, and
/// some engines let it wherever the term is known.
Node Encoder::stays_unstored(Node term, const Anchors& anchors, const Scope& scope) {
  const Path& path = *anchors.path->as<Path>();
  Node is_anchor = formulas_.truth(false);
  for (const Node anchor : anchors.terms) is_anchor = is_anchor | same(term, anchor);
  const bool is_simple = path.path.parts.size() == 1 && path.path.parts[0].parts.empty();
  if (is_simple && !(path.subject.is_variable() && path.object.is_variable())) {
    return same(term, constant(path.subject.term ? path.subject.term : path.object.term));
  }
  const Node is_lenient =
      formulas_.call({.name = "lenient", .index = anchors.path->id}, {scope.context, term});
  return is_bound(term) & choose(formulas_.replayable(), is_anchor, is_lenient);
}

Node Encoder::connects(const PathExpr& path, Node from, Node to, const Anchors& anchors,
                       const Scope& scope) {
  const auto stored = [&](Node subject, Node predicate, Node object) {
    return triple(scope.world, scope.graph, subject, predicate, object);
  };
  const auto stays = [&] {
    const Node predicate = unknown(scope, &path, 0, "any");
    const Node other = unknown(scope, &path, 1, "node");
    return same(from, to) & (stays_unstored(from, anchors, scope) | stored(other, predicate, from) |
                             stored(from, predicate, other));
  };
  std::vector<Node> parts;
  switch (path.op) {
    case PathOp::link: return stored(from, constant(path.iri), to);
    case PathOp::inverse: return connects(path.parts[0], to, from, anchors, scope);
    case PathOp::negated: {
      const Node predicate = unknown(scope, &path, 0, "other");
      return stored(from, predicate, to) & avoids(path, predicate);
    }
    case PathOp::sequence:
      for (const PathExpr& part : path.parts) {
        const Node next = &part == &path.parts.back() ? to : unknown(scope, &part, 4, "via");
        parts.push_back(connects(part, from, next, anchors, scope));
        from = next;
      }
      return formulas_.all(parts);
    case PathOp::alternative:
      for (const PathExpr& part : path.parts) {
        parts.push_back(connects(part, from, to, anchors, scope));
      }
      return formulas_.any(parts);
    case PathOp::zero_or_one: return connects(path.parts[0], from, to, anchors, scope) | stays();
    case PathOp::zero_or_more: return repeats(path, from, to, anchors, scope) | stays();
    case PathOp::one_or_more: return repeats(path, from, to, anchors, scope);
  }
  return {};
}

/// One step; or a first and a last one, with nothing, a step or any number of steps between them.
Node Encoder::repeats(const PathExpr& path, Node from, Node to, const Anchors& anchors,
                      const Scope& scope) {
  const PathExpr& step = path.parts[0];
  const auto takes = [&](std::uint32_t number, Node begin, Node end) {
    return connects(step, begin, end, anchors, nested(scope, &path, number));
  };
  const Node second = unknown(scope, &path, 2, "via");
  const Node last_but_one = unknown(scope, &path, 3, "via");
  const Node reaches = fact(reach_relation(step), scope.world, {scope.graph, second, last_but_one});
  const Node middle = same(second, last_but_one) | takes(1, second, last_but_one) |
                      (reaches & ~formulas_.replayable());
  const Node longer = takes(0, from, second) & middle & takes(2, last_but_one, to);
  return choose(choice(scope, &path), longer, takes(0, from, to));
}

/// An end that is not empty is a term that the walks should have there.
std::vector<Encoder::Walk> Encoder::walks(const PathExpr& path, Node from, Node to,
                                          const Anchors& anchors, const Scope& scope) {
  std::vector<Walk> found;
  const auto add = [&](const std::vector<Walk>& more) {
    for (const Walk& walk : more) {
      if (found.size() < most_instances && can_match(from, walk.from) && can_match(to, walk.to)) {
        found.push_back(walk);
      }
    }
  };
  switch (path.op) {
    case PathOp::link:
    case PathOp::negated: add(steps(path, scope)); break;
    case PathOp::inverse:
      found = walks(path.parts[0], to, from, anchors, scope);
      for (Walk& walk : found) std::swap(walk.from, walk.to);
      break;
    case PathOp::sequence:
      found = walks(path.parts[0], from, {}, anchors, scope);
      for (const PathExpr& part : std::span(path.parts).subspan(1)) {
        const Node end = &part == &path.parts.back() ? to : Node();
        for (const Walk& first : std::exchange(found, {})) {
          for (const Walk& next : walks(part, first.to, end, anchors, scope)) {
            if (found.size() >= most_instances) break;
            found.push_back(
                {first.holds & same(first.to, next.from) & next.holds, first.from, next.to});
          }
        }
      }
      break;
    case PathOp::alternative:
      for (const PathExpr& part : path.parts) add(walks(part, from, to, anchors, scope));
      break;
    case PathOp::zero_or_one:
      add(empty_walks(from ? from : to, anchors, scope));
      add(walks(path.parts[0], from, to, anchors, scope));
      break;
    case PathOp::zero_or_more: add(empty_walks(from ? from : to, anchors, scope)); [[fallthrough]];
    case PathOp::one_or_more: add(repeated_walks(path, from, to, anchors, scope)); break;
  }
  return found;
}

std::vector<Encoder::Walk> Encoder::steps(const PathExpr& path, const Scope& scope) {
  const Node link = path.op == PathOp::link ? constant(path.iri) : Node();
  std::vector<Walk> found;
  for (const Node stored : support_->facts(triple_relation, scope.world)) {
    const std::span<const Node> quad = stored->args;
    if (!can_match(scope.graph, quad[0]) || !can_match(link, quad[2])) continue;
    const Node holds = triple(scope.world, scope.graph, quad[1], link ? link : quad[2], quad[3]);
    found.push_back({holds & avoids(path, quad[2]), quad[1], quad[3]});
  }
  return found;
}

std::vector<Encoder::Walk> Encoder::empty_walks(Node term, const Anchors& anchors,
                                                const Scope& scope) {
  std::vector<Walk> found;
  if (term) found.push_back({stays_unstored(term, anchors, scope), term, term});
  std::set<std::uint32_t> met;
  for (const Walk& step : steps({.op = PathOp::negated}, scope)) {
    for (const Node end : {step.from, step.to}) {
      if (can_match(term, end) && met.insert(support_->model().element(end)).second) {
        found.push_back({step.holds, end, end});
      }
    }
  }
  return found;
}

std::vector<Encoder::Walk> Encoder::repeated_walks(const PathExpr& path, Node from, Node to,
                                                   const Anchors& anchors, const Scope& scope) {
  const FactRelation reach = reach_relation(path.parts[0]);
  const auto legs_from = [&](Node start) {
    std::vector<Walk> legs = walks(path.parts[0], start, {}, anchors, scope);
    for (const Node stored : support_->facts(reach, scope.world)) {
      const std::span<const Node> ends = stored->args;
      if (!can_match(scope.graph, ends[0]) || !can_match(start, ends[1])) continue;
      legs.push_back({fact(reach, scope.world, {scope.graph, ends[1], ends[2]}), ends[1], ends[2]});
    }
    return legs;
  };
  Model& model = support_->model();
  std::set<std::pair<std::uint32_t, std::uint32_t>> met;
  std::vector<Walk> found;
  const auto add = [&](const Walk& walk) {
    // A walk that the model rules out must not keep another between the same ends away.
    if (model.rules_out(walk.holds) ||
        met.emplace(model.element(walk.from), model.element(walk.to)).second) {
      found.push_back(walk);
    }
  };
  for (const Walk& leg : legs_from(from)) add(leg);
  for (std::size_t at = 0; at < found.size() && found.size() < 2 * most_instances; ++at) {
    const Walk first = found[at];
    if (model.rules_out(first.holds)) continue;
    for (const Walk& next : legs_from(first.to)) {
      add({first.holds & same(first.to, next.from) & next.holds, first.from, next.to});
    }
  }
  std::erase_if(found, [&](const Walk& walk) { return !can_match(to, walk.to); });
  return found;
}

}  // namespace sparqlens::smt
