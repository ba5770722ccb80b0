#pragma once

#include <string>
#include <vector>

#include "analyzer/smt/model/valuation.h"

namespace sparqlens::smt {

/// A new value for one unknown.
struct Move {
  std::size_t unknown;
  Term value;

  bool operator==(const Move&) const = default;
};

/// Suggests moves that may make a condition hold, by running its operations backwards. Each is
/// only a guess: the search tries them out.
class Proposer {
 public:
  /// Each `variant` takes other samples of regular expressions.
  Proposer(Valuation& valuation, unsigned variant) : valuation_(valuation), variant_(variant) {}

  std::vector<Move> for_condition(const Literal& condition);
  /// Values that are close to the one that an unknown has, or equal to it without being it.
  std::vector<Move> near(std::size_t unknown);

 private:
  TermPool& terms() const { return valuation_.terms(); }
  Term value(Node term) { return valuation_.value(term); }
  Term apply(Op op, std::initializer_list<Term> args) {
    return valuation_.calculator().apply(op, args);
  }

  // proposer.cpp
  void want(Node term, Term wanted);
  void want_kinds(Node term, Kinds kinds);
  void want_other(Node term);
  void invert(Node call, Term wanted);
  void invert_comparison(Node call, Term wanted);
  void invert_arithmetic(Node call, Term wanted);
  void invert_date_field(Node call, Term wanted);
  void invert_datatype(Node call, Term wanted);
  std::vector<Term> neighbours(Term term, Term current);
  std::vector<Term> equal_values(Term term);

  // proposer_text.cpp
  std::string text_of(Node term);
  void want_text(Node term, std::string_view text);
  void invert_text(Node call, Term wanted);
  void invert_str(Node operand, std::string_view text);
  void invert_length(Node operand, Term wanted);
  void invert_case_mapping(Node call, Term wanted);
  void invert_concat(Node call, Term wanted);
  void invert_part(Node call, Term wanted);
  void invert_search(Node call, bool should_hold);
  void invert_regex(Node call, bool should_hold);
  void invert_language_range(Node call, bool should_hold);
  void embed(Node haystack, const std::string& needle);
  std::vector<std::string> samples(Node pattern, Node flags);

  Valuation& valuation_;
  unsigned variant_;
  std::vector<Move> moves_;
  std::size_t attempts_ = 0;
};

}  // namespace sparqlens::smt
