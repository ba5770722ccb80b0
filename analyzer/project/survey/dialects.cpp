#include <algorithm>
#include <compare>
#include <optional>
#include <tuple>

#include "analyzer/project/survey/guesses.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/tokens.h"
#include "rules/support/rule.h"

namespace sparqlens::project {
namespace {

bool is_endpoint(Dialect dialect) {
  return dialect == Dialect::wikidata || dialect == Dialect::dbpedia;
}

/// What the right dialect would take away.
struct Trouble {
  /// A dialect may know a construct that is not read: its query is then not refused.
  std::size_t unread = 0, refused = 0, undeclared = 0, findings = 0;

  auto operator<=>(const Trouble&) const = default;
};

Trouble trouble_in(const ProjectFile& file, engine::Settings settings, Dialect dialect) {
  settings.parse.dialect = dialect;
  Trouble trouble;
  for_each_query(file, settings, [&](const engine::Examination& examination, std::string_view) {
    trouble.undeclared += examination.undeclared.size();
    trouble.unread += examination.has_other_errors || examination.is_incomplete() ? 1 : 0;
    for (const rules::Diagnostic& finding : examination.diagnostics) {
      trouble.refused +=
          finding.rule == rules::syntax_error.name && finding.severity == rules::Severity::error
              ? 1
              : 0;
      const bool is_engines_choice = finding.rule == rules::nonstandard_syntax.name ||
                                     (finding.rule == rules::alias_in_having.name &&
                                      finding.severity != rules::Severity::note);
      trouble.findings += is_engines_choice ? 1 : 0;
    }
  });
  return trouble;
}

struct Evidence {
  /// The files that fare best under the dialect, and those of them that need its prefixes or
  /// name it.
  std::size_t files = 0, telling_files = 0;
  /// The files of the whole project that name it.
  std::size_t mentions = 0;
  /// A build file names its engine.
  bool is_required = false;

  /// One file that only a lenient engine takes may simply have a mistake. An endpoint's syntax is
  /// just that of its engine.
  bool is_enough_for(Dialect dialect) const {
    return telling_files > 0 ||
           (!is_endpoint(dialect) && (files > 1 || mentions > 0 || is_required));
  }
};

/// The dialects under which the file fares best; none if the standard is among them.
std::vector<Dialect> best_for(const ProjectFile& file, const engine::Settings& settings,
                              std::map<Dialect, Evidence>& evidence) {
  const Trouble usual = trouble_in(file, settings, Dialect::standard);
  if (usual == Trouble()) return {};
  Trouble least = usual;
  std::vector<Dialect> best;
  for (std::size_t i = 0; i < std::size(engine::dialect_names); ++i) {
    const auto dialect = static_cast<Dialect>(i);
    if (dialect == Dialect::standard || dialect == Dialect::automatic) continue;
    const Trouble trouble = trouble_in(file, settings, dialect);
    if (trouble < least) best.clear();
    least = std::min(least, trouble);
    if (trouble == least && trouble < usual) best.push_back(dialect);
  }
  const std::string text = lowered(file.text());
  for (const Dialect dialect : best) {
    ++evidence[dialect].files;
    const bool is_telling =
        least.undeclared < usual.undeclared ||
        (is_endpoint(dialect) ? is_of_an_endpoint(text) : contains(text, syntax::name_of(dialect)));
    evidence[dialect].telling_files += is_telling ? 1 : 0;
  }
  return best;
}

void count_mentions(ProjectFiles files, std::map<Dialect, Evidence>& evidence) {
  if (evidence.empty()) return;
  for (const ProjectFile& file : files) {
    const std::string text = lowered(file.name + '\n' + file.text());
    for (auto& [dialect, each] : evidence)
      each.mentions += contains(text, syntax::name_of(dialect)) ? 1 : 0;
  }
}

/// The words by which libraries and images of each engine are known.
constexpr std::pair<Dialect, std::string_view> package_words[] = {
    {Dialect::jena, "jena"},           {Dialect::jena, "fuseki"},
    {Dialect::virtuoso, "virtuoso"},   {Dialect::blazegraph, "blazegraph"},
    {Dialect::blazegraph, "bigdata-"}, {Dialect::qlever, "qlever"},
    {Dialect::graphdb, "graphdb"},     {Dialect::stardog, "stardog"},
    {Dialect::oxigraph, "oxigraph"}};

void note_required(ProjectFiles build_files, std::map<Dialect, Evidence>& evidence) {
  for (const ProjectFile& file : build_files) {
    const std::string text = lowered(file.text());
    for (const auto& [dialect, word] : package_words)
      evidence[dialect].is_required |= contains(text, word);
  }
}

/// A holder, and the dialects that would serve it, the likeliest first.
struct Need {
  std::string_view name;
  std::vector<Dialect> dialects;
  Dialect* given;

