#include "analyzer/analysis/proof.h"

#include "analyzer/algebra/query.h"

namespace sparqlens::analysis {

std::optional<Proof> Proof::admit(const Ground& rule, const Query& query) {
  if (!query.opaque.empty()) return std::nullopt;
  return Proof(&rule);
}

std::optional<Proof> Proof::admit(const Ground& rule, const Query& first, const Query& second) {
  if (first.has_omissions || second.has_omissions || !admit(rule, first)) return std::nullopt;
  return admit(rule, second);
}

}  // namespace sparqlens::analysis
