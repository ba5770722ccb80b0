#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "analyzer/engine/document.h"
#include "analyzer/engine/fixes.h"
#include "analyzer/project/glance.h"
#include "analyzer/text/encoding.h"

namespace sparqlens::project {

/// A file that has been read, perhaps fixed in memory, and examined. It writes nothing, so several
/// can be made at once.
struct CheckedFile {
  /// What goes wrong is told in `trouble`.
  explicit CheckedFile(const Input& file, std::optional<engine::Fixes> fixes = {});
  CheckedFile(const CheckedFile&) = delete;
  CheckedFile& operator=(const CheckedFile&) = delete;

  /// For a file that could not be written: its findings are those of the old text.
  void forget_fixes();

  const Input& input;
  std::string bytes;
  DecodedText decoded;
  /// Empty unless a fix was applied. The bytes are in the file's own encoding.
  engine::FixedText fixed;
  std::string fixed_bytes;
  /// Of the fixed text, if there is one. Nothing if the file was passed over or is unreadable.
  std::optional<engine::Document> document;
  std::string trouble;
  Missed missed;

 private:
  void examine(std::optional<engine::Fixes> fixes);
  void fix(engine::Fixes fixes);
};

}  // namespace sparqlens::project
