#include <fmt/core.h>

#include <algorithm>

#include "analyzer/algebra/walk.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/lexemes.h"
#include "rules/support/context.h"
#include "rules/support/names.h"
#include "rules/support/vocabularies/vocabulary.h"
#include "rules/support/vocabularies/well_known.h"
#include "rules/support/vocabularies/wikibase.h"

namespace sparqlens::rules {
namespace {

/// The IRI that the text would be as a prefixed name; empty if it is surely none.
std::string expansion_of(const Source& source, std::string_view name, std::uint32_t offset) {
  const std::size_t colon = name.find(':');
  if (colon == npos || colon + 1 == name.size()) return {};
  const std::string_view prefix = name.substr(0, colon);
  const std::string_view local_name = name.substr(colon + 1);
  const auto is_plain = [](char c) { return is_word_character(c) || c == '-'; };
  if (local_name[0] == '-' || !std::ranges::all_of(local_name, is_plain)) return {};
  if (is_one_of(prefix, {"urn", "tag", "tel", "doi", "info", "data", "file", "uuid", "isbn"})) {
    return {};
  }
  if (const auto name_space = meaning_of(source, prefix, offset)) {
    return fmt::format("{}{}", *name_space, local_name);
  }
  const KnownVocabulary* known = vocabulary_named(prefix);
  const bool is_term = known != nullptr && (known->title == "Wikidata" ? is_wikidata_id(local_name)
                                                                       : known->has(local_name));
  return is_term ? fmt::format("{}{}", known->name_space, local_name) : "";
}

void check_brackets(Source& source) {
  for (const syntax::WrittenIri& written : source.parsed.iris) {
    const std::string_view text = source.source(written.span);
    if (!text.starts_with('<') || text.starts_with("<http") || source.touches_hole(written.span)) {
      continue;
    }
    const std::string_view name = text.substr(1, text.size() - 2);
    const std::string meant = expansion_of(source, name, written.span.begin);
    // Virtuoso's `bif:` stands for itself, and an update with both forms repairs data.
    if (meant.empty() || meant == name) continue;
    if (source.parsed.status == syntax::ParseStatus::update && mentions(source, meant)) continue;
    source
        .report(quoted_iri, written.span,
                fmt::format("{} is an IRI as it stands, so its prefix is not expanded",
                            source.quote(written.span)),
                fmt::format("drop the angle brackets to mean <{}>", meant))
        .fix = replacing(written.span, spelling_of(source, meant, written.span.begin));
  }
}

/// Whether the property would have this IRI as its value, and not a string that spells it.
bool takes_iri(Term predicate, std::string_view iri) {
  if (!predicate.is_iri()) return false;
  if (predicate.text().starts_with(wikibase::properties))
    return iri.starts_with(wikibase::entities);
  const std::string_view name_space = namespace_of(predicate.text());
  const KnownVocabulary* known = vocabulary_at(name_space);
  return known != nullptr && is_one_of(known->prefix(), {"rdf", "rdfs", "owl", "skos"}) &&
         is_one_of(predicate.text().substr(name_space.size()),
                   {"type", "subClassOf", "subPropertyOf", "domain", "range", "sameAs", "inverseOf",
                    "equivalentClass", "equivalentProperty", "disjointWith", "onProperty",
                    "broader", "narrower", "related", "inScheme", "topConceptOf"});
}

class StringFinder {
 public:
  explicit StringFinder(Context& context) : context_(context) {}

  void check(const Pattern& pattern) {
    if (const auto* bgp = pattern.as<Bgp>()) {
      for (const TriplePattern& triple : bgp->triples) check(triple);
    } else if (const auto* values = pattern.as<Values>()) {
      check(*values, pattern.span);
    } else if (const auto* extend = pattern.as<Extend>()) {
      const Expr& value = extend->expression;
      if (needs_iri(extend->target.var, iri_in(value.term, value.span))) {
        report(value.term, value.span, context_.name(extend->target.var) + " must be an IRI");
      }
    }
    for_each_expression(
        pattern, [&](const Expr& root) { walk(root, [&](const Expr& part) { check(part); }); });
  }

  void check(const TriplePattern& triple) {
    if (triple.magic) return;
    report(triple.subject.term, triple.subject.span, "a subject is never one");
    const Term object = triple.object.term;
    if (takes_iri(triple.predicate.term, iri_in(object, triple.span))) {
      report(object, triple.object.span, "the values of this property are IRIs");
    }
  }

 private:
  static bool is_string(Term term) {
    return term.is_literal() && term.datatype().text() == vocabulary::xsd_string;
  }

  /// Empty unless it is a string that spells an IRI, with or without brackets, or a prefixed name.
  std::string iri_in(Term string, Span span) const {
    if (!is_string(string)) return {};
    std::string_view text = string.text();
    if (text.starts_with('<') && text.ends_with('>')) text = text.substr(1, text.size() - 2);
    if (!text.starts_with("http://") && !text.starts_with("https://") &&
        !text.starts_with("urn:")) {
      return expansion_of(context_, text, span.begin);
    }
    return std::ranges::all_of(text, is_iri_byte) ? std::string(text) : "";
  }

