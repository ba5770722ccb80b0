#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/algebra/query.h"

namespace sparqlens::analysis {

/// Which IRIs of a triple that matches a pattern are followed: all, or those where the pattern has
/// a variable.
enum class Criterion : std::uint8_t { match, match_variables };
inline constexpr Criterion every_criterion[] = {Criterion::match, Criterion::match_variables};

/// Where publishers put a triple: in its subject's document, or in its object's too.
enum class Convention : std::uint8_t { subjects, both };
inline constexpr Convention every_convention[] = {Convention::subjects, Convention::both};

/// The names that flags and the report use.
std::string_view name_of(Criterion criterion);
std::string_view name_of(Convention convention);

struct Options {
  Logic logic = Logic::standard;
  /// The user's seeds, as absolute IRIs. Nothing stands for some nonempty set in the classes, and
  /// for the IRIs of the query's patterns in completeness.
  std::optional<std::vector<std::string>> seeds;
  /// Whether to decide completeness, and under which criterion.
  bool completeness = false;
  Criterion criterion = Criterion::match;
  /// Multiplies the step budget of the search and of the solver.
  std::uint32_t effort = 1;
  /// If set, the problems posed to the solver are appended in SMT-LIB.
  std::string* smt_transcript = nullptr;
  /// For tests: searches for a witness even after a proof, and throws Contradiction if there is
  /// one.
  bool doubts_proofs = false;
};

/// A proof and a witness to the contrary.
class Contradiction : public std::logic_error {
 public:
  explicit Contradiction(std::string_view rule)
      : std::logic_error("a witness refutes the proof by the rule " + std::string(rule)) {}
};

}  // namespace sparqlens::analysis
