#include "analyzer/smt/theory/calculator.h"

namespace sparqlens::smt {

namespace {

constexpr std::uint64_t steps_per_effort = 200000;
/// Repeated doubling would otherwise fill the memory.
constexpr std::size_t longest_argument = 100000;
constexpr std::size_t bytes_per_step = 64;

}  // namespace

Calculator::Calculator(const Query& query, std::uint32_t effort)
    : query_(query), budget_(steps_per_effort * effort) {}

eval::Computed Calculator::compute(Op op, std::span<const Term> args, Term type) {
  for (const Term argument : args) {
    // Each operator that comes here fails if an argument does.
    if (!argument) return {{}, eval::certain};
    if (argument.is_arbitrary() || argument.text().size() > longest_argument) {
      return {terms().arbitrary(), {}};
    }
    budget_.spend(argument.text().size() / bytes_per_step);
  }
  return eval::compute(query_, Logic::standard, op, args, type, budget_);
}

}  // namespace sparqlens::smt
