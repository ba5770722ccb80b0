#include "analyzer/project/config.h"

#include <fmt/core.h>
#include <fnmatch.h>
#include <toml++/toml.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "analyzer/rdf/iri.h"
#include "analyzer/text/spelling.h"
#include "analyzer/text/words.h"
#include "rules/support/rule.h"

namespace sparqlens::project {
namespace {

namespace fs = std::filesystem;

constexpr std::int64_t largest_budget = 1'000'000;

fs::path absolute_path(const std::string& path) {
  return fs::absolute(path.empty() ? "." : path).lexically_normal();
}

/// The value of one key, and the complaints about it.
class Entry {
 public:
  Entry(const std::string& path, std::string_view key, const toml::node& node)
      : path_(path), key_(key), node_(node) {}

  [[noreturn]] void fail(std::string_view cause) const {
    const toml::source_position place = node_.source().begin;
    throw ConfigError(fmt::format("{}:{}:{}: {}", path_, place.line, place.column, cause));
  }

  [[noreturn]] void expected(std::string_view what) const {
    fail(fmt::format("`{}` takes {}", key_, what));
  }

  std::string string() const {
    if (!node_.is_string()) expected("text in quotes");
    return node_.as_string()->get();
  }

  /// The index of the choice.
  std::size_t choice(const std::vector<std::string>& choices) const {
    const auto found = std::find(choices.begin(), choices.end(), string());
    if (found == choices.end())
      expected(fmt::format("one of {}, not `{}`", joined(choices, ", "), string()));
    return static_cast<std::size_t>(found - choices.begin());
  }

  std::string iri() const {
    if (!has_scheme(string())) expected(fmt::format("an absolute IRI, not `{}`", string()));
    return string();
  }

  std::string rule() const {
    if (rules::find_rule(string()) == nullptr) fail(rules::unknown_rule_message(string()));
    return string();
  }

