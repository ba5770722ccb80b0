#include "analyzer/syntax/lower/findings.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace sparqlens::syntax {

namespace {

constexpr std::size_t max_errors = 20;

bool takes(Dialect dialect, Vendor vendor) {
  const bool both = vendor == Vendor::virtuoso_and_blazegraph;
  switch (dialect) {
    case Dialect::blazegraph:
    case Dialect::wikidata: return both || vendor == Vendor::blazegraph;
    case Dialect::virtuoso:
    case Dialect::dbpedia: return both || vendor == Vendor::virtuoso;
    case Dialect::automatic: return true;
    default: return false;
  }
}

}  // namespace

void Findings::error(SyntaxError error) {
  if (errors_.size() < max_errors &&
      std::ranges::count(errors_, error.span, &SyntaxError::span) == 0) {
    errors_.push_back(std::move(error));
  }
}

void Findings::error(Span span, std::string message, std::string help) {
  error({SyntaxError::Kind::syntax, span, std::move(message), std::move(help)});
}

void Findings::remark(Remark::Kind kind, Span span, std::string_view detail) {
  remarks_.push_back({kind, span, std::string(detail)});
}

bool Findings::accept(Vendor vendor, Span span, std::string_view construct) {
  if (!takes(dialect_, vendor)) return false;
  remark(Remark::Kind::vendor_syntax, span, construct);
  return true;
}

void Findings::require(Vendor vendor, Span span, std::string_view construct,
                       std::string_view help) {
  if (accept(vendor, span, construct)) return;
  error(span, fmt::format("{} is not standard SPARQL", construct), std::string(help));
}

std::vector<SyntaxError> Findings::take_errors() {
  std::ranges::sort(errors_, {}, &SyntaxError::span);
  return std::exchange(errors_, {});
}

std::vector<Remark> Findings::take_remarks() {
  const auto key = [](const Remark& r) { return std::tie(r.span, r.kind, r.detail); };
  std::ranges::sort(remarks_, {}, key);
  remarks_.erase(std::ranges::unique(remarks_, {}, key).begin(), remarks_.end());
  return std::exchange(remarks_, {});
}

}  // namespace sparqlens::syntax
