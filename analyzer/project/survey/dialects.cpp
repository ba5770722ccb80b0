#include <algorithm>
#include <compare>
#include <optional>
#include <tuple>

#include "analyzer/project/survey/guesses.h"
#include "analyzer/text/characters.h"
#include "rules/support/rule.h"

namespace sparqlens::project {
namespace {

std::string_view name_in_flags(Dialect dialect) {
  return syntax::dialect_names[static_cast<std::size_t>(dialect)];
}

bool is_endpoint(Dialect dialect) {
  return dialect == Dialect::wikidata || dialect == Dialect::dbpedia;
}

/// What the right dialect would take away.
struct Trouble {
  std::size_t unread = 0, undeclared = 0, findings = 0;

  auto operator<=>(const Trouble&) const = default;
};

Trouble trouble_in(const ProjectFile& file, Settings settings, Dialect dialect) {
  settings.parse.dialect = dialect;
  Trouble trouble;
  for_each_query(file, settings, [&](const Examination& examination, std::string_view text) {
    const std::size_t undeclared = undeclared_prefixes(examination, text).size();
    trouble.undeclared += undeclared;
    trouble.unread += examination.parsed.errors.size() > undeclared ? 1 : 0;
    for (const rules::Diagnostic& finding : examination.diagnostics) {
      trouble.findings += finding.rule == rules::nonstandard_syntax.name ? 1 : 0;
    }
  });
  return trouble;
}

struct Evidence {
  /// The files that fare best under the dialect, and those of them that need its prefixes.
  std::size_t files = 0, files_with_prefixes = 0;
  /// The files that name it.
  std::size_t mentions = 0;

  /// One file that only a lenient engine takes may simply have a mistake.
  bool is_enough() const { return files > 1 || files_with_prefixes > 0 || mentions > 0; }
};

/// The dialects under which the file fares best; none if the standard is among them.
std::vector<Dialect> best_for(const ProjectFile& file, const Settings& settings,
                              std::map<Dialect, Evidence>& evidence) {
  const Trouble usual = trouble_in(file, settings, Dialect::standard);
  if (usual == Trouble()) return {};
  Trouble least = usual;
  std::vector<Dialect> best;
  for (std::size_t i = 0; i < std::size(syntax::dialect_names); ++i) {
    const auto dialect = static_cast<Dialect>(i);
    if (dialect == Dialect::standard || dialect == Dialect::automatic) continue;
    const Trouble trouble = trouble_in(file, settings, dialect);
    if (trouble < least) best.clear();
    least = std::min(least, trouble);
    if (trouble == least && trouble < usual) best.push_back(dialect);
  }
  for (const Dialect dialect : best) {
    ++evidence[dialect].files;
    evidence[dialect].files_with_prefixes += least.undeclared < usual.undeclared ? 1 : 0;
  }
  return best;
}

void count_mentions(ProjectFiles files, std::map<Dialect, Evidence>& evidence) {
  if (evidence.empty()) return;
  for (const ProjectFile& file : files) {
    const std::string text = lowered(file.name + '\n' + file.text());
    for (auto& [dialect, each] : evidence)
      each.mentions += contains(text, name_in_flags(dialect)) ? 1 : 0;
  }
}

/// A holder, and the dialects that would serve it, the likeliest first.
struct Need {
  std::string_view name;
  std::vector<Dialect> dialects;
  Dialect* given;

  bool is_met_by(Dialect dialect) const {
    return dialects.empty() || std::ranges::count(dialects, dialect) > 0;
  }
};
using Needs = std::span<const Need>;

/// Gives whole folders a dialect where it can, so that the list is short and fits new files too.
class Partition {
 public:
  explicit Partition(Survey& survey) : survey_(survey) {}

  /// The needs are those below the folder, in the order of their names.
  void divide(std::string_view folder, Needs needs, Dialect dialect) {
    const std::vector<Needs> entries = entries_of(folder, needs);
    if (const std::optional<Dialect> shared = shared_by(folder, entries, dialect)) {
      dialect = *shared;
      assign(folder, dialect);
    }
    for (const Needs entry : entries) {
      const Need& first = entry.front();
      if (const std::string_view name = entry_name(folder, first); name != first.name) {
        divide(name, entry, dialect);
      } else {
        *first.given = first.is_met_by(dialect) ? dialect : first.dialects.front();
        if (*first.given != dialect) assign(name, *first.given);
      }
    }
  }

