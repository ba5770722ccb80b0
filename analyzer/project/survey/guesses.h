#pragma once

#include <set>
#include <span>
#include <string>
#include <vector>

#include "analyzer/project/survey/project_files.h"
#include "analyzer/project/survey/survey.h"

// One function for each setting that `init` guesses, each in a file of its own. `holders` are the
// files with a query, and `files` all of the project.
namespace sparqlens::project {

using ProjectFiles = std::span<const ProjectFile>;

/// Patterns for those of these files, all of no known kind, that are queries.
std::vector<std::string> guess_include(ProjectFiles files);

/// For each of the names that some file declares, as SPARQL does or in a map, the IRI that is
/// declared most often.
std::vector<Prefix> guess_prefixes(const std::set<std::string>& names, ProjectFiles files);

/// Whether a program gives this name to a namespace, though it computes the IRI.
bool is_declared_by_name(std::string_view name, ProjectFiles files);

/// How one query comes by its prefixes.
struct PrefixUse {
  /// The names that its own text declares, and those that nothing does.
  std::set<std::string> declared, lacking;
  /// Those that it uses undeclared in a program which shows a sign of supplying them.
  std::set<std::string> presumed;
};

/// The lacking names that the project's program or endpoint supplies. Any other was forgotten.
std::set<std::string> guess_supplied(std::span<const PrefixUse> queries);

/// The variables that several files read and none binds.
std::vector<std::string> guess_prebound(ProjectFiles holders);

/// Whether a file of this name lists the libraries or servers that the project needs.
bool is_build_file(std::string_view name);

/// Sets the survey's `dialect` and `parts`, and gives the dialect of each holder. The use of a
/// prefix in `neutral` speaks for no dialect.
std::vector<Dialect> guess_dialects(ProjectFiles holders, ProjectFiles files,
                                    ProjectFiles build_files, const std::vector<Prefix>& neutral,
                                    Survey& survey);

/// The RDF files that define the namespaces of these IRIs, and lack hardly any of them.
std::vector<std::string> guess_vocabulary(const std::set<std::string>& iris, ProjectFiles files);

/// Sets the survey's `data`, `profile` and `shapes` to those files of RDF that fit the properties
/// and classes that the queries ask for.
void guess_knowledge(const std::set<std::string>& terms, ProjectFiles rdf_files,
                     ProjectFiles holders, Survey& survey);

}  // namespace sparqlens::project
