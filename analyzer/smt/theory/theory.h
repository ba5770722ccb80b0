#pragma once

#include <array>
#include <map>
#include <unordered_map>
#include <vector>

#include "analyzer/smt/model/model.h"
#include "analyzer/smt/theory/calculator.h"

namespace sparqlens::smt {

/// An effective boolean value; an error where neither holds.
struct Truth {
  Node yes, no;
};

/// The operators and functions. Each application is a symbol that is free but for the axioms
/// added here; docs/solver.md says why each of them holds.
class Theory {
 public:
  Theory(Formulas& formulas, Calculator& calculator);

  /// For an operator that fails if an argument does and whose result the arguments determine.
  /// Of the comparisons it takes `equal`, `less` and `less_equal`. `type` is a cast's target.
  Node apply(Op op, std::vector<Node> args, Term type = {});
  /// The same as the query's engine may do it, given what the standard has.
  Node on_engine(Op op, std::span<const Node> args, Node standard);
  Truth on_engine(Op op, std::span<const Node> args, Truth standard);
  Node now();
  Truth truth(Node term);
  Node term(Truth truth);
  Node constant(Term term) { return formulas_.constant(term); }
  Node integer(int value) { return constant(terms().integer(value)); }
  TermPool& terms() const { return calculator_.terms(); }
  /// The place of a number, string, boolean or date in its order.
  Node value(Node term);
  /// For reading a model: a term's value and whether it is NaN, without adding any axiom.
  Node posed_value(Node term);
  Node posed_nan(Node term);

  /// Adds the axioms of the operations and constants that are mentioned so far. To be called
  /// before each check.
  void complete();
  /// Where the model gives constant arguments to an operation that bears on the terms in `used`
  /// (by node id), adds its result as an axiom. False if the model agrees with all of them.
  bool refine(Model& model, std::vector<bool> used);

 private:
  /// What is said of constants only once some axiom reads it.
  enum class Attribute : std::uint8_t {
    value,
    order,
    nan,
    length,
    letter_case,
    datatype,
    parts,
    count
  };

  /// How two terms stand in their order. At most one holds.
  struct Order {
    Node before, after, level;
    /// The standard orders every such pair, or one of the two is NaN.
    Node defined;
    Node has_nan;
  };

  struct Implication {
    Node premise, conclusion;
  };

  /// A test of a text against a constant.
  struct Test {
    Op op;
    std::string_view needle;
    Node holds;
  };

  void use(Attribute attribute) { is_used_[static_cast<std::size_t>(attribute)] = true; }
  void require(Node formula) { formulas_.require(formula); }
  void in_replay(Node formula) { require(implies(formulas_.replayable(), formula)); }
  void ordinarily(Node formula) { require(implies(formulas_.ordinary(), formula)); }
  Node is_true(Node term) const { return same(term, true_); }
  Node is_false(Node term) const { return same(term, false_); }
  Node string(std::string_view text) { return constant(terms().string(text)); }
  Node operation(Op op, std::span<const Node> args, Term type = {});
  Node seen(Node term);
  void describe_constants();
  void describe(Node constant, Attribute attribute);
  void add_axioms(Node call);
  void add_signature(Node call, std::span<const Node> args);
  void add_datatype(Node call);
  Node known_result(Node call, std::span<const Term> args);
  bool settle(Node call, std::span<const Node> constants);

  // departures.cpp
  Node departed_result(Op op, std::span<const Node> args, Kinds gives, std::uint32_t index,
                       Node key);
  Node could_compare(Op op, Node left, Node right);

  // triples.cpp
  void describe_parts(Node constant);
  void add_triple(Node call);
  void add_triple_part(Node call);
  void add_direction(Node call);
  void add_triple_comparison(Node call);

  // values.cpp
  Node has_value_of(Node call, Term result);
  void describe_value(Node constant);
  void describe_order(Node constant);
  Node is_nan(Node term);

  Node round_together(Node left, Node right);
  void hold_back(Node premise, Node conclusion);
  bool refine_numbers(Model& model);
  Order order(Node left, Node right);
  void add_comparison(Node call, Node left, Node right);
  std::vector<Node> comparison_axioms(Node call, Node left, Node right);
  void add_arithmetic(Node call, Node left, Node right);
  void add_linear_result(Node call, Node left, Node right, Node numbers);
  void add_unary_arithmetic(Node call, Node operand);
  void add_date_field(Node call, Node moment);
  void add_cast(Node call, Node operand);
  void add_negation(Node call, Node operand);

  // strings.cpp
  void describe_text(Node constant, Attribute attribute);
  Node text(Node term) { return apply(Op::str, {term}); }
  Node length(Node text);
  Node has_letters(Node text, Op mapping);
  void add_str(Node call);
  void add_lang(Node call);
  void add_case_mapping(Node call, Node operand);
  void add_concat(Node call, std::span<const Node> parts);
  void add_substring(Node call, std::span<const Node> args);
  void add_text_test(Node call, Node haystack, Node needle);
  void add_regex(Node call, std::span<const Node> args);
  void add_language_range(Node call, Node tag, Node range);
  void relate(Node subject, const Test& test);

  Formulas& formulas_;
  Calculator& calculator_;
  Node true_, false_;
  std::array<bool, static_cast<std::size_t>(Attribute::count)> is_used_{};
  std::array<std::size_t, static_cast<std::size_t>(Attribute::count)> described_count_{};
  /// Those that the axioms mention.
  std::vector<Node> operations_, constants_;
  /// By the id of an operation: how often a model has been wrong about it.
  std::unordered_map<std::uint32_t, int> corrections_;
  /// Axioms on integers and on rounding are costly to Z3, and wait until a model needs them.
  std::vector<Node> unchecked_integers_;
  std::vector<Implication> held_back_;
  std::vector<Term> cast_targets_, date_types_;
  std::map<std::string_view, Node> ordered_strings_;
  /// By the id of the text that is tested.
  std::unordered_map<std::uint32_t, std::vector<Test>> tests_;
};

/// The IRI that has a text. Unlike the function IRI, it gives every IRI back as it is.
inline const Symbol iri_of_text{.name = "iri-of-text",
                                .sort = Sort::term,
                                .role = SymbolRole::operation,
                                .kinds = kind::iri | kind::unbound,
                                .op = Op::iri};

/// The position of a term in a list, to which it is added if need be.
std::uint32_t position_in(std::vector<Term>& list, Term term);

}  // namespace sparqlens::smt