  /// That of its folder, if that will do.
  Dialect served_under(Dialect folder) const {
    return dialects.empty() || std::ranges::count(dialects, folder) > 0 ? folder : dialects.front();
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
        *first.given = first.served_under(dialect);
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

  /// The dialect that most of these need, and how many do. The inherited one wins a tie.
  static std::pair<Dialect, std::size_t> most_needed(const std::vector<Dialect>& needed,
                                                     Dialect inherited) {
    std::map<Dialect, std::size_t> votes{{inherited, 0}};
    for (const Dialect dialect : needed) ++votes[dialect];
    return *std::ranges::max_element(votes, {}, [&](const auto& vote) {
      return std::pair(vote.second, vote.first == inherited);
    });
  }

  /// One that is needed by most of a folder's entries, by too many to list, or in a plain folder of
  /// files. A few files among many never speak for the others.
  static std::optional<Dialect> shared_by(std::string_view folder,
                                          const std::vector<Needs>& entries, Dialect inherited) {
    constexpr std::size_t most_to_list = 3, most_files_per_need = 4;
    std::vector<Dialect> by_entry;
    std::size_t files = 0, needy = 0;
    bool has_subfolders = false;
    for (const Needs entry : entries) {
      has_subfolders = has_subfolders || entry_name(folder, entry.front()) != entry.front().name;
      std::vector<Dialect> by_file;
      for (const Need& need : entry) {
        if (!need.dialects.empty()) by_file.push_back(need.served_under(inherited));
      }
      if (!by_file.empty()) by_entry.push_back(most_needed(by_file, inherited).first);
      files += entry.size();
      needy += by_file.size();
    }
    const auto [dialect, votes] = most_needed(by_entry, inherited);
    if (dialect == inherited || (needy <= most_to_list && files > needy * most_files_per_need))
      return {};
    if (has_subfolders && votes <= std::min(most_to_list, entries.size() / 2)) return {};
    return dialect;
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

/// Most projects have one engine: the likeliest that serves each file which needs any.
Dialect common_engine(Needs needs) {
  const auto needs_engine = [](const Need& need) {
    return !need.dialects.empty() && !is_endpoint(need.dialects.front());
  };
  const auto first = std::ranges::find_if(needs, needs_engine);
  const auto needs_endpoint = [&](const Need& need) {
    return !need.dialects.empty() && !needs_engine(need);
  };
  if (first == needs.end() ||
      std::ranges::count_if(needs, needs_endpoint) > std::ranges::count_if(needs, needs_engine)) {
    return Dialect::standard;
  }
  for (const Dialect dialect : first->dialects) {
    const auto is_served = [&](const Need& need) {
      return !needs_engine(need) || std::ranges::count(need.dialects, dialect) > 0;
    };
    if (!is_endpoint(dialect) && std::ranges::all_of(needs, is_served)) return dialect;
  }
  return Dialect::standard;
}

}  // namespace

bool is_build_file(std::string_view name) {
  return is_among(name,
                  "pom.xml build.gradle build.gradle.kts libs.versions.toml build.sbt project.clj "
                  "deps.edn package.json pyproject.toml setup.py setup.cfg Pipfile environment.yml "
                  "Gemfile composer.json Cargo.toml go.mod Dockerfile compose.yml compose.yaml") ||
         name.starts_with("requirements") || name.starts_with("docker-compose") ||
         name.ends_with(".csproj") || name.ends_with(".gemspec");
}

std::vector<Dialect> guess_dialects(ProjectFiles holders, ProjectFiles files,
                                    ProjectFiles build_files, const std::vector<Prefix>& neutral,
                                    Survey& survey) {
  engine::Settings settings = trial_settings();
  settings.parse.prefixes = neutral;
  settings.parse.prebound = survey.prebound;
  std::vector<Dialect> given(holders.size());
  std::map<Dialect, Evidence> evidence;
  std::vector<Need> needs;
  needs.reserve(holders.size());
  for (std::size_t i = 0; i < holders.size(); ++i) {
    needs.push_back({holders[i].name, best_for(holders[i], settings, evidence), &given[i]});
  }
  count_mentions(files, evidence);
  note_required(build_files, evidence);
  const auto likelihood = [&](Dialect dialect) {
    const Evidence& each = evidence[dialect];
    // An endpoint is preferred to its engine only if most of its files speak for it.
    const int rank = !is_endpoint(dialect) ? 1 : each.telling_files * 2 > each.files ? 2 : 0;
    return std::tuple(each.is_required || rank == 2, each.files, rank, each.telling_files,
                      each.mentions);
  };
  for (Need& need : needs) {
    std::erase_if(need.dialects,
                  [&](Dialect dialect) { return !evidence[dialect].is_enough_for(dialect); });
    std::ranges::stable_sort(need.dialects, std::greater(), likelihood);
  }
  survey.dialect = common_engine(needs);
  for (std::size_t i = 0; i < holders.size() && survey.dialect != Dialect::standard; ++i) {
    if (needs[i].dialects.empty() && trouble_in(holders[i], settings, survey.dialect) >
                                         trouble_in(holders[i], settings, Dialect::standard)) {
      needs[i].dialects = {Dialect::standard};
    }
  }
  std::ranges::sort(needs, {}, &Need::name);
  Partition(survey).divide("", needs, survey.dialect);
  return given;
}

}  // namespace sparqlens::project
