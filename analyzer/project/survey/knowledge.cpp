#include <algorithm>
#include <filesystem>
#include <map>

#include "analyzer/data/hierarchy.h"
#include "analyzer/data/profile.h"
#include "analyzer/project/rdf_files.h"
#include "analyzer/project/survey/guesses.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/file_error.h"

namespace sparqlens::project {
namespace {

using TermNames = std::set<std::string>;

/// `check` would read it on every run, so a larger dump is better profiled once.
constexpr std::size_t largest_taken_text = std::size_t{64} << 20U;

/// By any word of its path: `src/test/`, `__fixtures__/`, `sampleData.ttl`.
bool is_a_fixture(std::string_view name) {
  for (std::size_t begin = 0, end = 0; begin < name.size(); begin = std::max(end, begin + 1)) {
    for (end = begin; end < name.size() && is_letter(name[end]); ++end) {
      if (end > begin && is_upper(name[end]) && is_lower(name[end - 1])) break;
    }
    std::string word = lowered(name.substr(begin, end - begin));
    if (word.ends_with('s')) word.pop_back();
    if (word.starts_with("test") ||
        is_one_of(word, {"unittest", "fixture", "spec", "mock", "sample", "example", "demo",
                         "dummy", "expected"})) {
      return true;
    }
  }
  return false;
}

/// The files of one kind that have any of the queries' terms.
class Candidates {
 public:
  explicit Candidates(const TermNames& wanted) : wanted_(wanted) {}

  void add(const ProjectFile& file, const TermNames& terms) {
    bool has_any = false;
    for (const std::string& term : terms) {
      if (term == vocabulary::rdf_type || !wanted_.contains(term)) continue;
      found_.insert(term);
      has_any = true;
    }
    if (has_any) names_.push_back(file.name);
  }

  /// None unless, together, they have two thirds of the terms that tell, and at least two.
  std::vector<std::string> if_they_fit() const {
    const auto telling = [](const TermNames& terms) {
      // Nearly all RDF has the terms of RDF, RDFS and OWL, so they show no fit.
      return std::ssize(terms) - std::ranges::count_if(terms, data::is_of_the_schema_language);
    };
    const bool fit = telling(found_) >= 2 && 3 * telling(found_) >= 2 * telling(wanted_);
    return fit ? names_ : std::vector<std::string>();
  }

 private:
  const TermNames& wanted_;
  TermNames found_;
  std::vector<std::string> names_;
};

TermNames terms_in_use(const data::Profile& profile) {
  TermNames terms;
  for (const auto& [iri, use] : profile.properties) terms.insert(iri);
  for (const data::NodeKind& kind : profile.kinds) {
    if (kind.sort == data::NodeKind::Sort::instance) terms.insert(kind.name);
  }
  return terms;
}

TermNames terms_in_shapes(const ProjectFile& file) {
  constexpr std::string_view shacl = "http://www.w3.org/ns/shacl#";
  TermPool pool;
  TermNames terms;
  for (const Quad& quad : read_rdf_files(pool, {&file.path, 1})) {
    if (!quad.predicate.text().starts_with(shacl)) continue;
    // A class may be its own shape.
    for (const Term term : {quad.subject, quad.object}) {
      if (term.is_iri()) terms.emplace(term.text());
    }
  }
  return terms;
}

/// Whether a file of RDF beside this one is not among those read, so that part of the data may be
/// missing.
bool has_unread_neighbour(const std::filesystem::path& file, const TermNames& read) {
  std::error_code unreadable;
  return std::ranges::any_of(std::filesystem::directory_iterator(file.parent_path(), unreadable),
                             [&](const std::filesystem::directory_entry& entry) {
                               const std::string name = entry.path().filename();
                               return is_named_as_rdf(name) && !is_a_fixture(name) &&
                                      !name.starts_with('.') && !read.contains(entry.path());
                             });
}

}  // namespace

void guess_knowledge(const std::set<std::string>& terms, ProjectFiles rdf_files,
                     ProjectFiles holders, Survey& survey) {
  if (terms.empty()) return;
  Candidates dumps(terms), profiles(terms), shapes(terms);
  TermNames read;
  std::map<std::string, std::string> paths;
  for (const ProjectFile& file : rdf_files) {
    if (is_a_fixture(file.name)) continue;
    try {
      if (unpacked_text(file.path, largest_taken_text).size() >= largest_taken_text) continue;
      const data::Profile content = profile_of_files({&file.path, 1});
      if (content.properties.contains("http://rdfs.org/ns/void#propertyPartition")) {
        profiles.add(file, terms_in_use(read_profile(file.path)));
      } else if (content.properties.contains("http://www.w3.org/ns/shacl#path")) {
        shapes.add(file, terms_in_shapes(file));
      } else if (std::ranges::count(holders, file.path, &ProjectFile::path) == 0) {
        dumps.add(file, terms_in_use(content));
      }
      read.insert(paths[file.name] = file.path);
    } catch (const FileError&) {
      continue;
    }
  }
  survey.shapes = shapes.if_they_fit();
  survey.profile = profiles.if_they_fit();
  // Beside a profile, data is likely a part of what that describes.
  if (survey.profile.empty()) survey.data = dumps.if_they_fit();
  const auto is_partial = [&](const std::string& name) {
    return has_unread_neighbour(paths[name], read);
  };
  if (std::ranges::any_of(survey.data, is_partial)) survey.data.clear();
}

}  // namespace sparqlens::project
