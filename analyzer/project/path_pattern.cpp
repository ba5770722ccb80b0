#include "analyzer/project/path_pattern.h"

#include <algorithm>
#include <optional>

#include "analyzer/platform/name_pattern.h"

namespace sparqlens::project {
namespace {

constexpr std::string_view any_folders = "**";

/// Going back only to the last `**` is enough, and keeps a pattern with many of them fast.
bool match(PathParts pattern, PathParts path, bool may_end_early) {
  std::size_t wanted = 0;
  std::optional<std::size_t> after_wildcard;
  std::size_t resume = 0;
  for (std::size_t at = 0; at < path.size();) {
    const bool is_used_up = wanted == pattern.size();
    if (is_used_up && may_end_early) return true;
    if (!is_used_up && pattern[wanted] == any_folders) {
      after_wildcard = ++wanted;
      resume = at;
    } else if (!is_used_up && platform::fits_pattern(path[at], pattern[wanted])) {
      ++wanted;
      ++at;
    } else if (after_wildcard) {
      wanted = *after_wildcard;
      at = ++resume;
    } else {
      return false;
    }
  }
  return wanted == pattern.size();
}

}  // namespace

std::vector<std::string> parts_of(std::string_view path) {
  std::vector<std::string> parts;
  while (!path.empty()) {
    const std::string_view part = path.substr(0, path.find('/'));
    if (!part.empty() && part != ".") parts.emplace_back(part);
    path.remove_prefix(std::min(path.size(), part.size() + 1));
  }
  return parts;
}

PathPattern::PathPattern(std::string_view text) : parts_(parts_of(text)) {
  // `a/**` is all that is inside `a`, and not `a` itself.
  if (!parts_.empty() && parts_.back() == any_folders) parts_.emplace_back("*");
  const bool is_anchored = text.find('/') < text.size() - 1;
  if (!is_anchored) parts_.emplace(parts_.begin(), any_folders);
}

bool PathPattern::matches(PathParts path) const { return match(parts_, path, false); }

bool PathPattern::covers(PathParts path) const { return match(parts_, path, true); }

PathSet::PathSet(const std::string& folder, const std::vector<std::string>& patterns)
    : folder_(parts_of(platform::absolute_path(folder))) {
  for (const std::string& pattern : patterns) {
    if (!pattern.empty()) patterns_.emplace_back(pattern);
  }
}

bool PathSet::contains(const std::string& path) const {
  if (patterns_.empty()) return false;
  const std::vector<std::string> parts = parts_of(platform::absolute_path(path));
  if (std::ranges::mismatch(folder_, parts).in1 != folder_.end()) return false;
  const PathParts inside = PathParts(parts).subspan(folder_.size());
  return std::ranges::any_of(patterns_,
                             [&](const PathPattern& pattern) { return pattern.covers(inside); });
}

}  // namespace sparqlens::project
