#include <algorithm>

#include "analyzer/project/survey/guesses.h"
#include "analyzer/text/characters.h"
#include "rules/support/rule.h"

namespace sparqlens::project {
namespace {

/// Fewer may be one mistake and its copy.
constexpr std::size_t least_files = 3;

/// A variable that stands where only a constant may, or without which a pattern cannot match.
bool may_be_a_parameter(const rules::Diagnostic& finding, const engine::Examination& examination) {
  return finding.rule == rules::syntax_error.name ||
         (finding.rule == rules::unbound_variable.name && finding.number != 0 &&
          std::ranges::count(examination.diagnostics, finding.number,
                             &rules::Diagnostic::follows_from) > 0);
}

struct Faults {
  std::size_t unread = 0, findings = 0;

  auto operator<=>(const Faults&) const = default;
};

Faults faults_in(const ProjectFile& file, const engine::Settings& settings) {
  Faults faults;
  for_each_query(file, settings, [&](const engine::Examination& examination, std::string_view) {
    faults.unread += examination.status == engine::Status::syntax_error ? 1 : 0;
    for (const rules::Diagnostic& finding : examination.diagnostics) {
      faults.findings += finding.severity == rules::Severity::note ? 0 : 1;
    }
  });
  return faults;
}

bool mentions(std::string_view text, const std::string& name) {
  for (std::size_t at = 0; (at = text.find_first_of("?$", at)) != npos;) {
    if (first_word(text.substr(++at)) == name) return true;
  }
  return false;
}

/// Whether binding it harms no file. A name that many other queries use is an ordinary variable.
bool is_parameter(const std::string& name, std::size_t complaints, ProjectFiles holders,
                  const engine::Settings& settings) {
  constexpr std::size_t most_users_per_complaint = 4;
  engine::Settings bound = settings;
  bound.parse.prebound.push_back(name);
  std::size_t users = 0, mended = 0;
  for (const ProjectFile& file : holders) {
    if (!mentions(file.text(), name)) continue;
    if (++users > complaints * most_users_per_complaint) return false;
    const Faults before = faults_in(file, settings), after = faults_in(file, bound);
    if (before < after) return false;
    mended += after < before ? 1 : 0;
  }
  return mended >= least_files;
}

std::vector<std::string> parameters_under(const engine::Settings& settings, ProjectFiles holders) {
  std::map<std::string, std::set<std::string_view>> complaints;
  for (const ProjectFile& file : holders) {
    for_each_query(file, settings,
                   [&](const engine::Examination& examination, std::string_view text) {
                     for (const rules::Diagnostic& finding : examination.diagnostics) {
                       const std::string_view mark = part_of(text, finding.span);
                       if (may_be_a_parameter(finding, examination) &&
                           (mark.starts_with('?') || mark.starts_with('$'))) {
                         complaints[std::string(mark.substr(1))].insert(file.name);
                       }
                     }
                   });
  }
  std::vector<std::string> names;
  for (const auto& [name, files] : complaints) {
    if (files.size() >= least_files && is_parameter(name, files.size(), holders, settings))
      names.push_back(name);
  }
  return names;
}

}  // namespace

std::vector<std::string> guess_prebound(ProjectFiles holders) {
  engine::Settings settings = trial_settings();
  settings.parse.dialect = Dialect::automatic;
  settings.parse.any_prefix = true;
  std::vector<std::string>& names = settings.parse.prebound;
  // A query that could not be read without one parameter may then show the next.
  for (std::vector<std::string> more; !(more = parameters_under(settings, holders)).empty();) {
    names.insert(names.end(), more.begin(), more.end());
  }
  std::ranges::sort(names);
  return names;
}

}  // namespace sparqlens::project
