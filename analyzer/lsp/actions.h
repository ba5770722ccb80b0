#pragma once

#include <string_view>
#include <vector>

#include "analyzer/lsp/examined_file.h"

namespace sparqlens::lsp {

inline constexpr std::string_view quick_fix_kind = "quickfix";
inline constexpr std::string_view fix_all_kind = "source.fixAll.sparqlens";

struct Action {
  std::string_view kind;
  rules::Fix fix;
  /// Null for fix-all.
  const rules::Diagnostic* finding = nullptr;
};

/// The fixes on the lines of the span, since editors ask from wherever the cursor is, and then
/// fix-all. Only those within one of the kinds, if any are given.
std::vector<Action> actions_at(const ExaminedFile& file, Span span,
                               const std::vector<std::string_view>& kinds);

}  // namespace sparqlens::lsp
