#pragma once

#include <string>

#include "rules/support/rule.h"

namespace sparqlens::rules {

/// One line a rule: its name, its severity and its summary.
std::string list_rules();
/// One rule with its examples, for a terminal.
std::string explain_rule(const Rule& rule);
/// docs/rules.md.
std::string rules_page();

}  // namespace sparqlens::rules