 private:
  /// The file, or the subfolder in which it lies.
  static std::string_view entry_name(std::string_view folder, const Need& need) {
    const std::size_t slash = need.name.find('/', folder.size());
    return slash == npos ? need.name : need.name.substr(0, slash + 1);
  }

  static std::vector<Needs> entries_of(std::string_view folder, Needs needs) {
    std::vector<Needs> entries;
    while (!needs.empty()) {
      const auto is_elsewhere = [&](const Need& need) {
        return entry_name(folder, need) != entry_name(folder, needs.front());
      };
      entries.emplace_back(needs.begin(), std::ranges::find_if(needs, is_elsewhere));
      needs = needs.subspan(entries.back().size());
    }
    return entries;
  }

  /// A dialect that most of a folder's entries need, or too many to list, or any of a plain folder
  /// of files.
  static std::optional<Dialect> shared_by(std::string_view folder,
                                          const std::vector<Needs>& entries, Dialect inherited) {
    constexpr std::size_t most_to_list = 3;
    std::map<Dialect, std::size_t> votes;
    bool has_subfolders = false;
    for (const Needs entry : entries) {
      has_subfolders = has_subfolders || entry_name(folder, entry.front()) != entry.front().name;
      std::set<Dialect> needed;
      for (const Need& need : entry) {
        if (!need.dialects.empty())
          needed.insert(need.is_met_by(inherited) ? inherited : need.dialects.front());
      }
      for (const Dialect dialect : needed) ++votes[dialect];
    }
    const auto most = std::ranges::max_element(votes, {}, [&](const auto& vote) {
      return std::pair(vote.second, vote.first == inherited);
    });
    if (most == votes.end() || most->first == inherited) return std::nullopt;
    const bool is_shared =
        !has_subfolders || most->second > std::min(most_to_list, entries.size() / 2);
    return is_shared ? std::optional(most->first) : std::nullopt;
  }

  void assign(std::string_view name, Dialect dialect) {
    if (name.empty()) {
      survey_.dialect = dialect;
      return;
    }
    // It joins an earlier part only if no later one names a folder above it.
    for (auto part = survey_.parts.rbegin(); part != survey_.parts.rend(); ++part) {
      if (part->dialect == dialect) {
        part->paths.emplace_back(name);
        return;
      }
      const auto is_above = [&](const std::string& path) { return name.starts_with(path); };
      if (std::ranges::any_of(part->paths, is_above)) break;
    }
    survey_.parts.push_back({dialect, {std::string(name)}});
  }

  Survey& survey_;
};

}  // namespace

std::vector<Dialect> guess_dialects(ProjectFiles holders, ProjectFiles files,
                                    const std::vector<Prefix>& neutral, Survey& survey) {
  Settings settings = trial_settings();
  settings.parse.prefixes = neutral;
  std::vector<Dialect> given(holders.size());
  std::map<Dialect, Evidence> evidence;
  std::vector<Need> needs;
  needs.reserve(holders.size());
  for (std::size_t i = 0; i < holders.size(); ++i) {
    needs.push_back({holders[i].name, best_for(holders[i], settings, evidence), &given[i]});
  }
  count_mentions(files, evidence);
  // An endpoint and its engine take the same syntax, and differ in their prefixes.
  const auto likelihood = [&](Dialect dialect) {
    const Evidence& each = evidence[dialect];
    return std::tuple(each.files, each.mentions,
                      is_endpoint(dialect) == (each.files_with_prefixes > 0));
  };
  for (Need& need : needs) {
    std::erase_if(need.dialects, [&](Dialect dialect) { return !evidence[dialect].is_enough(); });
    std::ranges::stable_sort(need.dialects, std::greater(), likelihood);
  }
  std::ranges::sort(needs, {}, &Need::name);
  Partition(survey).divide("", needs, Dialect::standard);
  return given;
}

}  // namespace sparqlens::project
