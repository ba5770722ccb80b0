#include "analyzer/engine/holes/hole_terms.h"

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <utility>

#include "analyzer/algebra/mentions.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/sources/templates/stand_in.h"
#include "analyzer/text/tokens.h"

namespace sparqlens::engine {
namespace {

/// Each shared term makes the tree one deeper.
constexpr std::size_t most_shared = 32;

struct TypedValues {
  std::string_view types, low, high;
};

constexpr TypedValues typed_values[] = {
    {"date", "2000-01-01", "2030-01-01"},
    {"dateTime", "2000-01-01T00:00:00Z", "2030-01-01T00:00:00Z"},
    {"gYear", "2000", "2030"},
    {"boolean", "true", "true"},
    {"integer decimal double float int long nonNegativeInteger positiveInteger", "1", "1000"},
};

bool has_marker(std::string_view text) { return !sources::find_marker(text).empty(); }

static_assert(sources::any_term == any_term_namespace);

bool gives_text(const Expr& expression) { return must_be(about(expression.op).gives, kind::text); }

class TermRewriter {
 public:
  explicit TermRewriter(QueryDraft& query);

  bool empty() const { return places_.empty() && !has_function_; }
  bool has_condition() const;

  void choose_values();
  void widen();

 private:
  enum class Use : std::uint8_t { any, lower_bound, upper_bound, text, condition, listed };

  struct Place {
    Expr* expression;
    Term term;
    Use use;
  };

  /// A term that one filter reads more than once, and the variable that then holds it.
  struct Shared {
    Pattern* filter;
    std::vector<std::size_t> places;
    VarId var;
  };

  static Use use_of(const Expr& parent, std::size_t argument);
  void collect(Expr& expression, Use use);
  void share(Pattern& filter, std::size_t first_place);
  Term value_for(const Place& place) const;
  Expr unknown_for(const Place& place);
  Expr unknown(Span span);
  Expr call(Op op, Span span, Expr argument);
  void allow_empty(Expr& test);

