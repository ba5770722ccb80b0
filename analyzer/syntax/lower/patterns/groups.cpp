#include <fmt/core.h>

#include "analyzer/algebra/modifiers.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/syntax/dialects/vendors.h"
#include "analyzer/syntax/lower/expressions.h"
#include "analyzer/syntax/lower/in_scope.h"
#include "analyzer/syntax/lower/patterns/patterns.h"
#include "analyzer/syntax/lower/patterns/triple_terms.h"
#include "analyzer/syntax/lower/select/select.h"

namespace sparqlens::syntax {

namespace {

/// Section 18.2.2.6. A null pattern is the one with one empty solution, which joins leave out.
class GroupLowering {
 public:
  /// `owner` is the query of which this is the whole pattern, if it is.
  GroupLowering(Context& context, const Node& group, const Node* owner = nullptr)
      : context_(context),
        group_(group),
        owner_(owner),
        nesting_(context.nesting, context.nesting + 1),
        first_label_(context.scope->labels.size()),
        in_scope_(context),
        unscanned_(group.begin()) {
    if (context.nesting > max_nesting) {
      throw OverLimit{group.span, fmt::format("groups are nested more than {} deep", max_nesting)};
    }
  }

  PatternPtr lower() {
    PatternPtr pattern = without_filters();
    if (filters_.empty()) return pattern;
    return context_.pattern(
        Filter{context_.or_empty(std::move(pattern), group_.span), std::move(filters_)},
        group_.span);
  }

 private:
  PatternPtr without_filters() {
    check_dots(context_, group_);
    add_prebound();
    for (const Node& part : group_) {
      if (!part.is_token()) add(part.is(Symbol::Element) ? part.first() : part);
    }
    const auto& labels = context_.scope->labels;
    if (has_label_service_ || owner_ != nullptr) {
      apply_labels({labels.begin() + static_cast<std::ptrdiff_t>(first_label_), labels.end()});
    }
    return take_joined();
  }

  void add(const Node& element) {
    if (element.is(Symbol::Filter)) {
      filters_.push_back(lower_expression(context_, element.first().next()));
      return;
    }
    apply_labels_read_by(element);
    if (element.is(Symbol::Triples)) return lower_triples(context_, element, block_);
    end_block();
    switch (element.symbol) {
      case Symbol::GroupOrUnion: return add_group_or_union(element);
      case Symbol::OptionalGroup: return add_optional(element);
      case Symbol::MinusGroup: return add_minus(element);
      case Symbol::GraphGroup:
      case Symbol::GraphQuads: return add_graph(element);
      case Symbol::ServiceGroup: return add_service(element);
      case Symbol::Bind:
      case Symbol::Let: return add_bind(element);
      case Symbol::Values: return join(lower_values(context_, element));
      case Symbol::SubSelect: return join(lower_subquery(context_, element));
      case Symbol::Include: return add_include(element);
      case Symbol::Lateral: return add_lateral(element);
      case Symbol::Exists: return add_bare_exists(element);
      case Symbol::Unfold: return add_unfold(element);
      default:
        context_.findings.require(Extension::virtuoso_grammar, element.span, "QUAD MAP");
        return join(nested(*element.find(Symbol::Group)));
    }
  }

  void add_prebound() {
    const Span nowhere{group_.span.begin, group_.span.begin};
    for (const VarId var : context_.prebound_in(owner_ != nullptr ? *owner_ : group_))
      block_.triples.push_back(binding_triple(context_, {var, nowhere}));
  }

  void add_group_or_union(const Node& element) {
    if (const Node* options = element.find(Symbol::OptionList))
      return add_transitive(element, *options);
    if (element.find(Symbol::UNION) == nullptr) return join(nested(element.first()));
    Union made;
    for (const Node& branch : element) {
      if (branch.is_token()) continue;
      PatternPtr pattern = body(branch);
      const bool spans_clause = pattern->as<LeftJoin>() != nullptr ||
                                pattern->as<Minus>() != nullptr || pattern->as<Extend>() != nullptr;
      if (!spans_clause) pattern->span = branch.span;
      made.branches.push_back(std::move(pattern));
    }
    join(context_.pattern(std::move(made), element.span));
  }

  /// Virtuoso repeats the subquery, so its rows are not those that the text says.
  void add_transitive(const Node& element, const Node& options) {
    const Slot name{context_.terms().iri("urn:sparqlens:transitive"), 0, options.span};
    add_vendor_service(name, element.first(), false, element.span);
    lower_option_outputs(context_, options, block_);
  }

  void add_optional(const Node& element) {
    PatternPtr left = take_input(element.span);
    const Node& group = element.first().next();
    GroupLowering inside(context_, group);
    PatternPtr right = context_.or_empty(inside.without_filters(), group.span);
    join(context_.pattern(LeftJoin{std::move(left), std::move(right), std::move(inside.filters_)},
                          element.span));
  }

  void add_minus(const Node& element) {
    PatternPtr left = take_input(element.span);
    PatternPtr right = lower_test_group(context_, element.first().next());
    join(context_.pattern(Minus{std::move(left), std::move(right)}, element.span));
  }

