#include <fmt/core.h>

#include <algorithm>

#include "analyzer/algebra/walk.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/characters.h"
#include "rules/support/context.h"
#include "rules/support/names.h"

namespace sparqlens::rules {
namespace {

/// In the form, `0` stands for any digit.
bool starts_like(std::string_view text, std::string_view form) {
  const auto fits = [](char c, char wanted) { return wanted == '0' ? is_digit(c) : c == wanted; };
  return std::ranges::equal(text.substr(0, form.size()), form, fits);
}

/// Empty unless the expression is a plain string that spells a date.
std::string_view datatype_for(const Expr& string) {
  if (string.op != Op::constant || !string.term.is_literal()) return {};
  if (string.term.datatype().text() != vocabulary::xsd_string) return {};
  const std::string_view text = string.term.text();
  if (starts_like(text, "0000-00-00T00:00:00")) return vocabulary::xsd_date_time;
  return text.size() == 10 && starts_like(text, "0000-00-00") ? vocabulary::xsd_date : "";
}

void check_sides(Context& context, const Expr& variable, const Expr& string) {
  const std::string_view datatype = datatype_for(string);
  if (variable.op != Op::variable || datatype.empty()) return;
  // One that says `^^xsd:string` means it.
  const std::string_view written = context.source(string.span);
  if (contains(written, '^') || context.touches_hole(string.span)) return;
  if (!may_be(context.values(variable), kind::moment)) return;
  if (context.cause_within(string.span) != nullptr) return;
  const std::string typed =
      fmt::format("{}^^{}", written, spelling_of(context, datatype, string.span.begin));
  context
      .report(date_as_string, string.span,
              fmt::format("{} is a string, and no date can be ordered against a string", written),
              fmt::format("if {} holds dates, the comparison fails on every row; write `{}`",
                          context.quote(variable.span), typed))
      .fix = replacing(string.span, typed);
}

void check_date_as_string(Context& context) {
  walk_expressions(context.query, [&](const Expr& test) {
    if (!about(test.op).is(Operator::ordering)) return;
    check_sides(context, test.args[0], test.args[1]);
    check_sides(context, test.args[1], test.args[0]);
  });
}

}  // namespace

const Rule date_as_string{
    .name = "date-as-string",
    .severity = Severity::note,
    .summary = "A variable is ordered against a plain string that spells a date.",
    .explanation = R"(Comparing a date with a string is a type error, and the filter drops the row
without a word. Give the string the datatype that the data has. If the data holds its dates as
strings, compare `STR()` of the variable, which says so and works on both.)",
    .firing = R"(SELECT ?book { ?book :issued ?date FILTER(?date > "2031-05-06") })",
    .quiet = R"(SELECT ?book { ?book :issued ?date FILTER(?date > "2031-05-06"^^xsd:date) })",
    .check_query = check_date_as_string,
    .needs_preset = true,
    .tolerates = Holes::everything,
};

}  // namespace sparqlens::rules
