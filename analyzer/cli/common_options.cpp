#include "analyzer/cli/common_options.h"

#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "analyzer/platform/threads.h"
#include "analyzer/project/config.h"
#include "analyzer/rdf/iri.h"
#include "rules/support/rule.h"

namespace sparqlens::cli {
namespace {

constexpr std::uint64_t most_jobs = 256;
constexpr std::uint64_t largest_budget = 1'000'000;

template <class Names>
std::vector<std::string> choices(const Names& names) {
  return {std::begin(names), std::end(names)};
}

std::vector<Option> common_options() {
  return {
      {"--fail-on", "LEVEL",
       "Exit with 1 on a finding of this severity or a graver one (default warning)",
       project::fail_on_names},
      {"--color", "WHEN", "Colour the report (default auto: on a terminal, unless NO_COLOR is set)",
       project::colour_names},
      {"--dump-smt", "", "Also print the problems posed to the solver, in SMT-LIB"},
      {"--no-config", "", "Use no sparqlens.toml"},
      {"--preset", "NAME", "Which files are read and which rules run", project::preset_names},
      {"--edition", "N", "How much a preset means: a later edition reads and says more",
       project::edition_names},
      {"--prebound",
       "VARIABLE",
       "Your program binds this variable before it runs the query; * stands for any letters",
       {},
       true},
      {"--dialect", "NAME", "Predeclared prefixes and vendor syntax",
       choices(engine::dialect_names)},
      {"--sparql", "VERSION", "Hold queries to this version of the standard",
       choices(engine::version_names)},
      {"--base", "IRI", "Resolve relative IRIs against this (default http://sparqlens.invalid/)"},
      {"--logic", "NAME", "Filters as in the standard (default) or as in Hartig's paper",
       engine::logic_names},
      {"--seed", "IRI", "Where link traversal starts (default: some nonempty set)", {}, true},
      {"--no-seeds", "", "Link traversal starts from no seed at all"},
      {"--completeness", "", "Also decide whether link traversal reaches every answer"},
      {"--criterion", "NAME", "The links that are followed, for completeness (default match)",
       project::criterion_names},
      {"--budget", "N", "Spend up to N times the usual steps before answering unknown"},
      {"--require",
       "WHAT",
       "Demand satisfiable, monotonic, rows, no-rows, complete=subjects, complete=both, or "
       "SEMANTICS=CLASS (that "
       "class or a better one, such as match=eventual)",
       {},
       true},
      {"--data",
       "FILE",
       "Run each query on this RDF file or folder; all make one dataset",
       {},
       true},
      {"--profile", "FILE", "Hold each query against this profile, or other VoID", {}, true},
      {"--shapes", "FILE", "Hold each query against these SHACL shapes", {}, true},
      {"--inference", "NAME", "What the store derives (default none)", data::inference_names},
      {"--default-graph", "NAME",
       "What a pattern outside GRAPH sees (default: as in the dialect's engine; for eval, default)",
       data::default_graph_names},
      {"--witnesses", "", "Include the witnesses in JSON reports"},
      {"--jobs", "N", "Use N threads (default: one for each core)"},
  };
}

template <class Enum, class Names>
Enum enumerator(const Names& names, const std::string& name) {
  return static_cast<Enum>(std::ranges::find(names, name) - std::begin(names));
}

void apply_seeds(const Arguments& arguments, analysis::Options& options) {
  const std::vector<std::string> seeds = arguments.values("--seed");
  if (arguments.has("--no-seeds")) {
    if (!seeds.empty()) throw Failure("--seed and --no-seeds exclude each other");
    options.seeds.emplace();
  }
  for (const std::string& seed : seeds) require_absolute("--seed", seed);
  if (!seeds.empty()) options.seeds = seeds;
}

void apply_requirements(const Arguments& arguments, rules::LintOptions& options) {
  if (!arguments.has("--require")) return;
  options.requirements.clear();
  for (const std::string& text : arguments.values("--require")) {
    const std::optional<rules::Requirement> requirement = rules::parse_requirement(text);
    if (!requirement) {
      throw Failure(fmt::format(
          "--require takes satisfiable, monotonic, rows, no-rows, complete=subjects, complete=both "
          "or "
          "SEMANTICS=CLASS, not '{}'; the semantics are "
          "full-web, all, match, none and constant, the classes finite, eventual and not-eventual",
          text));
    }
    options.requirements.push_back(*requirement);
  }
}

bool needs_completeness(const rules::LintOptions& options) {
  return options.preset == rules::Preset::traversal || options.names(rules::unreachable_pattern) ||
         std::ranges::count(options.requirements, rules::Requirement::Kind::complete,
                            &rules::Requirement::kind) > 0;
}

}  // namespace

std::vector<Option> with_common_options(std::vector<Option> own,
                                        std::initializer_list<std::string_view> names) {
  const std::vector<Option> common = common_options();
  for (const std::string_view name : names) {
    const auto found = std::ranges::find(common, name, &Option::name);
    if (found == common.end()) throw std::logic_error(fmt::format("no common option {}", name));
    own.push_back(*found);
  }
  return own;
}

void apply_common_options(const Arguments& arguments, engine::Settings& settings) {
  if (const auto name = arguments.value("--preset")) {
    settings.lint.preset = enumerator<rules::Preset>(project::preset_names, *name);
  }
  if (const auto number = arguments.number("--edition", 1, project::edition_names.size())) {
    settings.lint.edition = static_cast<rules::Edition>(*number);
  }
  project::prebind(arguments.values("--prebound"), settings);
  if (const auto name = arguments.value("--dialect")) {
    settings.parse.dialect = enumerator<Dialect>(engine::dialect_names, *name);
  }
  if (const auto name = arguments.value("--sparql")) {
    settings.parse.version = enumerator<Version>(engine::version_names, *name);
  }
  if (const auto name = arguments.value("--criterion")) {
    settings.analysis.criterion = enumerator<analysis::Criterion>(project::criterion_names, *name);
  }
  if (const auto base = arguments.value("--base")) {
    require_absolute("--base", *base);
    settings.parse.base = *base;
  }
  if (const auto name = arguments.value("--logic")) {
    settings.analysis.logic = enumerator<Logic>(engine::logic_names, *name);
  }
  if (const auto budget = arguments.number("--budget", 1, largest_budget)) {
    settings.analysis.effort = static_cast<std::uint32_t>(*budget);
  }
  if (const auto name = arguments.value("--default-graph"))
    settings.default_graph = enumerator<data::DefaultGraph>(data::default_graph_names, *name);
  settings.details.witnesses = arguments.has("--witnesses");
  apply_seeds(arguments, settings.analysis);
  apply_requirements(arguments, settings.lint);
  if (arguments.has("--completeness") || needs_completeness(settings.lint)) {
    settings.analysis.completeness = true;
  }
}

void apply_data_options(const Arguments& arguments, project::DataFiles& files) {
  // Data on the command line takes the place of the project's, be that a dump or a profile.
  if (arguments.has("--data") || arguments.has("--profile")) {
    files.data = arguments.values("--data");
    files.profiles = arguments.values("--profile");
  }
  if (arguments.has("--shapes")) files.shapes = arguments.values("--shapes");
  if (const auto name = arguments.value("--inference"))
    files.inference = enumerator<data::Inference>(data::inference_names, *name);
}

void require_absolute(std::string_view option, const std::string& iri) {
  if (has_scheme(iri)) return;
  throw Failure(
      fmt::format("{} takes an absolute IRI, such as http://example.org/, not '{}'", option, iri));
}

unsigned job_count(const Arguments& arguments) {
  return static_cast<unsigned>(
      arguments.number("--jobs", 1, most_jobs).value_or(platform::available_cores()));
}

}  // namespace sparqlens::cli