  void add_graph(const Node& element) {
    const Node& name = element.first().next();
    join(context_.pattern(Graph{context_.slot(name), body(name.next())}, element.span));
  }

  void add_service(const Node& element) {
    const bool silent = element.find(Symbol::SILENT) != nullptr;
    const Node& name = endpoint_of(element);
    const Node& group = name.next();
    const Slot endpoint = context_.slot(name);
    const std::string_view iri = endpoint.term ? endpoint.term.text() : "";
    if (iri == vocabulary::label_service && is_label_request(group)) {
      context_.findings.remark(Remark::Kind::label_service, element.span);
      const auto bindings = lower_label_service(context_, group, joined_);
      context_.scope->labels.insert(context_.scope->labels.end(), bindings.begin(), bindings.end());
      has_label_service_ = true;
      label_span_ = element.span;
    } else if (is_vendor_service(iri)) {
      add_vendor_service(endpoint, group, silent, element.span);
    } else {
      join(context_.pattern(Graph{endpoint, body(group), true, silent}, element.span));
    }
  }

  void add_vendor_service(const Slot& name, const Node& group, bool silent, Span span) {
    const Override computed(context_.magic, true);
    GroupLowering inside(context_, group);
    for (const Node& output : implied_outputs(name)) {
      inside.block_.triples.push_back(
          binding_triple(context_, {context_.variable(output.name()), name.span}));
    }
    join(context_.pattern(
        Graph{name, context_.or_empty(inside.lower(), group.span), true, silent, true}, span));
  }

  void add_bind(const Node& element) {
    const bool is_let = element.is(Symbol::Let);
    const Node& target =
        is_let ? *element.find(Symbol::VAR) : element.find(Symbol::Alias)->last_token();
    if (is_let) {
      context_.findings.require(Extension::let, element.first().span, "LET",
                                "write `BIND(... AS ?name)`");
    } else if (const Node* quoted = matched_quote(context_, element)) {
      bind_quoted_variables(element, *quoted);
    } else {
      check_bind_target(element, target);
    }
    const Override in_bind(context_.in_bind, true);
    PatternPtr input = take_input(element.span);
    Expr value = lower_expression(context_, *element.find(Symbol::Expression));
    join(context_.pattern(Extend{std::move(input), context_.use(target), std::move(value)},
                          element.span));
  }

  const InScope& scope_before(const Node& element) {
    for (; unscanned_->end() != element.end(); ++unscanned_) in_scope_.add(*unscanned_);
    return in_scope_;
  }

  /// The engine takes those that are still free from the quoted triples of the data.
  void bind_quoted_variables(const Node& bind, const Node& quoted) {
    for (const Node& token : quoted.subtree()) {
      if (token.is(Symbol::VAR) && !scope_before(bind).contains(token.name()))
        block_.triples.push_back(binding_triple(context_, context_.use(token)));
    }
  }

  void add_lateral(const Node& element) {
    context_.findings.require(Extension::lateral, element.first().span, "LATERAL");
    const Node& group = element.first().next();
    check_lateral_scope(context_, group, scope_before(element));
    PatternPtr left = take_input(element.span);
    join(lateral_join(context_, std::move(left), body(group), element.span));
  }

  /// Unlike a filter, it sees only what stands before it.
  void add_bare_exists(const Node& element) {
    context_.findings.require(Extension::bare_exists, element.first().span, "EXISTS without FILTER",
                              "write FILTER before it");
    Filter filter{take_input(element.span)};
    filter.conditions.push_back(lower_expression(context_, element));
    join(context_.pattern(std::move(filter), element.span));
  }

  /// It gives a row for each member of a list, so neither the values nor the rows are known.
  void add_unfold(const Node& element) {
    const bool is_unfold = element.first().is(Symbol::UNFOLD);
    const std::string_view name = is_unfold ? "UNFOLD" : "UNNEST";
    context_.findings.require(is_unfold ? Extension::unfold : Extension::unnest,
                              element.first().span, name);
    context_.make_opaque(element.span, name);
    const Node& list = *element.find(Symbol::Expression);
    const auto member = [&] {
      return unknown_call(context_, name, element.span, lower_expression(context_, list));
    };
    Filter has_members{take_input(element.span)};
    has_members.conditions.push_back(member());
    PatternPtr pattern = context_.pattern(std::move(has_members), element.span);
    for (const Node* target :
         {&element.find(Symbol::Alias)->last_token(), element.find(Symbol::VAR)}) {
      if (target == nullptr) continue;
      context_.findings.spend(element.span, list.size);
      pattern = context_.pattern(Extend{std::move(pattern), context_.use(*target), member()},
                                 element.span);
    }
    join(std::move(pattern));
  }

  void check_bind_target(const Node& bind, const Node& target) {
    if (!scope_before(bind).contains(target.name()) ||
        context_.findings.accept(Extension::reused_variable, target.span,
                                 "BIND to a variable that is already in use")) {
      return;
    }
    context_.findings.error(
        target.span, fmt::format("BIND cannot set {}, which this group already uses", target.text),
        "bind a new variable, or move the BIND above the patterns that use this one");
  }

