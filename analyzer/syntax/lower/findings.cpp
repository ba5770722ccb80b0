#include "analyzer/syntax/lower/findings.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "analyzer/text/characters.h"

namespace sparqlens::syntax {

namespace {

constexpr std::size_t max_errors = 20;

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

bool Findings::accept(Extension extension, Span span, std::string_view construct) {
  if (!takes(extension)) return false;
  remark(Remark::Kind::vendor_syntax, span, construct);
  return true;
}

void Findings::require(Extension extension, Span span, std::string_view construct,
                       std::string_view help) {
  if (accept(extension, span, construct)) return;
  error(span, fmt::format("{} is not standard SPARQL", construct), std::string(help));
}

void Findings::require_function(const Node& keyword, Span call) {
  if (engine_.has_function(keyword.text))
    return remark(Remark::Kind::vendor_syntax, call, to_upper(keyword.text));
  error(keyword.span, fmt::format("{} is not standard SPARQL", to_upper(keyword.text)));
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
