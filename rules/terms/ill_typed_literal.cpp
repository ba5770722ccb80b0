#include <fmt/core.h>

#include <algorithm>

#include "analyzer/algebra/walk.h"
#include "analyzer/rdf/literal.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/lexemes.h"
#include "rules/support/context.h"

namespace sparqlens::rules {
namespace {

bool is_ill_typed(Term term) { return term.is_literal() && !is_well_typed(term); }

bool is_date(std::string_view text) {
  TermPool terms;
  return is_well_typed(terms.literal(text, vocabulary::xsd_date_time)) ||
         is_well_typed(terms.literal(text, vocabulary::xsd_date));
}

std::string_view local_name(Term literal) {
  const std::string_view datatype = literal.datatype().text();
  return datatype.substr(datatype.rfind('#') + 1);
}

std::string_view expected_form(Term literal) {
  const std::string_view name = local_name(literal);
  if (name == "gYear") return "a year of four or more digits, such as 2024";
  if (name == "gYearMonth") return "a year and a month, such as 2024-05";
  switch (type_of(literal)) {
    case LiteralType::tagged: return "a language tag in place of the datatype, as in \"text\"@en";
    case LiteralType::boolean: return "true, false, 1 or 0";
    case LiteralType::integer:
      return name == "integer" ? "digits with an optional sign, such as -42"
                               : "a whole number within the range of this type";
    case LiteralType::decimal: return "digits with an optional sign and point, such as -1.5";
    case LiteralType::float32:
    case LiteralType::float64: return "a number such as 1.5 or 2e10, or INF, -INF or NaN";
    case LiteralType::date_time:
      return "a day that exists and a time, such as 2024-05-06T12:00:00Z";
    case LiteralType::date: return "a day that exists, such as 2024-05-06";
    case LiteralType::duration: return "a duration such as P1Y2M or P3DT4H";
    default: return "text in the form that XML Schema gives for this type";
  }
}

/// The same value in a form that fits, if the text is a near miss.
std::optional<std::string> mended(Term literal) {
  std::string text(literal.text());
  text.erase(0, text.find_first_not_of(" +"));
  text.erase(text.find_last_not_of(' ') + 1);
  // Wikidata writes an unknown month or day as 00.
  for (std::size_t at = 4; (at = text.find("-00", at)) < text.find('T');) text[at += 2] = '1';
  std::vector<std::string> forms{text};
  if (type_of(literal) == LiteralType::date_time) {
    std::replace(text.begin(), text.end(), ' ', 'T');
    forms.insert(forms.end(), {text, text + ":00", text + "T00:00:00Z"});
  } else if (type_of(literal) == LiteralType::boolean) {
    forms.push_back(lowered(text));
  }
  TermPool terms;
  for (const std::string& form : forms) {
    if (is_well_typed(terms.literal(form, literal.datatype().text()))) return form;
  }
  return std::nullopt;
}

void report(Context& context, Term literal, Span span) {
  const std::optional<Lexeme> string = Lexemes(context.text, span.begin).next();
  const bool has_string = string && string->kind == Lexeme::Kind::string;
  const std::optional<std::string> form = mended(literal);
  const std::string message = fmt::format(
      "{} is not a valid {}:{}", has_string ? context.quote(string->span) : "a literal here",
      type_of(literal) == LiteralType::tagged ? "rdf" : "xsd", local_name(literal));
  const std::string remedy =
      form ? fmt::format("write \"{}\"", *form) : fmt::format("write {}", expected_form(literal));
  context.report(ill_typed_literal, span, message,
                 "it has no value, so by the standard comparing it is an error; " + remedy);
}

/// The cells of VALUES have no spans, so the typed literals are found again in the text.
std::vector<Span> typed_literal_spans(const Context& context, Span values) {
  std::vector<Span> spans;
  Lexemes lexemes(context.text.substr(0, values.end), values.begin);
  std::uint32_t string_begin = 0;
  int carets = 0;
  while (const std::optional<Lexeme> lexeme = lexemes.next()) {
    if (carets == 2) spans.push_back({string_begin, lexeme->span.end});
    if (lexeme->kind == Lexeme::Kind::string) string_begin = lexeme->span.begin;
    carets = lexemes.source(lexeme->span) == "^" ? carets + 1 : 0;
  }
  return spans;
}

void check_values(Context& context, const Values& values, Span span) {
  if (std::none_of(values.cells.begin(), values.cells.end(), is_ill_typed)) return;
  const std::vector<Span> spans = typed_literal_spans(context, span);
  auto next = spans.begin();
  std::size_t reported = 0;
  constexpr std::size_t most_per_table = 20;
  for (const Term cell : values.cells) {
    if (!is_ill_typed(cell)) continue;
    next = std::find_if(next, spans.end(), [&](Span candidate) {
      const Span string = Lexemes(context.text, candidate.begin).next()->span;
      return context.source(string_body(context.text, string)) == cell.text();
    });
    const bool found = next != spans.end();
    report(context, cell, found ? *next++ : span);
    if (!found || ++reported == most_per_table) return;
  }
}

void check_slot(Context& context, const Slot& slot) {
  if (is_ill_typed(slot.term)) report(context, slot.term, slot.span);
}

/// A date that the endpoint repairs does what its author meant there.
void note_repaired_dates(Context& context) {
  for (const Remark& remark : context.query.remarks) {
    if (remark.kind != Remark::Kind::engine_literal) continue;
    const auto string = Lexemes(context.text, remark.span.begin).next();
    if (!string || !is_date(remark.detail)) continue;
    context
        .report(
            ill_typed_literal, remark.span,
            fmt::format("{} is not a valid date, but Wikidata's service reads it as \"{}\"",
                        context.quote(string->span), remark.detail),
            fmt::format("write \"{}\", so that other engines can compare it too", remark.detail))
        .severity = Severity::note;
  }
}

void check_ill_typed_literal(Context& context) {
  note_repaired_dates(context);
  for (const Pattern* pattern : context.scopes.patterns()) {
    if (context.scopes.place(*pattern).in_vendor_service) continue;
    if (const auto* bgp = pattern->as<Bgp>()) {
      for (const TriplePattern& triple : bgp->triples) {
        if (!triple.magic) check_slot(context, triple.object);
      }
    } else if (const auto* path = pattern->as<Path>()) {
      check_slot(context, path->subject);
      check_slot(context, path->object);
    } else if (const auto* values = pattern->as<Values>()) {
      check_values(context, *values, pattern->span);
    }
    for_each_expression(*pattern, [&](const Expr& root) {
      walk(root, [&](const Expr& part) {
        if (part.op == Op::constant && is_ill_typed(part.term))
          report(context, part.term, part.span);
      });
    });
  }
  // An update may delete such a literal in order to mend the data.
  if (context.is_update) return;
  for (const TriplePattern& triple : context.query.construct_template) {
    check_slot(context, triple.object);
  }
}

}  // namespace

const Rule ill_typed_literal{
    .name = "ill-typed-literal",
    .severity = Severity::warning,
    .summary = "A constant's text does not fit its datatype.",
    .explanation = R"(Such a literal has no value. Comparing it is an error, which a FILTER reads as
false, and in a pattern it matches only data with the same fault. Some engines repair common cases,
such as a date given as `xsd:dateTime`; others silently return nothing. Under the dialects `wikidata`
and `auto`, a date that Wikidata's service repairs is read as it is there, and is only a note.

Numbers, booleans, dates and durations of XML Schema are checked. Other datatypes are left alone.)",
    .firing = R"(SELECT ?book { ?book :issued "2031-05-06"^^xsd:dateTime })",
    .quiet = R"(SELECT ?book { ?book :issued "2031-05-06"^^xsd:date })",
    .check_query = check_ill_typed_literal,
    .is_cause = true,
    .tolerates = Holes::everything,
    .points_at = PointsAt::literal,
};

}  // namespace sparqlens::rules
