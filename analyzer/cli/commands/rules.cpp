#include "analyzer/cli/commands/commands.h"
#include "analyzer/cli/io.h"
#include "rules/support/manual.h"

namespace sparqlens::cli {
namespace {

int run_rules(const Arguments& arguments) {
  const bool as_page = arguments.value("--format") == "markdown";
  if (arguments.operands().empty()) {
    print(as_page ? rules::rules_page() : rules::list_rules());
    return exit_code::clean;
  }
  if (as_page) throw Failure("--format markdown prints the page of all rules, and takes no NAME");
  const std::string& name = arguments.operands().front();
  const rules::Rule* rule = rules::find_rule(name);
  if (rule == nullptr) throw Failure(rules::unknown_rule_message(name));
  print(rules::explain_rule(*rule));
  return exit_code::clean;
}

}  // namespace

Command rules_command() {
  std::vector<std::string> names;
  for (const rules::Rule* rule : rules::all_rules()) names.emplace_back(rule->name);
  return {
      .name = "rules",
      .summary = "List the lint rules, or show one with its examples",
      .description =
          "Without a name, lists each rule with its severity. With one, explains that "
          "rule and shows a query on which it fires and one on which it is quiet.",
      .operands = {Operands::Count::at_most_one, "NAME", "A rule", std::move(names)},
      .options = {{"--format",
                   "NAME",
                   "Plain text (default), or the whole manual as one page",
                   {"text", "markdown"}}},
      .examples = {{"List the rules", "sparqlens rules"},
                   {"Learn why a rule fired", "sparqlens rules misplaced-optional"}},
      .run = run_rules,
  };
}

}  // namespace sparqlens::cli
