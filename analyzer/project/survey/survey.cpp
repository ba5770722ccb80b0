#include "analyzer/project/survey/survey.h"

#include <algorithm>
#include <filesystem>

#include "analyzer/project/checked_file.h"
#include "analyzer/project/survey/guesses.h"
#include "analyzer/sources/kinds.h"
#include "analyzer/text/characters.h"

namespace sparqlens::project {
namespace {

namespace fs = std::filesystem;

bool mentions_any(std::string_view iri, std::initializer_list<std::string_view> hosts) {
  return std::ranges::any_of(hosts, [&](std::string_view host) { return contains(iri, host); });
}

/// Every endpoint predeclares these, so their use says nothing about which one is meant.
bool is_common(std::string_view iri) {
  return mentions_any(iri, {"w3.org/", "xmlns.com/", "purl.org/", "schema.org/", "opengis.net/"});
}

/// Their use says which endpoint is meant, even where another file declares them.
bool is_of_an_endpoint(std::string_view iri) {
  return mentions_any(iri, {"wikidata.org/", "wikiba.se/", "bigdata.com/", "dbpedia.org/"});
}

class Surveyor {
 public:
  explicit Surveyor(const std::string& folder) : folder_(platform::absolute_path(folder)) {}

  Survey run() {
    find_files();
    survey_.prebound = guess_prebound(holders_);
    const std::vector<Prefix> declared = guess_prefixes(undeclared_, files_);
    const std::vector<Dialect> dialects =
        guess_dialects(holders_, files_, neutral_among(declared), survey_);
    std::set<std::string> needed, iris;
    for (std::size_t i = 0; i < holders_.size(); ++i) {
      engine::Settings settings = trial_settings();
      settings.parse.dialect = dialects[i];
      settings.parse.prebound = survey_.prebound;
      settings.details.names = true;
      std::vector<std::string> lacking;
      const auto look = [&](const engine::Examination& examination, std::string_view) {
        for (const Prefix& prefix : examination.undeclared) lacking.push_back(prefix.name);
        iris.insert(examination.iris.begin(), examination.iris.end());
      };
      for_each_query(holders_[i], settings, look);
      if (lacking.empty()) continue;
      needed.insert(lacking.begin(), lacking.end());
      settings.parse.prefixes = declared;
      for_each_query(holders_[i], settings, look);
    }
    std::ranges::copy_if(declared, std::back_inserter(survey_.prefixes),
                         [&](const Prefix& prefix) { return needed.contains(prefix.name); });
    survey_.vocabulary = guess_vocabulary(iris, files_);
    survey_.files = holders_.size();
    return survey_;
  }

 private:
  void find_files() {
    Config everything{.settings = trial_settings(), .include = {folder_, {"*"}}};
    Configurations configurations({.searches = false, .fallback = everything});
    Walk walk(configurations);
    walk.add(folder_, folder_);
    std::vector<ProjectFile> unknown;
    for (const Input& input : walk.files()) {
      if (!sources::can_hold_queries(input.path, true) && is_ours(input))
        unknown.push_back(file_of(input));
    }
    survey_.include = guess_include(unknown);
    const PathSet included(folder_, survey_.include);
    for (const Input& input : walk.files()) {
      const bool is_read =
          sources::can_hold_queries(input.path, true) || included.contains(input.path);
      if (is_read && is_ours(input)) add(input);
    }
  }

  /// Not below a sparqlens.toml of its own.
  bool is_ours(const Input& input) const {
    const std::optional<std::string> nearest = find_config(input.path);
    return !nearest || !nearest->starts_with(folder_ + '/');
  }

  ProjectFile file_of(const Input& input) const {
    return {input.path, fs::path(input.path).lexically_relative(folder_)};
  }

  void add(const Input& input) {
    const ProjectFile file = file_of(input);
    const CheckedFile checked(input);
    if (!checked.trouble.empty()) {
      std::string cause = checked.trouble;
      if (const std::size_t at = cause.find(file.path); at != npos)
        cause.replace(at, file.path.size(), file.name);
      survey_.unreadable.push_back({file.name, cause});
      return;
    }
    files_.push_back(file);
    if (!checked.document || checked.document->queries().empty()) return;
    holders_.push_back(file);
    for (const engine::DocumentQuery& query : checked.document->queries()) {
      ++survey_.queries;
      for (const Prefix& prefix : query.examination.undeclared) {
        undeclared_.insert(prefix.name);
        if (is_common(prefix.iri)) common_.emplace(prefix.name, prefix.iri);
      }
    }
  }

  std::vector<Prefix> neutral_among(std::vector<Prefix> declared) const {
    std::erase_if(declared, [](const Prefix& prefix) { return is_of_an_endpoint(prefix.iri); });
    for (const auto& [name, iri] : common_) {
      if (std::ranges::count(declared, name, &Prefix::name) == 0) declared.push_back({name, iri});
    }
    return declared;
  }

  std::string folder_;
  std::vector<ProjectFile> files_, holders_;
  /// The prefixes that some query lacks under the standard, and the common ones among them.
  std::set<std::string> undeclared_;
  std::map<std::string, std::string> common_;
  Survey survey_;
};

}  // namespace

Survey survey(const std::string& folder) { return Surveyor(folder).run(); }

}  // namespace sparqlens::project
