#pragma once

#include <cstdint>
#include <vector>

#include "analyzer/algebra/query.h"

namespace sparqlens::project {

/// Whether a hole stands for the term, or for a part of it.
bool has_hole(Term term);
/// Whether not even its kind is known.
bool is_any_term(Term term);

/// The constants of a query's expressions that holes stand for. The query must outlive it.
class HoleTerms {
 public:
  /// Adds to the query the variables that `widen` needs.
  explicit HoleTerms(Query& query);

  bool empty() const { return places_.empty(); }
  /// Whether one stands for a whole condition, which may read any variable.
  bool has_condition() const;

  /// Gives each a value that suits its place, so that the query is likely to have a result.
  void choose_values();
  /// Makes each an unknown value of its kind.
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
  Expr call(Op op, Span span, Expr argument);

  Query& query_;
  std::vector<Place> places_;
  std::vector<Shared> shared_;
};

}  // namespace sparqlens::project
