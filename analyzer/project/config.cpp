#include "analyzer/project/config.h"

#include <fmt/core.h>
#include <toml++/toml.h>

#include <algorithm>
#include <filesystem>

#include "analyzer/rdf/iri.h"
#include "analyzer/text/spelling.h"
#include "analyzer/text/words.h"
#include "rules/support/rule.h"

namespace sparqlens::project {
namespace {

namespace fs = std::filesystem;

constexpr std::int64_t largest_budget = 1'000'000;

const std::vector<std::string> severity_names{"note", "warning", "error"};

[[noreturn]] void fail_at(const std::string& path, const toml::source_region& region,
                          std::string_view cause) {
  throw FileError(fmt::format("{}:{}:{}: {}", path, region.begin.line, region.begin.column, cause),
                  path, region.begin.line);
}

/// The value of one key, and the complaints about it.
class Entry {
 public:
  Entry(const std::string& path, std::string_view key, const toml::node& node)
      : path_(path), key_(key), node_(node) {}

  [[noreturn]] void fail(std::string_view cause) const { fail_at(path_, node_.source(), cause); }

  [[noreturn]] void expected(std::string_view what) const {
    fail(fmt::format("`{}` takes {}", key_, what));
  }

  std::string string() const {
    if (!node_.is_string()) expected("text in quotes");
    return node_.as_string()->get();
  }

  /// The index of the choice.
  template <class Names>
  std::size_t choice(const Names& choices) const {
    const auto found = std::ranges::find(choices, string());
    if (found == std::end(choices))
      expected(fmt::format("one of {}, not `{}`", joined(choices, ", "), string()));
    return static_cast<std::size_t>(found - std::begin(choices));
  }

  /// With or without quotes.
  Version version() const {
    if (!node_.is_floating_point()) return static_cast<Version>(choice(engine::version_names));
    const std::string number = fmt::format("{}", node_.as_floating_point()->get());
    const auto found = std::ranges::find(engine::version_names, number);
    if (found == std::end(engine::version_names)) expected(alternatives(engine::version_names));
    return static_cast<Version>(found - std::begin(engine::version_names));
  }

  /// With or without quotes.
  rules::Edition edition() const {
    const std::string name =
        node_.is_integer() ? std::to_string(node_.as_integer()->get()) : node_.value_or("");
    const auto found = std::ranges::find(edition_names, name);
    if (found == edition_names.end())
      expected(alternatives(edition_names) + "; a later one needs a later sparqlens");
    return static_cast<rules::Edition>(found - edition_names.begin() + 1);
  }

  std::string iri() const {
    if (!has_scheme(string())) expected(fmt::format("an absolute IRI, not `{}`", string()));
    return string();
  }

  /// A path that is relative to the configuration file.
  std::string file() const {
    if (string().empty()) expected("the name of a file");
    return (fs::path(path_).parent_path() / string()).lexically_normal();
  }

  /// One, or a list.
  std::vector<std::string> files() const {
    return node_.is_string() ? std::vector{file()} : list(&Entry::file);
  }

  PathSet paths() const { return {fs::path(path_).parent_path(), list(&Entry::string)}; }

  std::string rule() const {
    if (rules::find_rule(string()) == nullptr) fail(rules::unknown_rule_message(string()));
    return string();
  }

  rules::Requirement requirement() const {
    const std::optional<rules::Requirement> requirement = rules::parse_requirement(string());
    if (!requirement) {
      expected(
          fmt::format("satisfiable, monotonic, rows, no-rows, complete=subjects, complete=both or "
                      "SEMANTICS=CLASS, such as match=eventual, not `{}`",
                      string()));
    }
    return *requirement;
  }

  std::uint32_t budget() const {
    const std::int64_t value = node_.is_integer() ? node_.as_integer()->get() : 0;
    if (value < 1 || value > largest_budget) {
      expected(fmt::format("a whole number from 1 to {}", largest_budget));
    }
    return static_cast<std::uint32_t>(value);
  }

  template <class Item>
  std::vector<Item> list(Item (Entry::*read)() const) const {
    if (!node_.is_array()) expected("a list, such as [\"a\", \"b\"]");
    std::vector<Item> items;
    for (const toml::node& item : *node_.as_array())
      items.push_back((Entry(path_, key_, item).*read)());
    return items;
  }

