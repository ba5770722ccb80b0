#include "analyzer/project/survey/survey.h"

#include <algorithm>
#include <filesystem>

#include "analyzer/project/checked_file.h"
#include "analyzer/project/rdf_files.h"
#include "analyzer/project/survey/guesses.h"
#include "analyzer/sources/kinds.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/tokens.h"

namespace sparqlens::project {
namespace {

namespace fs = std::filesystem;

bool mentions_any(std::string_view iri, std::initializer_list<std::string_view> hosts) {
  return std::ranges::any_of(hosts, [&](std::string_view host) { return contains(iri, host); });
}

/// Those of an engine's own functions speak for that engine.
bool is_of_an_engine(std::string_view iri) {
  return !contains(iri, "://") ||
         mentions_any(iri, {"openlinksw.com/", "jena.", "ontotext.com/", "stardog", "qlever"});
}

/// It holds no query, but may have a map of prefixes.
bool is_settings_file(std::string_view path) {
  return is_among(path.substr(path.rfind('.') + 1), "properties toml ini cfg conf");
}

PrefixUse prefix_use_of(const engine::DocumentQuery& query, bool is_in_program) {
  PrefixUse use;
  for (const Prefix& prefix : query.examination.undeclared) use.lacking.insert(prefix.name);
  Tokens tokens(query.content.text());
  // A hole at its start is where this query gets its prefixes, and says nothing of others.
  const std::vector<Span> gaps = query.content.foreign_parts();
  const bool presumes = is_in_program && use.lacking.empty() &&
                        (gaps.empty() || gaps.front().begin > tokens.peek().span.begin);
  for (Token last; !tokens.at_end(); last = tokens.take()) {
    const std::string name(tokens.peek().text.substr(0, tokens.peek().text.find(':')));
    if (last.is("prefix")) use.declared.insert(name);
    if (presumes && tokens.peek().is_name()) use.presumed.insert(name);
  }
  if (!use.declared.empty()) use.presumed.clear();
  return use;
}

class Surveyor {
 public:
  explicit Surveyor(const std::string& folder) : folder_(platform::absolute_path(folder)) {}

  Survey run() {
    find_files();
    survey_.prebound = guess_prebound(holders_);
    const std::vector<Prefix> declared = guess_prefixes(undeclared_, files_);
    const std::vector<Dialect> dialects =
        guess_dialects(holders_, files_, build_files_, neutral_among(declared), survey_);
    std::vector<PrefixUse> uses;
    std::set<std::string> iris, asked_terms;
    for (std::size_t i = 0; i < holders_.size(); ++i) {
      engine::Settings settings = trial_settings();
      settings.parse.dialect = dialects[i];
      settings.parse.prebound = survey_.prebound;
      settings.details.names = true;
      const auto add_iris = [&](const engine::Examination& examination, std::string_view) {
        iris.insert(examination.iris.begin(), examination.iris.end());
        asked_terms.insert(examination.asked_terms.begin(), examination.asked_terms.end());
      };
      const std::string text = holders_[i].text();
      const engine::Document document(holders_[i].path, text, settings);
      bool lacks_any = false;
      for (const engine::DocumentQuery& query : document.queries()) {
        uses.push_back(prefix_use_of(query, sources::is_program_name(holders_[i].name)));
        lacks_any |= !uses.back().lacking.empty();
        add_iris(query.examination, text);
      }
      settings.parse.prefixes = declared;
      if (lacks_any) for_each_query(holders_[i], settings, add_iris);
    }
    choose_prefixes(declared, uses);
    survey_.vocabulary = guess_vocabulary(iris, rdf_files_);
    guess_knowledge(asked_terms, rdf_files_, holders_, survey_);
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
      if (!is_ours(input)) continue;
      if (!sources::edition_that_reads(input.path)) unknown.push_back(file_of(input));
      if (is_named_as_rdf(input.path) || sources::is_turtle_name(input.path))
        rdf_files_.push_back(file_of(input));
      if (is_build_file(fs::path(input.path).filename().string()))
        build_files_.push_back(file_of(input));
    }
    survey_.include = guess_include(unknown);
    const PathSet included(folder_, survey_.include);
    for (const Input& input : walk.files()) {
      if (!is_ours(input)) continue;
      std::error_code unreadable;
      if (sources::edition_that_reads(input.path) || included.contains(input.path)) {
        add(input);
      } else if (fs::file_size(input.path, unreadable) <= largest_other_file) {
        note(file_of(input), glance_at(input));
        if (is_settings_file(input.path)) files_.push_back(file_of(input));
      }
    }
  }

  void note(const ProjectFile& file, const Missed& missed) {
    if (missed.seems_to_hold_query) survey_.unread_files.push_back(file.name);
  }

  /// A well-known prefix that no file declares is taken only where many queries lack it.
  void choose_prefixes(const std::vector<Prefix>& declared, std::span<const PrefixUse> uses) {
    constexpr std::size_t least_lacking = 3;
    const std::set<std::string> supplied = guess_supplied(uses);
    std::set<std::string> lacking;
    std::size_t wanting = 0;
    for (const PrefixUse& use : uses) {
      lacking.insert(use.lacking.begin(), use.lacking.end());
      wanting += use.lacking.empty() ? 0 : 1;
    }
    for (const std::string& name : lacking) {
      const auto prefix = std::ranges::find(declared, name, &Prefix::name);
      if (prefix == declared.end() && !well_known_.contains(name) &&
          is_declared_by_name(name, files_)) {
        survey_.prefixes.push_back({name, std::string(unknown_namespace) + name + ':'});
      } else if (!supplied.contains(name)) {
        if (prefix != declared.end()) survey_.forgotten.push_back(name + ':');
      } else if (prefix != declared.end()) {
        survey_.prefixes.push_back(*prefix);
      } else if (wanting >= least_lacking && well_known_.contains(name)) {
        survey_.prefixes.push_back({name, well_known_.at(name)});
      }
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
    note(file, checked.missed);
    if (!checked.document || checked.document->queries().empty()) return;
    holders_.push_back(file);
    for (const engine::DocumentQuery& query : checked.document->queries()) {
      ++survey_.queries;
      for (const Prefix& prefix : query.examination.undeclared) {
        undeclared_.insert(prefix.name);
        if (!is_of_an_engine(prefix.iri) && !is_of_an_endpoint(prefix.iri))
          well_known_.emplace(prefix.name, prefix.iri);
      }
    }
  }

  std::vector<Prefix> neutral_among(std::vector<Prefix> declared) const {
    std::erase_if(declared, [](const Prefix& prefix) { return is_of_an_endpoint(prefix.iri); });
    for (const auto& [name, iri] : well_known_) {
      if (std::ranges::count(declared, name, &Prefix::name) == 0) declared.push_back({name, iri});
    }
    return declared;
  }

  std::string folder_;
  std::vector<ProjectFile> files_, holders_, build_files_, rdf_files_;
  /// The prefixes that some query lacks under the standard, and those among them that are
  /// well known and speak for no dialect.
  std::set<std::string> undeclared_;
  std::map<std::string, std::string> well_known_;
  Survey survey_;
};

}  // namespace

Survey survey(const std::string& folder) { return Surveyor(folder).run(); }

}  // namespace sparqlens::project