  void add_include(const Node& element) {
    context_.findings.require(Extension::named_subquery, element.span, "INCLUDE",
                              "write the subquery here");
    const Node& name = element.last_token();
    const auto named = context_.named_subqueries.find(name.text);
    if (named == context_.named_subqueries.end()) {
      context_.findings.error(
          name.span, fmt::format("no subquery is named {}", name.text),
          fmt::format("define it before WHERE: `WITH {{ SELECT ... }} AS {}`", name.text));
      return;
    }
    context_.findings.spend(element.span, named->second->size);
    join(lower_subquery(context_, *named->second));
  }

  /// The real service runs last, but before whatever reads one of its labels.
  void apply_labels_read_by(const Node& element) {
    const auto& labels = context_.scope->labels;
    for (; next_label_ < labels.size(); ++next_label_) {
      context_.findings.spend(element.span, 1);
      unread_labels_.emplace(labels[next_label_].label.var, labels[next_label_]);
    }
    if (unread_labels_.empty()) return;
    context_.findings.spend(element.span, element.size / 16);
    const NameMap<VarId>& variables = context_.scope->variables;
    std::vector<LabelBinding> read;
    for (const Node& token : element.subtree()) {
      const auto known = token.is(Symbol::VAR) ? variables.find(token.name()) : variables.end();
      if (known == variables.end()) continue;
      const auto label = unread_labels_.find(known->second);
      if (label == unread_labels_.end()) continue;
      read.push_back(label->second);
      unread_labels_.erase(label);
    }
    apply_labels(std::move(read));
  }

  void apply_labels(std::vector<LabelBinding> bindings) {
    if (bindings.empty()) return;
    const std::string& parameters = context_.scope->label_parameters;
    context_.findings.spend(group_.span, bindings.size() + parameters.size());
    const Span span = has_label_service_ ? label_span_ : group_.span;
    PatternPtr input = take_input(span);
    join(context_.pattern(Labels{std::move(input), std::move(bindings), parameters}, span));
  }

  PatternPtr nested(const Node& group) { return GroupLowering(context_, group).lower(); }
  PatternPtr body(const Node& group) { return context_.or_empty(nested(group), group.span); }

  void join(PatternPtr pattern) {
    if (pattern) joined_.push_back(std::move(pattern));
  }

  void end_block() {
    const std::size_t first = joined_.size();
    if (!block_.triples.empty()) {
      Span span = block_.triples.front().span;
      for (const TriplePattern& triple : block_.triples) span = cover(span, triple.span);
      join(context_.pattern(Bgp{std::move(block_.triples)}, span));
    }
    for (PatternPtr& path : block_.paths) join(std::move(path));
    if (!block_.open_terms.empty() && joined_.size() > first)
      join(match_triple_terms(context_, take_from(first), block_.open_terms));
    for (Expr& condition : block_.conditions) filters_.push_back(std::move(condition));
    block_ = {};
  }

  /// All that came before, as one pattern.
  PatternPtr take_joined() {
    end_block();
    return joined_.empty() ? nullptr : take_from(0);
  }

  PatternPtr take_from(std::size_t first) {
    Join taken;
    std::move(joined_.begin() + static_cast<std::ptrdiff_t>(first), joined_.end(),
              std::back_inserter(taken.operands));
    joined_.resize(first);
    if (taken.operands.size() == 1) return std::move(taken.operands.front());
    Span span = taken.operands.front()->span;
    for (const PatternPtr& operand : taken.operands) span = cover(span, operand->span);
    return context_.pattern(std::move(taken), span);
  }

  PatternPtr take_input(Span clause) {
    return context_.or_empty(take_joined(), {clause.begin, clause.begin});
  }

  Context& context_;
  const Node& group_;
  const Node* owner_;
  Override<std::size_t> nesting_;

  std::vector<PatternPtr> joined_;
  Block block_;
  std::vector<Expr> filters_;

  /// The labels of the scope from this one on come from this group or from those inside it.
  std::size_t first_label_;
  std::size_t next_label_ = first_label_;
  tsl::robin_map<VarId, LabelBinding> unread_labels_;
  bool has_label_service_ = false;
  Span label_span_;

  /// Filled only as far as a BIND asks.
  InScope in_scope_;
  Node::Iterator unscanned_;
};

}  // namespace

PatternPtr lower_where(Context& context, const Node& group, const Node& owner) {
  PatternPtr pattern = context.or_empty(GroupLowering(context, group, &owner).lower(), group.span);
  if (modifiers_of(*pattern).body == pattern.get()) return pattern;
  Join alone;
  alone.operands.push_back(std::move(pattern));
  return context.pattern(std::move(alone), group.span);
}

PatternPtr lower_test_group(Context& context, const Node& group) {
  const Override outside_bind(context.in_bind, false);
  const Override own_labels(context.scope->labels, {});
  return context.or_empty(GroupLowering(context, group).lower(), group.span);
}

}  // namespace sparqlens::syntax
