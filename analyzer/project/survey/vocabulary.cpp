#include "rules/support/vocabularies/vocabulary.h"

#include <algorithm>

#include "analyzer/engine/rdf.h"
#include "analyzer/project/rdf_files.h"
#include "analyzer/project/survey/guesses.h"
#include "analyzer/rdf/iri.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/spelling.h"

namespace sparqlens::project {
namespace {

using rules::Vocabulary;

/// A namespace with more is kept in many versions, of which only the user knows the right one.
constexpr std::size_t most_files_per_namespace = 4;

struct Namespace {
  Vocabulary::Terms used, defined;
  std::vector<std::string> files;

  /// A term that is missing and resembles none is more likely defined elsewhere than misspelt.
  bool is_defined_here() const {
    constexpr std::size_t used_per_stranger = 50;
    const auto is_stranger = [&](const std::string& term) {
      if (defined.contains(term)) return false;
      Speller speller(term);
      for (const std::string& other : defined) speller.consider(other);
      return !speller.best();
    };
    const auto strangers = static_cast<std::size_t>(std::ranges::count_if(used, is_stranger));
    return files.size() <= most_files_per_namespace && strangers * used_per_stranger <= used.size();
  }
};

Vocabulary vocabulary_in(const ProjectFile& file) {
  constexpr std::size_t largest = std::size_t{64} << 20U;
  Vocabulary vocabulary;
  try {
    const std::string text = unpacked_text(file.path, largest);
    if (text.size() >= largest || (!contains(text, "Class") && !contains(text, "Property")))
      return {};
    TermPool terms;
    vocabulary.add(engine::read_quads(terms, {file.name, text, file_iri(file.path)}));
  } catch (const FileError&) {
    return {};
  }
  return vocabulary;
}

}  // namespace

std::vector<std::string> guess_vocabulary(const std::set<std::string>& iris, ProjectFiles files) {
  if (iris.empty()) return {};
  std::map<std::string_view, Namespace> namespaces;
  for (const std::string& iri : iris) {
    const std::string_view name = namespace_of(iri);
    if (name.size() < iri.size()) namespaces[name].used.insert(iri.substr(name.size()));
  }
  for (const ProjectFile& file : files) {
    const Vocabulary vocabulary = vocabulary_in(file);
    for (auto& [name, each] : namespaces) {
      if (const Vocabulary::Terms* terms = vocabulary.terms_in(name)) {
        each.defined.insert(terms->begin(), terms->end());
        each.files.push_back(file.name);
      }
    }
  }
  std::set<std::string> fit, unfit;
  for (const auto& [name, each] : namespaces) {
    if (!each.files.empty())
      (each.is_defined_here() ? fit : unfit).insert(each.files.begin(), each.files.end());
  }
  std::vector<std::string> chosen;
  std::ranges::set_difference(fit, unfit, std::back_inserter(chosen));
  return chosen;
}

}  // namespace sparqlens::project
