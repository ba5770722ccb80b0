#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/project/document.h"
#include "analyzer/report/terminal.h"

// The output formats of `check` (docs/check.md).
namespace sparqlens::report {

/// What a whole run has met.
struct Tally {
  std::size_t files = 0, queries = 0;
  /// By severity.
  std::array<std::size_t, 3> findings{};
  /// One message for each file that could not be checked.
  std::vector<std::string> troubles;
};

/// A report is the opening, the nonempty entries with separators between them, and the closing.
class Format {
 public:
  virtual ~Format() = default;

  virtual std::string opening() const { return {}; }
  /// Safe to call from several threads at once.
  virtual std::string entry(const project::Document& document, bool latin1) const = 0;
  virtual std::string_view separator() const { return {}; }
  virtual std::string closing(const Tally& /*tally*/) const { return {}; }
};

std::unique_ptr<Format> text_format(Style style);
std::unique_ptr<Format> concise_format(Style style);
std::unique_ptr<Format> json_format(bool one_a_line, bool witnesses);
std::unique_ptr<Format> github_format();
std::unique_ptr<Format> sarif_format(std::string_view version);

}  // namespace sparqlens::report
