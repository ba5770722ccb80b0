#include "analyzer/analysis/structure/structure.h"

#include <algorithm>
#include <iterator>
#include <map>
#include <unordered_map>

#include "analyzer/algebra/walk.h"
#include "analyzer/text/characters.h"

namespace sparqlens::analysis {
namespace {

/// In the order of AggregateOp.

std::string_view feature_of(PathOp op) {
  switch (op) {
    case PathOp::link: break;
    case PathOp::inverse: return "path-inverse";
    case PathOp::sequence: return "path-sequence";
    case PathOp::alternative: return "path-alternative";
    case PathOp::zero_or_more: return "path-zero-or-more";
    case PathOp::one_or_more: return "path-one-or-more";
    case PathOp::zero_or_one: return "path-zero-or-one";
    case PathOp::negated: return "path-negated";
  }
  return {};
}

class Surveyor {
 public:
  Surveyor(const Query& query, std::string_view text) : query_(query), text_(text) {}

  Structure run() {
    walk(query_, [&](const Pattern& pattern) {
      pattern.visit([&](const auto& node) { note(node, pattern.span); });
    });
    walk_expressions(query_, [&](const Expr& expression) {
      if (expression.op == Op::exists) add("exists");
      if (expression.op == Op::not_exists) add("not-exists");
    });
    if (has_subquery()) add("subquery");
    std::ranges::sort(features_);
    return {edges_.size(), features_, shape_of(static_cast<std::uint32_t>(nodes_.size()), edges_)};
  }

 private:
  void add(std::string_view feature) {
    if (!feature.empty() && std::ranges::count(features_, feature) == 0) {
      features_.push_back(feature);
    }
  }

  std::string_view source(Span span) const {
    return text_.substr(std::min<std::size_t>(span.begin, text_.size()), span.end - span.begin);
  }

  bool has_subquery() const {
    const bool projects = query_.form == Form::select || query_.form == Form::describe;
    return projections_ > (projects ? 1U : 0U);
  }

  void note(const Bgp& bgp, Span /*span*/) {
    for (const TriplePattern& triple : bgp.triples) {
      if (triple.span != bgp.triples.front().span) add("join");
      note_edge(triple.subject, triple.object, triple.span);
    }
  }

  void note(const Path& path, Span span) {
    note(path.path);
    note_edge(path.subject, path.object, span);
  }

  void note(const PathExpr& path) {
    add(feature_of(path.op));
    for (const PathExpr& part : path.parts) note(part);
  }

  /// The steps of one path are joined too, but are written as one pattern.
  void note(const Join& join, Span /*span*/) {
    const auto place = [](const PatternPtr& operand) {
      const Bgp* bgp = operand->as<Bgp>();
      return bgp != nullptr && !bgp->triples.empty() ? bgp->triples.front().span : operand->span;
    };
    for (const PatternPtr& operand : join.operands) {
      if (place(operand) != place(join.operands.front())) add("join");
    }
  }

  void note(const Union& /*node*/, Span /*span*/) { add("union"); }
  void note(const Minus& /*node*/, Span /*span*/) { add("minus"); }
  void note(const Values& /*node*/, Span /*span*/) { add("values"); }
  void note(const Labels& /*node*/, Span /*span*/) { add("service"); }
  void note(const OrderBy& /*node*/, Span /*span*/) { add("order-by"); }
  void note(const Project& /*node*/, Span /*span*/) { ++projections_; }
  void note(const Filter& filter, Span /*span*/) {
    note(filter.conditions, filter.having ? "having" : "filter");
  }
  void note(const Graph& graph, Span /*span*/) { add(graph.service ? "service" : "graph"); }
  void note(const Distinct& node, Span /*span*/) { add(node.reduced ? "reduced" : "distinct"); }

  void note(const LeftJoin& join, Span /*span*/) {
    add("optional");
    note(join.conditions, "filter");
  }

  /// The conditions that match a triple term have no place in the text.
  void note(const std::vector<Expr>& conditions, std::string_view feature) {
    const auto is_written = [](const Expr& condition) { return !condition.span.empty(); };
    if (std::ranges::any_of(conditions, is_written)) add(feature);
  }

  /// AS in a SELECT clause is not counted.
  void note(const Extend& /*node*/, Span span) {
    if (same_ignoring_case(first_word(source(span)), "bind")) add("bind");
  }

  void note(const Group& group, Span /*span*/) {
    if (!group.keys.empty()) add("group-by");
    for (const Aggregate& each : group.aggregates) {
      add(about(each.op).feature);
    }
  }

  void note(const Slice& slice, Span /*span*/) {
    if (slice.limit) add("limit");
    if (slice.offset > 0) add("offset");
  }

  bool has_origin(const Slot& slot, Variable::Origin origin) const {
    return slot.is_variable() && query_.variables[slot.var].origin == origin;
  }

  bool is_step(const Slot& slot) const { return has_origin(slot, Variable::Origin::path_step); }

  /// The algebra cuts a sequence path into steps, which share the span of the whole. Its two ends
  /// make one edge again.
  void note_edge(const Slot& subject, const Slot& object, Span span) {
    if (!is_step(subject) && !is_step(object)) return add_edge(subject, object, span);
    add(feature_of(PathOp::sequence));
    if (is_step(subject) && is_step(object)) return;
    const Slot& end = is_step(subject) ? object : subject;
    const auto [other, is_first] = open_paths_.try_emplace(span, &end);
    if (is_first) return;
    add_edge(*other->second, end, span);
    open_paths_.erase(other);
  }

  void add_edge(const Slot& one, const Slot& other, Span span) {
    const std::uint32_t from = node_of(one);
    edges_.emplace_back(from, node_of(other));
    // The algebra shows an outer `^` only by swapping the ends, so it is sought between them.
    const std::string_view written = source(span);
    for (std::size_t at = written.find('^'); at != npos; at = written.find('^', at + 1)) {
      if (written.substr(at).starts_with("^^")) {
        ++at;
        continue;
      }
      const auto offset = static_cast<std::uint32_t>(span.begin + at);
      const Span caret{offset, offset + 1};
      if (!one.span.contains(caret) && !other.span.contains(caret))
        add(feature_of(PathOp::inverse));
    }
  }

  std::uint32_t node_of(const Slot& slot) {
    if (slot.term.is_triple() || has_origin(slot, Variable::Origin::triple_term))
      add("triple-term");
    const std::uint64_t key = slot.is_variable() ? std::uint64_t{slot.var} << 1U
                                                 : std::uint64_t{slot.term.id()} << 1U | 1U;
    const auto unused = static_cast<std::uint32_t>(nodes_.size());
    return nodes_.try_emplace(key, unused).first->second;
  }

  const Query& query_;
  std::string_view text_;
  std::vector<std::string_view> features_;
  std::size_t projections_ = 0;
  std::unordered_map<std::uint64_t, std::uint32_t> nodes_;
  std::vector<Edge> edges_;
  std::map<Span, const Slot*> open_paths_;
};

}  // namespace

Structure structure_of(const Query& query, std::string_view text) {
  return Surveyor(query, text).run();
}

bool is_aggregate_feature(std::string_view feature) {
  return std::ranges::count(aggregate_operators(), feature, &AggregateOperator::feature) > 0;
}

bool is_path_feature(std::string_view feature) { return feature.starts_with("path-"); }

}  // namespace sparqlens::analysis
