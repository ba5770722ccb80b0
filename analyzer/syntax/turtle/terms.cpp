#include "analyzer/syntax/turtle/terms.h"

#include <fmt/compile.h>

#include <algorithm>
#include <utility>

#include "analyzer/rdf/iri.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/syntax/parser/literals.h"
#include "analyzer/text/escapes.h"

namespace sparqlens::syntax {

namespace {

using enum Symbol;
using Kind = RdfTerm::Kind;

std::string describe(const TurtleToken& token) {
  if (token.is(END)) return "the end of the input";
  constexpr std::size_t longest = 40;
  std::string_view shown = token.text.substr(0, size_of_first(token.text, longest));
  shown = shown.substr(0, find_invalid_utf8(shown).value_or(npos));
  shown = {shown.begin(), std::ranges::find_if(shown, [](unsigned char c) { return c < ' '; })};
  if (shown.empty())
    return fmt::format("the byte 0x{:02X}", static_cast<unsigned char>(token.text[0]));
  return fmt::format("`{}{}`", shown, shown.size() < token.text.size() ? "..." : "");
}

/// What is wrong with a token in itself, if anything.
std::string_view fault_of(const TurtleToken& token) {
  if (token.oversized) return "a string or a name here is too long";
  if (!token.is(UNKNOWN)) return {};
  const std::string_view text = token.text;
  if (text[0] == '<') {
    return text.ends_with('>') ? "this IRI holds a space or another character that no IRI can"
                               : "this IRI is not closed";
  }
  if (text[0] != '"' && text[0] != '\'') return {};
  for (std::size_t at = text.find('\\'); at != npos; at = text.find('\\', at + 2)) {
    if (string_escape_length(text.substr(at)) == 0)
      return "a backslash in this string begins no escape; write it as `\\\\`";
  }
  return "this string is not closed";
}

/// No part of a tag of BCP 47 has more than eight characters.
bool has_short_subtags(std::string_view language) {
  std::size_t length = 0;
  return std::ranges::all_of(language,
                             [&](char c) { return (length = c == '-' ? 0 : length + 1) <= 8; });
}

}  // namespace

RdfTerm iri_term(std::string_view iri, InputRange place) {
  return {.kind = Kind::iri, .text = std::string(iri), .place = place};
}

TurtleTerms::TurtleTerms(std::string_view text, TurtleReader::Source source,
                         const TurtleOptions& options)
    : tokens_(text, std::move(source), options),
      is_line_based_(options.syntax == RdfSyntax::ntriples || options.syntax == RdfSyntax::nquads),
      lenient_(options.lenient),
      is_strict_(options.syntax != RdfSyntax::any && !options.lenient),
      base_(options.base) {}

const TurtleToken& TurtleTerms::token() {
  if (!has_token_) tokens_.next(token_);
  has_token_ = true;
  return token_;
}

void TurtleTerms::advance() {
  if (token().is_iri() && last_symbol_ != CARETS) last_name_ = token_.text;
  if (token_.is(DOT)) last_name_.clear();
  last_place_ = token_.place;
  last_symbol_ = token_.symbol;
  has_token_ = false;
}

bool TurtleTerms::accept(Symbol symbol) {
  if (!at(symbol)) return false;
  advance();
  return true;
}

void TurtleTerms::expect(Symbol symbol, std::string_view wanted) {
  if (!accept(symbol)) fail_expecting(wanted);
}

void TurtleTerms::fail(const std::string& cause) { throw TurtleError(token().place, cause); }

void TurtleTerms::fail_expecting(std::string_view wanted) {
  if (const std::string_view fault = fault_of(token()); !fault.empty()) fail(std::string(fault));
  fail(fmt::format("expected {}, found {}", wanted, describe(token_)));
}

RdfTerm TurtleTerms::iri(std::string_view wanted) {
  if (!at(IRIREF) && (is_line_based_ || !token_.is_iri())) fail_expecting(wanted);
  RdfTerm term{.kind = Kind::iri,
               .text = at(IRIREF) ? bracketed_iri() : expanded_name(),
               .place = token_.place};
  advance();
  return term;
}

RdfTerm TurtleTerms::labelled_blank() {
  RdfTerm term{
      .kind = Kind::blank, .text = std::string(token().text.substr(2)), .place = token().place};
  advance();
  return term;
}

RdfTerm TurtleTerms::new_blank(InputRange place) {
  return {
      .kind = Kind::blank, .text = fmt::format(FMT_COMPILE("-{}"), ++blank_count_), .place = place};
}

bool TurtleTerms::at_literal() {
  if (is_line_based_) return at(STRING) && token_.text[0] == '"' && !is_long_string(token_.text);
  return at(STRING) || at(INTEGER) || at(NUMBER) || at(SIGNED_NUMBER) || at(BOOLEAN);
}

RdfTerm TurtleTerms::literal() {
  RdfTerm term{.kind = Kind::literal, .place = token().place};
  if (!at(STRING)) {
    term.text = token_.text;
    term.datatype = at(BOOLEAN) ? vocabulary::xsd_boolean : number_type(token_.text);
    advance();
    return term;
  }
  term.text = unescaped_text(quoted_part(token_.text));
  advance();
  if (at(LANGTAG)) {
    read_language(term);
  } else if (accept(CARETS) && (!lenient_ || token().is_iri())) {
    term.datatype = iri("the IRI of a datatype").text;
    if (is_strict_ && (term.datatype == vocabulary::rdf_lang_string ||
                       term.datatype == vocabulary::rdf_dir_lang_string)) {
      throw TurtleError(last_place_, "a literal of this datatype needs a language tag");
    }
  } else {
    term.datatype = vocabulary::xsd_string;
  }
  return term;
}

void TurtleTerms::read_language(RdfTerm& literal) {
  const std::optional<LanguageTag> tag = language_tag(token_.text);
  if (!tag && !lenient_) fail("a base direction is `ltr` or `rtl`");
  literal.language = tag ? tag->language : token_.text.substr(1);
  literal.direction = tag ? tag->direction : Direction::none;
  if (is_strict_ && !has_short_subtags(literal.language))
    fail("no part of a language tag has more than 8 characters");
  advance();
}

std::string TurtleTerms::unescaped_text(std::string_view text) {
  if (lenient_) return unescaped(text);
  if (find_invalid_utf8(text)) fail("the text here is not UTF-8");
  if (!contains(text, '\\')) return std::string(text);
  std::string out;
  if (!append_unescaped(out, text) || (is_strict_ && escapes_surrogate(text)))
    fail("an escape here names no Unicode character");
  return out;
}

std::string TurtleTerms::bracketed_iri() {
  std::string reference = unescaped_text(token_.text.substr(1, token_.text.size() - 2));
  if (is_strict_ && !std::ranges::all_of(reference, is_iri_byte))
    fail("an escape here names a character that no IRI can hold");
  if (is_line_based_ ? has_scheme(reference) : is_resolved(reference)) return reference;
  if (is_line_based_) fail("N-Triples and N-Quads take only absolute IRIs");
  std::string resolved = resolve_iri(base_, reference);
  if (resolved.size() > reference.size() + TurtleReader::max_namespace_bytes)
    fail("the base is too long");
  return resolved;
}

std::string TurtleTerms::expanded_name() {
  const std::size_t colon = token_.text.find(':');
  const auto known = prefixes_.find(token_.text.substr(0, colon));
  if (known == prefixes_.end()) {
    if (lenient_) return std::string(token_.text);
    fail(fmt::format("the prefix `{}` is not declared", token_.text.substr(0, colon + 1)));
  }
  std::string iri;
  iri.reserve(known->second.size() + token_.text.size());
  iri += known->second;
  append_unescaped(iri, token_.text.substr(colon + 1));
  return iri;
}

RdfTerm TurtleTerms::last_name() const {
  const std::string_view name = last_name_;
  if (name.empty()) return {};
  if (name.starts_with('<')) return iri_term(name.substr(1, name.size() - 2), last_place_);
  const std::size_t colon = name.find(':');
  const auto known = prefixes_.find(name.substr(0, colon));
  if (known == prefixes_.end()) return iri_term(name, last_place_);
  return iri_term(known->second + std::string(name.substr(colon + 1)), last_place_);
}

bool TurtleTerms::directive() {
  const bool has_at_sign = at(LANGTAG);
  const auto named = [&](Symbol symbol, std::string_view with_sign) {
    return !is_line_based_ && (at(symbol) || token_.text == with_sign);
  };
  if (named(PREFIX, "@prefix")) {
    advance();
    declare_prefix();
  } else if (named(BASE, "@base")) {
    advance();
    if (!at(IRIREF)) fail_expecting("an IRI in angle brackets");
    base_ = iri("").text;
  } else if (at(VERSION) || named(VERSION, "@version")) {
    advance();
    if (!at(STRING) || is_long_string(token_.text)) fail_expecting("a version such as \"1.2\"");
    advance();
  } else {
    return false;
  }
  if (has_at_sign) expect(DOT, "`.` after the directive");
  last_name_.clear();
  return true;
}

void TurtleTerms::declare_prefix() {
  if (!at(PNAME_NS)) fail_expecting("a prefix with its colon");
  std::string name(token_.text.substr(0, token_.text.size() - 1));
  if (prefixes_.size() == TurtleReader::max_prefixes && !prefixes_.contains(name))
    fail(fmt::format("more than {} prefixes are declared", TurtleReader::max_prefixes));
  advance();
  if (!at(IRIREF)) fail_expecting("an IRI in angle brackets");
  std::string space = iri("").text;
  if (name.size() + space.size() > TurtleReader::max_namespace_bytes)
    throw TurtleError(last_place_, "this namespace is too long");
  prefixes_.insert_or_assign(std::move(name), std::move(space));
}

}  // namespace sparqlens::syntax
