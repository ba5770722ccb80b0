#include "analyzer/project/pasted_files.h"

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <map>
#include <mutex>
#include <set>
#include <stdexcept>
#include <vector>

#include "analyzer/engine/subqueries.h"
#include "analyzer/platform/input.h"
#include "analyzer/sources/kinds.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/encoding.h"

namespace sparqlens::project {
namespace {

namespace fs = std::filesystem;
using Clock = std::chrono::steady_clock;

/// Beyond the file's own folder, the search goes outwards until it has seen so many entries.
constexpr std::size_t most_entries_seen = 2000;
constexpr std::uintmax_t largest_pasting_file = std::uintmax_t{1} << 20U;
/// A language server must come to see what has changed, and not read it all at each key.
constexpr auto listing_lifetime = std::chrono::seconds(20);

struct Listing {
  std::size_t entry_count = 0;
  std::vector<std::string> subfolders;
  /// By path, the texts of the files that have room for a subquery.
  std::map<std::string, std::string> pasting;
  Clock::time_point time;
};

void add_if_pasting(const fs::directory_entry& entry, Listing& listing) {
  const std::string path = entry.path();
  std::error_code error;
  if (!sources::edition_that_reads(path) || !entry.is_regular_file(error) ||
      entry.file_size(error) > largest_pasting_file) {
    return;
  }
  try {
    std::string bytes = platform::read_bytes(path);
    if (!sources::is_worth_reading(path, bytes)) return;
    std::string text = decode_text(std::move(bytes)).text;
    if (!engine::queries_with_room(path, text).empty()) listing.pasting[path] = std::move(text);
  } catch (const std::runtime_error&) {
    return;  // It is reported if it is checked itself.
  }
}

Listing listing_of(const std::string& folder) {
  Listing listing;
  std::error_code error, unknown;
  for (fs::directory_iterator next(folder, error); !error && next != end(next);
       next.increment(error)) {
    ++listing.entry_count;
    const std::string name = next->path().filename();
    if (!next->is_directory(unknown)) {
      add_if_pasting(*next, listing);
    } else if (!next->is_symlink(unknown) && !name.starts_with('.') && name != "node_modules") {
      listing.subfolders.push_back(next->path());
    }
  }
  std::ranges::sort(listing.subfolders);
  listing.time = Clock::now();
  return listing;
}

/// The repository around a folder, or else the working folder if that holds it.
fs::path top_above(const fs::path& folder) {
  const fs::path working = platform::absolute_path(".");
  fs::path top = folder;
  std::error_code absent;
  for (fs::path above = folder; above.has_relative_path(); above = above.parent_path()) {
    if (fs::exists(above / ".git", absent)) return above;
    if (above == working) top = above;
  }
  return top;
}

/// As a path, a partial of Mustache, a module or a class: not as any word that is spelt alike.
bool refers_to(std::string_view text, std::string_view stem) {
  for (std::size_t at = 1; (at = text.find(stem, at)) != npos; ++at) {
    const std::string_view after = text.substr(at + stem.size());
    if (after.empty() || is_word_character(after[0]) || is_word_character(text[at - 1]) ||
        contains("?$", text[at - 1])) {
      continue;
    }
    const std::string_view before = trimmed(text.substr(0, at));
    const bool is_in_path = contains("\"'/", text[at - 1]) && contains("\"'", after[0]);
    const bool has_more = after.size() > 1 && after[0] == '.' && is_letter(after[1]);
    if (is_in_path || has_more || before.ends_with("{{>") || after.starts_with("}}") ||
        after.starts_with(" }}") || after.starts_with(" import ") || before.ends_with("import")) {
      return true;
    }
  }
  return false;
}

}  // namespace

bool is_pasted_elsewhere(const std::string& path) {
  static std::mutex guard;
  static std::map<std::string, Listing> listings;
  std::error_code absent;
  if (!fs::is_regular_file(path, absent)) return false;
  const fs::path file = platform::absolute_path(path), top = top_above(file.parent_path());
  const std::string name = file.filename();
  const std::string stem = name.substr(0, name.find('.', 1));

  const std::scoped_lock lock(guard);
  std::vector<std::string> folders = {file.parent_path()};
  std::set<std::string> known(folders.begin(), folders.end());
  const auto add = [&](const std::string& folder) {
    if (folders.size() < most_entries_seen && known.insert(folder).second)
      folders.push_back(folder);
  };
  for (std::size_t next = 0, seen = 0; next < folders.size() && seen < most_entries_seen; ++next) {
    const std::string folder = folders[next];
    auto [entry, is_new] = listings.try_emplace(folder);
    Listing& listing = entry->second;
    if (is_new || Clock::now() - listing.time > listing_lifetime) listing = listing_of(folder);
    for (const auto& [other, text] : listing.pasting) {
      if (other != file.native() && refers_to(text, stem)) return true;
    }
    if (next > 0) seen += listing.entry_count;
    if (folder != top.native()) add(fs::path(folder).parent_path());
    std::ranges::for_each(listing.subfolders, add);
  }
  return false;
}

}  // namespace sparqlens::project