  QueryDraft& query_;
  std::vector<Place> places_;
  std::vector<Shared> shared_;
  /// The IN and NOT IN whose whole list is holes, inner ones first.
  std::vector<Expr*> open_lists_;
  bool has_function_ = false;
};

TermRewriter::TermRewriter(QueryDraft& query) : query_(query) {
  walk(*query.root, [&](Pattern& pattern) {
    const bool is_filter = pattern.as<Filter>() != nullptr;
    const Use use = is_filter || pattern.as<LeftJoin>() != nullptr ? Use::condition : Use::any;
    const std::size_t first = places_.size();
    for_each_expression(pattern, [&](Expr& root) { collect(root, use); });
    if (is_filter) share(pattern, first);
  });
}

TermRewriter::Use TermRewriter::use_of(const Expr& parent, std::size_t argument) {
  const Op op = parent.op;
  if (op == Op::logical_and || op == Op::logical_or || op == Op::logical_not) return Use::condition;
  if (op == Op::if_then_else && argument == 0) return Use::condition;
  if (about(op).is(Operator::ordering)) {
    return (argument == 0) == (op == Op::less || op == Op::less_equal) ? Use::lower_bound
                                                                       : Use::upper_bound;
  }
  if (op == Op::in || op == Op::not_in) return argument == 0 ? Use::any : Use::listed;
  if (about(op).is(Operator::arithmetic)) return Use::lower_bound;
  return about(op).argument(0) == kind::text || op == Op::langmatches ||
                 std::ranges::any_of(parent.args, gives_text)
             ? Use::text
             : Use::any;
}

void TermRewriter::collect(Expr& expression, Use use) {
  if (expression.op == Op::constant && has_hole(expression.term)) {
    places_.push_back({&expression, expression.term, use});
  }
  for (std::size_t i = 0; i < expression.args.size(); ++i) {
    collect(expression.args[i], use_of(expression, i));
  }
  has_function_ |= expression.op == Op::extension && has_hole(expression.term);
  const auto is_open = [](const Expr& member) {
    return member.op == Op::constant && is_any_term(member.term);
  };
  if ((expression.op == Op::in || expression.op == Op::not_in) && expression.args.size() > 1 &&
      std::all_of(expression.args.begin() + 1, expression.args.end(), is_open))
    open_lists_.push_back(&expression);
}

void TermRewriter::share(Pattern& filter, std::size_t first_place) {
  std::map<Term, std::vector<std::size_t>> by_term;
  for (std::size_t i = first_place; i < places_.size(); ++i) {
    // In a list it may be several terms.
    if (places_[i].use != Use::listed || !is_any_term(places_[i].term)) {
      by_term[places_[i].term].push_back(i);
    }
  }
  for (auto& [term, places] : by_term) {
    if (places.size() < 2 || shared_.size() == most_shared) continue;
    shared_.push_back({&filter, std::move(places), static_cast<VarId>(query_.variables.size())});
    query_.variables.push_back({"hole", Variable::Origin::path_step});
  }
}

bool TermRewriter::has_condition() const {
  return has_function_ || std::ranges::any_of(places_, [](const Place& place) {
           return place.use == Use::condition && is_any_term(place.term);
         });
}

Term TermRewriter::value_for(const Place& place) const {
  TermPool& terms = *query_.terms;
  const bool is_high = place.use == Use::upper_bound;
  if (is_any_term(place.term)) {
    if (place.use == Use::condition) return terms.boolean(true);
    if (place.use == Use::text)
      return terms.string(place.term.text().substr(sources::any_term.size()));
    return is_high || place.use == Use::lower_bound ? terms.integer(is_high ? 1000 : 1)
                                                    : place.term;
  }
  if (!place.term.is_literal() || sources::find_marker(place.term.text()) != place.term.text()) {
    return place.term;
  }
  const std::string_view type = place.term.datatype().text();
  for (const TypedValues& values : typed_values) {
    if (type.starts_with(vocabulary::xsd) &&
        is_among(type.substr(vocabulary::xsd.size()), values.types)) {
      return terms.literal(is_high ? values.high : values.low, type);
    }
  }
  return place.term;
}

void TermRewriter::choose_values() {
  // One that also stands in a pattern must be the same in both.
  std::map<Term, Term> values;
  walk(*query_.root, [&](const Pattern& pattern) {
    const auto keep = [&](Term term) { values.emplace(term, term); };
    if (const auto* bgp = pattern.as<Bgp>()) {
      for (const TriplePattern& triple : bgp->triples) {
        for (const Slot* slot : {&triple.subject, &triple.predicate, &triple.object})
          keep(slot->term);
      }
    } else if (const auto* path = pattern.as<Path>()) {
      keep(path->subject.term);
      keep(path->object.term);
    } else if (const auto* table = pattern.as<Values>()) {
      std::ranges::for_each(table->cells, keep);
    }
  });
  for (const Place& place : places_) {
    place.expression->term = values.emplace(place.term, value_for(place)).first->second;
  }
}

Expr TermRewriter::call(Op op, Span span, Expr argument) {
  Expr made{.op = op, .id = query_.expression_count++, .span = span};
  made.args.push_back(std::move(argument));
  return made;
}

Expr TermRewriter::unknown(Span span) {
  const std::uint32_t id = query_.expression_count++;
  return {.op = Op::extension,
          .id = id,
          .span = span,
          .term = query_.terms->iri("urn:sparqlens:hole:" + std::to_string(id))};
}

/// Nothing is in an empty list, not even an error.
void TermRewriter::allow_empty(Expr& test) {
  const Span span = test.span;
  const Op op = test.op == Op::in ? Op::logical_and : Op::logical_or;
  test = call(op, span, std::move(test));
  test.args.push_back(unknown({span.end, span.end}));
}

Expr TermRewriter::unknown_for(const Place& place) {
  const Span span = place.expression->span;
  const Term term = place.term;
  if (is_any_term(term) || term.is_triple() || (term.is_literal() && has_hole(term.datatype()))) {
    return unknown(span);
  }
  Expr text = call(Op::str, span, unknown(span));
  if (term.is_iri()) return call(Op::iri, span, std::move(text));
  if (term.datatype().text() == vocabulary::xsd_string) return text;
  const bool is_tagged = !term.language().empty();
  Expr literal = call(is_tagged ? Op::strlang : Op::strdt, span, std::move(text));
  literal.args.push_back(
      is_tagged ? call(Op::str, span, unknown(span))
                : Expr{.id = query_.expression_count++, .span = span, .term = term.datatype()});
  return literal;
}

void TermRewriter::widen() {
  for (const Place& place : places_) *place.expression = unknown_for(place);
  for (const Shared& shared : shared_) {
    PatternPtr& input = std::get<Filter>(shared.filter->node).input;
    const Span span = input->span;
    Expr value = std::move(*places_[shared.places.front()].expression);
    const Span first_span = value.span;
    for (const std::size_t index : shared.places) {
      Expr& read = *places_[index].expression;
      read = {.op = Op::variable,
              .id = query_.expression_count++,
              .span = read.span,
              .var = shared.var};
    }
    Extend binding{std::move(input), {shared.var, first_span}, std::move(value)};
    input = std::make_unique<Pattern>(Pattern{std::move(binding), span, query_.pattern_count++});
  }
  for (Expr* test : open_lists_) allow_empty(*test);
}

/// In `?s :label ?l . ?l HOLE "word"` the hole may be a predicate of text search, whose subject is
/// a literal. True if there is such a pattern.
bool allow_magic(QueryDraft& query) {
  std::set<VarId> objects;
  std::vector<TriplePattern*> searches;
  walk(*query.root, [&](Pattern& pattern) {
    auto* bgp = std::get_if<Bgp>(&pattern.node);
    if (bgp == nullptr) return;
    for (TriplePattern& triple : bgp->triples) {
      if (triple.object.is_variable()) objects.insert(triple.object.var);
      if (has_hole(triple.predicate.term) && triple.object.term.is_literal())
        searches.push_back(&triple);
    }
  });
  bool found = false;
  for (TriplePattern* triple : searches) {
    if (triple->subject.is_variable() && objects.contains(triple->subject.var))
      found = triple->magic = true;
  }
  return found;
}

}  // namespace

bool has_hole(Term term) {
  if (term.is_triple())
    return has_hole(term.subject()) || has_hole(term.predicate()) || has_hole(term.object());
  return term && (has_marker(term.text()) || has_marker(term.language()) ||
                  (term.is_literal() && has_marker(term.datatype().text())));
}

bool is_any_term(Term term) { return term.is_iri() && term.text().starts_with(sources::any_term); }

HoleTerms fill_hole_terms(const Query& query) {
  QueryDraft marked = query;
  for_each_constant(query, [&](Term constant) {
    for_each_leaf(constant, [&](Term leaf) {
      if (has_hole(leaf)) marked.stand_ins.push_back(leaf);
      if (leaf.is_literal() && has_hole(leaf.datatype()))
        marked.stand_ins.push_back(leaf.datatype());
    });
  });
  std::sort(marked.stand_ins.begin(), marked.stand_ins.end());
  marked.stand_ins.erase(std::unique(marked.stand_ins.begin(), marked.stand_ins.end()),
                         marked.stand_ins.end());
  HoleTerms made{marked, std::move(marked)};
  TermRewriter(made.chosen).choose_values();
  TermRewriter rewriter(made.unknown);
  made.has_any = allow_magic(made.unknown) || !rewriter.empty();
  made.has_condition = rewriter.has_condition();
  rewriter.widen();
  return made;
}

}  // namespace sparqlens::engine
