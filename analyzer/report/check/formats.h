#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "analyzer/engine/document.h"
#include "analyzer/report/check/tally.h"
#include "analyzer/report/terminal.h"

// The output formats of `check` (docs/check.md).
namespace sparqlens::report {

/// A report is the opening, an entry for each query, and the closing.
class Format {
 public:
  virtual ~Format() = default;

  virtual std::string opening() const { return {}; }
  virtual std::string entry(const engine::Document& document, const engine::DocumentQuery& query,
                            bool latin1) = 0;
  virtual std::string closing(const Tally& /*tally*/) const { return {}; }
};

std::unique_ptr<Format> text_format(Style style);
std::unique_ptr<Format> verbose_format(Style style);
std::unique_ptr<Format> concise_format(Style style);
std::unique_ptr<Format> json_format(bool one_a_line, bool witnesses);
std::unique_ptr<Format> github_format();
std::unique_ptr<Format> sarif_format(std::string_view version);

}  // namespace sparqlens::report
