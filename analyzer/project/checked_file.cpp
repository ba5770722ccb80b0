#include "analyzer/project/checked_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "analyzer/platform/input.h"
#include "analyzer/project/baseline.h"
#include "analyzer/sources/kinds.h"
#include "analyzer/sources/recognition.h"

namespace sparqlens::project {
namespace {

bool offers_a_fix(const engine::Document& document) {
  return std::ranges::any_of(document.queries(), [](const engine::DocumentQuery& query) {
    return std::ranges::any_of(query.examination.diagnostics, [](const rules::Diagnostic& finding) {
      return finding.fix.has_value();
    });
  });
}

}  // namespace

CheckedFile::CheckedFile(const Input& file, std::optional<engine::Fixes> fixes) : input(file) {
  try {
    examine(fixes);
  } catch (const std::runtime_error& error) {
    trouble = error.what();
  } catch (const std::exception& error) {
    trouble = fmt::format("cannot check {}: {}", input.name, error.what());
  }
}

void CheckedFile::examine(std::optional<engine::Fixes> fixes) {
  bytes = platform::read_bytes(input.path);
  if (!input.is_named &&
      (!sources::is_worth_reading(input.path, bytes) || Baseline::is_one(bytes))) {
    bytes = std::string();
    return;
  }
  decoded = decode_text(fixes ? std::string(bytes) : std::move(bytes));
  document.emplace(input.name, decoded.text, input.config->settings);
  missed.later_queries = document->later_queries();
  missed.seems_to_hold_query = document->queries().empty() && missed.later_queries == 0 &&
                               input.config->has_preset() &&
                               sources::seems_to_hold_query(decoded.text);
  if (fixes && offers_a_fix(*document)) fix(*fixes);
}

void CheckedFile::fix(engine::Fixes fixes) {
  engine::FixedText result =
      engine::fix_text(input.name, decoded.text, input.config->settings, fixes);
  if (result.text == decoded.text) return;
  std::optional<std::string> encoded = encoded_like(result.text, bytes);
  if (!encoded) {
    trouble = fmt::format("cannot fix {} and keep its encoding; save it as UTF-8", input.name);
    return;
  }
  fixed = std::move(result);
  fixed_bytes = std::move(*encoded);
  document.emplace(input.name, fixed.text, input.config->settings);
}

void CheckedFile::forget_fixes() {
  document.emplace(input.name, decoded.text, input.config->settings);
  fixed = {};
}

}  // namespace sparqlens::project
