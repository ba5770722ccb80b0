#include "rules/support/manual.h"

#include <fmt/core.h>

#include <algorithm>

#include "analyzer/text/words.h"
#include "rules/support/lint.h"

namespace sparqlens::rules {
namespace {

std::vector<const Rule*> gravest_first() {
  std::vector<const Rule*> rules(all_rules().begin(), all_rules().end());
  std::stable_sort(rules.begin(), rules.end(),
                   [](const Rule* a, const Rule* b) { return a->severity > b->severity; });
  return rules;
}

std::string indented(std::string_view text) {
  std::string out = "    ";
  for (const char c : text) out += c == '\n' ? std::string("\n    ") : std::string(1, c);
  return out;
}

int number_of(Edition edition) { return static_cast<int>(edition); }

std::string_view presets_of(const Rule& rule) {
  if (rule.about_traversal) return "none, traversal";
  return rule.needs_preset ? "recommended, traversal" : "all";
}

std::string firing_title(const Rule& rule) {
  if (!rule.requirement.empty())
    return fmt::format("With `--require {}`, fires on", rule.requirement);
  if (const auto [option, turtle] = rule.needs; !option.empty())
    return fmt::format("Where `{}` names a file with `{}`, fires on", option, turtle);
  if (rule.in_shape) return "In a SHACL constraint, fires on";
  if (rule.dialect == Dialect::standard) return "Fires on";
  return fmt::format("With `--dialect {}`, fires on", syntax::name_of(rule.dialect));
}

}  // namespace

std::string list_rules() {
  std::string out;
  for (const Rule* rule : gravest_first()) {
    out += fmt::format("{:<21}{:<9}{}", rule->name, name_of(rule->severity), rule->summary);
    if (rule->edition != Edition::first)
      out += fmt::format(" (edition {})", number_of(rule->edition));
    out += '\n';
  }
  return out;
}

std::string explain_rule(const Rule& rule) {
  constexpr std::size_t width = 80;
  std::string explanation(rule.explanation);
  for (std::size_t at = 0; (at = explanation.find("**", at)) != std::string::npos;) {
    explanation.erase(at, 2);
  }
  std::string out = fmt::format("{} ({})\n\n{}\n\n{}\n", rule.name, name_of(rule.severity),
                                wrapped(rule.summary, width), wrapped(explanation, width));
  if (rule.edition != Edition::first) {
    out += fmt::format(
        "\nIt runs under a preset from edition {0}: `--preset recommended --edition {0}`.\n",
        number_of(rule.edition));
  } else if (rule.needs_preset) {
    out += "\nIt runs under a preset, such as `--preset recommended`.\n";
  }
  if (!rule.firing.empty()) {
    out += fmt::format("\n{}:\n\n{}\n", firing_title(rule), indented(rule.firing));
  }
  return out + fmt::format("\nQuiet on:\n\n{}\n", indented(rule.quiet));
}

std::string rules_page() {
  constexpr std::size_t width = 100;
  std::string out =
      "# Lint rules\n\n"
      "<!-- Generated from rules/ by `sparqlens rules --format markdown > docs/rules.md`. -->\n\n"
      "[check.md](check.md) says how to select and suppress rules, and\n"
      "[false-alarms.md](false-alarms.md) how they fare on real queries. The examples take the\n"
      "prefixes `:` and `xsd:` as declared. A rule runs under the presets listed for it, where\n"
      "\"none\" is a run without one, from its edition on. It also runs wherever `select` or\n"
      "`[severity]` names it.\n\n"
      "| Rule | Severity | Presets | Edition | Fires when |\n|---|---|---|---|---|\n";
  for (const Rule* rule : gravest_first()) {
    out += fmt::format("| [`{0}`](#{0}) | {1} | {2} | {3} | {4} |\n", rule->name,
                       name_of(rule->severity), presets_of(*rule), number_of(rule->edition),
                       rule->summary);
  }
  for (const Rule* rule : gravest_first()) {
    out += fmt::format("\n## {}\n\n{}\n\n{}\n", rule->name, wrapped(rule->summary, width),
                       wrapped(rule->explanation, width));
    if (!rule->firing.empty()) {
      out += fmt::format("\n{}:\n\n```sparql\n{}\n```\n", firing_title(*rule), rule->firing);
    }
    out += fmt::format("\nQuiet on:\n\n```sparql\n{}\n```\n", rule->quiet);
  }
  return out;
}

}  // namespace sparqlens::rules
