#pragma once

#include "analyzer/analysis/analyse.h"
#include "analyzer/engine/examination.h"
#include "analyzer/syntax/parse.h"

// The inside of the engine, which no client includes.

namespace sparqlens::engine {

/// A text on its way through the passes.
struct Workpiece {
  syntax::Parsed parsed;
  /// One for each of `parsed.queries`.
  std::vector<analysis::Analysis> analyses;
  std::vector<rules::Diagnostic> diagnostics;
  /// Of a template: its query before the holes were given a meaning, and what stands for them.
  QueryPtr as_parsed;
  std::span<const sources::StandIn> stand_ins;

  void analyse(const Settings& settings);
  void lint(std::string_view text, const Settings& settings);
  /// Keeps only plain data, in which no stand-in is named.
  Examination finish(std::string_view text, const Settings& settings) &&;
};

Status status_of(syntax::ParseStatus status);
Heading heading_of(const Query& query);

/// An exception becomes the status `internal-error`. A lack of memory is no fault of one query.
template <class Step>
auto guarded(Step step) -> decltype(step()) {
  try {
    return step();
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    return failed_examination(error.what());
  } catch (...) {
    return failed_examination("an exception of unknown type");
  }
}

}  // namespace sparqlens::engine
