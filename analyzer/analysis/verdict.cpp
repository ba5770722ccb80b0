#include "analyzer/analysis/verdict.h"

#include <stdexcept>

#include "analyzer/analysis/grounds.h"

namespace sparqlens::analysis {

Verdict::Verdict() : ground_(&grounds::no_witness) {}

Verdict Verdict::proved(Answer answer, Proof proof, std::vector<Span> spans) {
  return {answer, proof.rule(), std::move(spans)};
}

Verdict Verdict::witnessed(Answer answer, WitnessPtr witness, std::vector<Span> spans) {
  if (!witness) throw std::logic_error("a verdict lacks its witness");
  Verdict verdict(answer, grounds::witness, std::move(spans));
  verdict.witness_ = std::move(witness);
  return verdict;
}

Verdict Verdict::unknown(const Ground& reason, std::string text, std::vector<Span> spans) {
  Verdict verdict(Answer::unknown, reason, std::move(spans));
  verdict.text_ = std::move(text);
  return verdict;
}

bool Verdict::is_witnessed() const { return ground_ == &grounds::witness; }

std::optional<Proof> Verdict::proof() const {
  return is_known() && !is_witnessed() ? std::optional(Proof(ground_)) : std::nullopt;
}

std::string_view name_of(Answer answer) {
  constexpr std::string_view names[] = {"yes", "no", "unknown"};
  return names[static_cast<std::size_t>(answer)];
}

std::string_view name_of(Semantics semantics) {
  constexpr std::string_view names[] = {"full-web", "all", "match", "none", "constant"};
  return names[static_cast<std::size_t>(semantics)];
}

std::string_view name_of(Class value) {
  constexpr std::string_view names[] = {"finite", "eventual", "not-eventual", "unknown"};
  return names[static_cast<std::size_t>(value)];
}

std::string_view name_of(Halts halts) {
  constexpr std::string_view names[] = {"always", "sometimes", "never", "unknown"};
  return names[static_cast<std::size_t>(halts)];
}

}  // namespace sparqlens::analysis
