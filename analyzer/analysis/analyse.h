#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/algebra/query.h"
#include "analyzer/analysis/facts/facts.h"
#include "analyzer/analysis/verdict.h"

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
};

/// A part that can never match where it stands. Parts inside it are not listed again.
struct DeadPart {
  enum class Role : std::uint8_t { union_branch, optional, minus, exists, not_exists };

  Role role;
  const Pattern* body;
  /// The branch, or the whole OPTIONAL, MINUS or EXISTS clause.
  Span span;
  /// The parts that clash.
  std::vector<Span> core;
};

/// Whether traversal gives the result of the whole Web, on every Web that keeps a convention.
struct Completeness {
  /// Its spans are the patterns that lack an anchor, and its witness has a `web()`.
  Verdict verdict;
  /// Further seeds with which the query is proved complete; empty if none are known to help.
  std::vector<Term> missing_seeds;
};

struct Reachability {
  Criterion criterion = Criterion::match;
  /// Where the traversal starts.
  std::vector<Term> seeds;
  std::array<Completeness, std::size(every_convention)> conventions;

  const Completeness& under(Convention convention) const {
    return conventions[static_cast<std::size_t>(convention)];
  }
};

/// Points into the query, which must outlive it.
struct Analysis {
  Facts facts;
  std::vector<std::string_view> fragments;
  std::vector<std::string_view> assumptions;
  Verdict satisfiable, nontrivially_satisfiable, monotonic, weakly_monotonic;
  std::array<Computability, std::size(every_semantics)> computability;
  /// Only if `Options::completeness` asks for it.
  std::optional<Reachability> complete;
  /// Empty for an unsatisfiable query.
  std::vector<DeadPart> dead_parts;
  bool used_solver = false;

  const Computability& under(Semantics semantics) const {
    return computability[static_cast<std::size_t>(semantics)];
  }
};

/// The outcome depends on the query and the options alone.
Analysis analyse(const Query& query, const Options& options = {});

}  // namespace sparqlens::analysis