  rules::Requirement requirement() const {
    const std::optional<rules::Requirement> requirement = rules::parse_requirement(string());
    if (!requirement) {
      expected(fmt::format(
          "satisfiable, monotonic or SEMANTICS=CLASS, such as match=eventual, not `{}`", string()));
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

  std::vector<Prefix> prefixes() const {
    if (!node_.is_table()) expected("a table of names and IRIs");
    std::vector<Prefix> prefixes;
    for (const auto& [key, value] : *node_.as_table()) {
      std::string name(key.str());
      if (name.ends_with(':')) name.pop_back();
      const std::string full_key = "prefixes." + name;
      prefixes.push_back({name, Entry(path_, full_key, value).iri()});
    }
    return prefixes;
  }

 private:
  const std::string& path_;
  std::string_view key_;
  const toml::node& node_;
};

struct Key {
  std::string_view name;
  void (*apply)(const Entry& entry, Config& config);
};

// The choices of `dialect` and `logic` stand in the order of their enumerations.
constexpr Key keys[] = {
    {"dialect",
     [](const Entry& entry, Config& config) {
       config.settings.parse.dialect = static_cast<syntax::Dialect>(entry.choice(dialect_names));
     }},
    {"logic",
     [](const Entry& entry, Config& config) {
       config.settings.analysis.logic = static_cast<Logic>(entry.choice(logic_names));
     }},
    {"base", [](const Entry& entry, Config& config) { config.settings.parse.base = entry.iri(); }},
    {"prefixes",
     [](const Entry& entry, Config& config) { config.settings.parse.prefixes = entry.prefixes(); }},
    {"prebound", [](const Entry& entry,
                    Config& config) { prebind(entry.list(&Entry::string), config.settings); }},
    {"seeds",
     [](const Entry& entry, Config& config) {
       const std::vector<std::string> seeds = entry.list(&Entry::iri);
       config.settings.analysis.seed_count = std::set(seeds.begin(), seeds.end()).size();
     }},
    {"budget",
     [](const Entry& entry, Config& config) { config.settings.analysis.effort = entry.budget(); }},
    {"require",
     [](const Entry& entry, Config& config) {
       config.settings.lint.requirements = entry.list(&Entry::requirement);
     }},
    {"select", [](const Entry& entry,
                  Config& config) { config.settings.lint.select = entry.list(&Entry::rule); }},
    {"ignore", [](const Entry& entry,
                  Config& config) { config.settings.lint.ignore = entry.list(&Entry::rule); }},
    {"exclude",
     [](const Entry& entry, Config& config) { config.exclude = entry.list(&Entry::string); }},
    {"fail-on",
     [](const Entry& entry, Config& config) {
       config.fail_on = fail_on_names[entry.choice(fail_on_names)];
     }},
    {"format", [](const Entry& entry,
                  Config& config) { config.format = format_names[entry.choice(format_names)]; }},
    {"color", [](const Entry& entry,
                 Config& config) { config.colour = colour_names[entry.choice(colour_names)]; }},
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
  throw ConfigError(fmt::format("{}:{}:{}: unknown key `{}`; {}", path, name.source().begin.line,
                                name.source().begin.column, name.str(),
                                guess ? fmt::format("did you mean `{}`?", guess->word)
                                      : "the keys are " + joined(known, ", ")));
}

using Parts = std::span<const std::string>;

/// Whether the pattern matches the path or a folder above it. `**` stands for any folders.
bool matches(Parts pattern, Parts path) {
  if (pattern.empty()) return true;
  if (path.empty()) return false;
  if (pattern.front() == "**")
    return matches(pattern.subspan(1), path) || matches(pattern, path.subspan(1));
  return fnmatch(pattern.front().c_str(), path.front().c_str(), 0) == 0 &&
         matches(pattern.subspan(1), path.subspan(1));
}

std::vector<std::string> parts_of(const fs::path& path) {
  std::vector<std::string> parts;
  for (const fs::path& part : path.relative_path()) {
    if (!part.empty() && part != ".") parts.push_back(part);
  }
  return parts;
}

}  // namespace

bool Config::excludes(const std::string& path) const {
  if (exclude.empty()) return false;
  const std::vector<std::string> parts = parts_of(absolute_path(path).lexically_relative(folder));
  if (!parts.empty() && parts.front() == "..") return false;
  return std::any_of(exclude.begin(), exclude.end(), [&](const std::string& pattern) {
    // As in .gitignore, a name without a slash before its end matches at any depth.
    const bool is_anchored = pattern.find('/') < pattern.size() - 1;
    return !pattern.empty() && matches(parts_of(is_anchored ? pattern : "**/" + pattern), parts);
  });
}

bool Config::fails_on(const rules::Diagnostic& finding) const {
  if (finding.rule == rules::unmet_requirement.name) return true;
  if (finding.rule == name_of(Status::internal_error)) return true;
  const auto least = std::find(fail_on_names.begin(), fail_on_names.end(), fail_on);
  return std::find(least, fail_on_names.end(), name_of(finding.severity)) != fail_on_names.end();
}

std::optional<std::string> find_config(const std::string& path) {
  std::error_code ignored;
  for (fs::path folder = absolute_path(path);; folder = folder.parent_path()) {
    const fs::path file = folder / config_name;
    if (fs::exists(file, ignored)) return file.string();
    if (!folder.has_relative_path()) return std::nullopt;
  }
}

void prebind(const std::vector<std::string>& variables, Settings& settings) {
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
    const toml::source_position place = error.source().begin;
    throw ConfigError(fmt::format("{}:{}:{}: not valid TOML: {}", path, place.line, place.column,
                                  error.description()));
  }
  Config config;
  config.folder = absolute_path(path).parent_path();
  for (const auto& [name, value] : table)
    key_named(name, path).apply({path, name.str(), value}, config);
  return config;
}

}  // namespace sparqlens::project