  void add_prefixes(std::vector<Prefix>& prefixes) const {
    if (!node_.is_table()) expected("a table of names and IRIs");
    for (const auto& [key, value] : *node_.as_table()) {
      std::string name(key.str());
      if (name.ends_with(':')) name.pop_back();
      const std::string full_key = "prefixes." + name;
      std::erase_if(prefixes, [&](const Prefix& old) { return old.name == name; });
      prefixes.push_back({name, Entry(path_, full_key, value).iri()});
    }
  }

  void add_severities(rules::LintOptions& options) const {
    if (!node_.is_table()) expected("a table of rules and their levels");
    for (const auto& [key, value] : *node_.as_table()) {
      const std::string rule(key.str());
      if (rules::find_rule(rule) == nullptr) {
        fail_at(path_, key.source(), rules::unknown_rule_message(rule));
      }
      const std::string full_key = "severity." + rule;
      const Entry level(path_, full_key, value);
      if (level.string() == "off" || level.string() == "ignore") {
        level.fail(fmt::format("to switch `{}` off, list it in `ignore`", rule));
      }
      options.severities[rule] = static_cast<rules::Severity>(level.choice(severity_names));
    }
  }

  std::vector<Config::Override> overrides() const;

 private:
  const std::string& path_;
  std::string_view key_;
  const toml::node& node_;
};

struct Key {
  std::string_view name;
  void (*apply)(const Entry& entry, Config& config);
  /// Whether it can differ from path to path, and so stand in an override.
  bool is_by_path = true;
};

// A list of choices stands in the order of its enumeration.
constexpr Key keys[] = {
    {"preset",
     [](const Entry& entry, Config& config) {
       config.settings.lint.preset = static_cast<rules::Preset>(entry.choice(preset_names));
     }},
    {"edition",
     [](const Entry& entry, Config& config) { config.settings.lint.edition = entry.edition(); }},
    {"dialect",
     [](const Entry& entry, Config& config) {
       config.settings.parse.dialect = static_cast<Dialect>(entry.choice(engine::dialect_names));
     }},
    {"sparql",
     [](const Entry& entry, Config& config) { config.settings.parse.version = entry.version(); }},
    {"logic",
     [](const Entry& entry, Config& config) {
       config.settings.analysis.logic = static_cast<Logic>(entry.choice(engine::logic_names));
     }},
    {"base", [](const Entry& entry, Config& config) { config.settings.parse.base = entry.iri(); }},
    {"prefixes", [](const Entry& entry,
                    Config& config) { entry.add_prefixes(config.settings.parse.prefixes); }},
    {"prebound", [](const Entry& entry,
                    Config& config) { prebind(entry.list(&Entry::string), config.settings); }},
    {"seeds", [](const Entry& entry,
                 Config& config) { config.settings.analysis.seeds = entry.list(&Entry::iri); }},
    {"criterion",
     [](const Entry& entry, Config& config) {
       config.settings.analysis.criterion =
           static_cast<analysis::Criterion>(entry.choice(criterion_names));
     }},
    {"budget",
     [](const Entry& entry, Config& config) { config.settings.analysis.effort = entry.budget(); }},
    {"require",
     [](const Entry& entry, Config& config) {
       config.settings.lint.requirements = entry.list(&Entry::requirement);
     }},
    {"select", [](const Entry& entry,
                  Config& config) { config.settings.lint.select = entry.list(&Entry::rule); }},
    {"ignore",
     [](const Entry& entry, Config& config) {
       for (std::string& rule : entry.list(&Entry::rule)) {
         config.settings.lint.ignore.push_back(std::move(rule));
       }
     }},
    {"severity",
     [](const Entry& entry, Config& config) { entry.add_severities(config.settings.lint); }},
    {"vocabulary",
     [](const Entry& entry, Config& config) { config.vocabulary = entry.list(&Entry::file); }},
    {"data", [](const Entry& entry, Config& config) { config.data.data = entry.files(); }},
    {"profile", [](const Entry& entry, Config& config) { config.data.profiles = entry.files(); }},
    {"shapes", [](const Entry& entry, Config& config) { config.data.shapes = entry.files(); }},
    {"inference",
     [](const Entry& entry, Config& config) {
       config.data.inference = static_cast<data::Inference>(entry.choice(data::inference_names));
     }},
    {"default-graph",
     [](const Entry& entry, Config& config) {
       config.settings.default_graph =
           static_cast<data::DefaultGraph>(entry.choice(data::default_graph_names));
     }},
    {"fail-on",
     [](const Entry& entry, Config& config) {
       config.fail_on = fail_on_names[entry.choice(fail_on_names)];
     }},
    {"include", [](const Entry& entry, Config& config) { config.include = entry.paths(); }, false},
    {"exclude", [](const Entry& entry, Config& config) { config.exclude = entry.paths(); }, false},
    {"baseline", [](const Entry& entry, Config& config) { config.baseline = entry.file(); }},
    {"format",
     [](const Entry& entry, Config& config) {
       config.format = format_names[entry.choice(format_names)];
     },
     false},
    {"color",
     [](const Entry& entry, Config& config) {
       config.colour = colour_names[entry.choice(colour_names)];
     },
     false},
    {"overrides", [](const Entry& entry, Config& config) { config.overrides = entry.overrides(); },
     false},
};

const Key& key_named(const toml::key& name, const std::string& path) {
  Speller speller(name.str());
  std::vector<std::string> known;
  for (const Key& key : keys) {
    if (key.name == name.str()) return key;
    speller.consider(key.name);
    known.emplace_back(key.name);
  }
  const auto guess = speller.best();
  fail_at(path, name.source(),
          fmt::format("unknown key `{}`; {}", name.str(),
                      guess ? fmt::format("did you mean `{}`?", guess->word)
                            : "the keys are " + joined(known, ", ")));
}

void apply_override(const toml::table& table, const std::string& path, Config& config) {
  // As with --select, a rule that is selected here runs although the whole file ignores it.
  if (const toml::node* selected = table.get("select")) {
    for (const std::string& rule : Entry(path, "select", *selected).list(&Entry::rule)) {
      std::erase(config.settings.lint.ignore, rule);
    }
  }
  for (const auto& [name, value] : table) {
    if (name == "paths") continue;
    const Key& key = key_named(name, path);
    if (!key.is_by_path) {
      fail_at(path, name.source(),
              fmt::format("`{}` cannot differ by path; move it above the first table", key.name));
    }
    key.apply({path, key.name, value}, config);
  }
}

std::vector<Config::Override> Entry::overrides() const {
  const toml::array* tables = node_.as_array();
  if (tables == nullptr || (!tables->empty() && !tables->is_array_of_tables())) {
    expected("tables that each begin with [[overrides]]");
  }
  std::vector<Config::Override> overrides;
  for (const toml::node& node : *tables) {
    const toml::table& table = *node.as_table();
    if (!table.contains("paths")) {
      fail_at(path_, node.source(), "an override needs `paths`, such as paths = [\"wikidata/\"]");
    }
    // A fault is reported now, whether or not any file matches.
    Config trial;
    apply_override(table, path_, trial);
    overrides.push_back(
        {Entry(path_, "paths", *table.get("paths")).paths(),
         [table, path = path_](Config& config) { apply_override(table, path, config); }});
  }
  return overrides;
}

}  // namespace

bool Config::fails_on(const rules::Diagnostic& finding) const {
  for (const auto least :
       {rules::Severity::note, rules::Severity::warning, rules::Severity::error}) {
    if (name_of(least) == fail_on) return engine::fails_check(finding, least);
  }
  return engine::fails_check(finding, std::nullopt);
}

std::optional<std::string> find_config(const std::string& path) {
  std::error_code ignored;
  for (fs::path folder = platform::absolute_path(path);; folder = folder.parent_path()) {
    const fs::path file = folder / config_name;
    if (fs::exists(file, ignored)) return file.string();
    if (!folder.has_relative_path()) return std::nullopt;
  }
}

void prebind(const std::vector<std::string>& variables, engine::Settings& settings) {
  for (const std::string& name : variables) {
    const bool has_mark = name.starts_with('?') || name.starts_with('$');
    settings.parse.prebound.push_back(name.substr(has_mark ? 1 : 0));
  }
}

Config parse_config(std::string_view text, const std::string& path) {
  toml::table table;
  try {
    table = toml::parse(text);
  } catch (const toml::parse_error& error) {
    fail_at(path, error.source(), fmt::format("not valid TOML: {}", error.description()));
  }
  Config config;
  config.file = path;
  for (const auto& [name, value] : table)
    key_named(name, path).apply({path, name.str(), value}, config);
  return config;
}

}  // namespace sparqlens::project
