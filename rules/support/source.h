#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "rules/support/lint.h"
#include "rules/support/rule.h"

namespace sparqlens::rules {

/// One text as the rules see it, and the place for their findings.
class Source {
 public:
  Source(std::string_view text, const syntax::Parsed& parsed, const LintOptions& options,
         std::vector<Diagnostic>& findings)
      : text(text), parsed(parsed), options(options), findings_(findings) {}

  const std::string_view text;
  const syntax::Parsed& parsed;
  const LintOptions& options;

  /// The finding has the rule's severity, which the caller may lower. It stays in place until the
  /// next one is reported.
  Diagnostic& report(const Rule& rule, Span span, std::string message, std::string help);

  std::string_view source(Span span) const;
  /// The source on one line, shortened, between backticks.
  std::string quote(Span span) const;

  bool is_template() const { return !options.surroundings.holes.empty(); }
  /// Whether a hole of a template overlaps the span or borders on it.
  bool touches_hole(Span span) const;

 protected:
  /// The number of the finding that was reported last.
  std::uint32_t last_number() const { return static_cast<std::uint32_t>(findings_.size()); }

 private:
  std::vector<Diagnostic>& findings_;
};

}  // namespace sparqlens::rules