  /// Whether each triple pattern that has the variable, and at least one, needs this IRI there.
  bool needs_iri(VarId var, std::string_view iri) const {
    if (iri.empty()) return false;
    bool needed = false;
    for (const std::uint32_t index : context_.scopes.binders_of(var)) {
      const Binder& binder = context_.scopes.binders()[index];
      if (binder.pattern->as<Path>() != nullptr || binder.magic) return false;
      if (binder.triple == nullptr) continue;
      needed = binder.is_subject() || binder.is_predicate() ||
               takes_iri(binder.triple->predicate.term, iri);
      if (!needed) return false;
    }
    return needed;
  }

  bool is_resource(const Expr& value, std::string_view iri) const {
    if (iri.empty()) return false;
    const Kinds kinds = context_.values(value);
    if (kinds != 0 && must_be(kinds, kind::resource)) return true;
    const auto is_triple = [&](std::uint32_t index) {
      const Binder& binder = context_.scopes.binders()[index];
      return binder.triple != nullptr || binder.passes_on;
    };
    return value.op == Op::variable && needs_iri(value.var, iri) &&
           std::ranges::all_of(context_.scopes.binders_of(value.var), is_triple);
  }

  void check(const Expr& test) {
    const bool is_list = test.op == Op::in || test.op == Op::not_in;
    if (!is_list && test.op != Op::equal && test.op != Op::not_equal && test.op != Op::same_term) {
      return;
    }
    for (std::size_t i = is_list ? 1 : 0; i < test.args.size(); ++i) {
      const Expr& string = test.args[i];
      const Expr& other = test.args[i == 0 ? 1 : 0];
      if (is_resource(other, iri_in(string.term, string.span))) {
        report(string.term, string.span, context_.quote(other.span) + " is never one");
      }
    }
  }

  void check(const Values& values, Span span) {
    for (std::size_t column = 0; column < values.variables.size(); ++column) {
      const VarId var = values.variables[column].var;
      for (std::size_t i = column; i < values.cells.size(); i += values.variables.size()) {
        const Term cell = values.cells[i];
        if (!needs_iri(var, iri_in(cell, span))) continue;
        report(cell, place_of(cell, span), context_.name(var) + " must be an IRI");
        break;
      }
    }
  }

  /// The cells of VALUES have no spans.
  Span place_of(Term string, Span values) const {
    Lexemes lexemes(context_.text.substr(0, values.end), values.begin);
    while (const auto lexeme = lexemes.next()) {
      if (lexeme->kind == Lexeme::Kind::string &&
          context_.source(string_body(context_.text, lexeme->span)) == string.text()) {
        return lexeme->span;
      }
    }
    return values;
  }

  void report(Term string, Span span, std::string_view reason) {
    if (context_.touches_hole(span)) return;
    const std::string iri = iri_in(string, span);
    if (iri.empty()) return;
    const std::string spelling = spelling_of(context_, iri, span.begin);
    Diagnostic& finding = context_.report(
        quoted_iri, span, fmt::format("{} is a string, but {}", context_.quote(span), reason),
        fmt::format("an IRI takes no quotes; write `{}`", spelling));
    const std::string_view written = context_.source(span);
    if (contains("\"'", written.front()) && !context_.text.substr(span.end).starts_with('^')) {
      finding.fix = replacing(span, spelling);
    }
  }

  Context& context_;
};

void check_strings(Context& context) {
  StringFinder finder(context);
  for (const Pattern* pattern : context.scopes.patterns()) {
    if (!context.scopes.place(*pattern).in_vendor_service) finder.check(*pattern);
  }
  // An update that deletes such a string repairs data.
  if (context.is_update) return;
  for (const TriplePattern& triple : context.query.construct_template) finder.check(triple);
}

}  // namespace

const Rule quoted_iri{
    .name = "quoted-iri",
    .severity = Severity::warning,
    .summary = "A prefixed name stands in angle brackets, or an IRI in quotes.",
    .explanation =
        R"(`<dct:title>` is an IRI of the scheme `dct`, and `"http://example.org/Book"` is
a string. Neither equals the IRI that was meant.

Data often holds addresses as strings, so a string is reported only where nothing but an IRI makes
sense: as a subject, as the value of a property such as `rdf:type`, or compared with or bound to a
variable that stands in such a place.)",
    .firing = R"(SELECT ?book { ?book a "http://example.org/Book" })",
    .quiet = R"(SELECT ?book { ?book a :Book ; :homepage "http://example.org/tides" })",
    .check_source = check_brackets,
    .check_query = check_strings,
    .is_cause = true,
    .needs_preset = true,
    .tolerates = Holes::everything,
};

}  // namespace sparqlens::rules
