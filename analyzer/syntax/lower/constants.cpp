#include "analyzer/syntax/lower/constants.h"

#include <fmt/core.h>

#include <algorithm>

#include "analyzer/rdf/iri.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/rdf/wikidata.h"
#include "analyzer/syntax/dialects/prefixes.h"
#include "analyzer/syntax/lower/unit.h"
#include "analyzer/syntax/parser/literals.h"
#include "analyzer/text/escapes.h"

namespace sparqlens::syntax {

namespace {

/// A long base or namespace is copied at each use; so many bytes count as one node.
constexpr std::size_t bytes_per_node = 64;

bool points_to_wikidata(const Node& token) {
  if (token.is(Symbol::IRIREF)) return token.text.find("wikidata.org/") != std::string_view::npos;
  if (!token.is(Symbol::PNAME_LN)) return false;
  const std::string_view prefix = token.text.substr(0, token.text.find(':'));
  return token.text == "geo:wktLiteral" || token.text == "geo:asWKT" ||
         (!predeclared_prefix(Dialect::wikidata, prefix).empty() &&
          predeclared_prefix(Dialect::dbpedia, prefix).empty());
}

SyntaxError undeclared(const Node& token, std::string_view prefix, std::string_view known) {
  SyntaxError error{
      SyntaxError::Kind::undeclared_prefix, token.span,
      fmt::format("the prefix `{}:` is not declared", prefix),
      fmt::format(
          "add `PREFIX {}: <{}>` above the query, or list it under `[prefixes]` in sparqlens.toml",
          prefix, known.empty() ? "..." : known)};
  if (!known.empty()) error.known_prefix = Prefix{std::string(prefix), std::string(known)};
  return error;
}

}  // namespace

bool has_trailing_point(const Node& token) {
  if ((!token.is(Symbol::INTEGER) && !token.is(Symbol::SIGNED_NUMBER)) ||
      number_type(token.text) != vocabulary::xsd_integer)
    return false;
  const Node& point = token.next();
  return point.is(Symbol::DOT) && point.span.begin == token.span.end &&
         point.next().is(Symbol::DOT);
}

Constants::Constants(const Node& unit, const ParseOptions& options, Findings& findings)
    : unit_(unit),
      options_(options),
      findings_(findings),
      version_(version_of(unit, options, findings)),
      pool_(options.after != nullptr ? options.after->terms
            : options.terms          ? options.terms
                                     : std::make_shared<TermPool>()),
      base_(options.ignores_base ? default_base : options.base),
      prefix_index_(usual_names) {
  const bool has_only_star =
      findings.takes(Extension::rdf_star) && !findings.takes(Extension::former_rdf_star);
  if (version_ == Version::star || (version_ == Version::sparql11 && has_only_star))
    pool_->quote_triples();
  iris_.reserve(16);
  prefixes_.reserve(8);
}

void Constants::declare(const Node& prologue) {
  // Each declaration has three tokens.
  if (declarations_.empty()) declarations_.reserve(prologue.size / 3);
  for (const Node& part : prologue) {
    if (part.is(Symbol::BASE)) {
      base_ = options_.ignores_base ? default_base : resolved(part.next());
    } else if (part.is(Symbol::PNAME_NS)) {
      const std::string_view name = part.text.substr(0, part.text.size() - 1);
      const auto [entry, is_new] = prefix_index_.try_emplace(name, prefixes_.size());
      if (is_new) prefixes_.emplace_back();
      prefixes_[entry->second] = {std::string(name), std::string(resolved(part.next()))};
      const Span iri = part.next().span;
      declarations_.push_back({std::string(name),
                               prefixes_[entry->second].iri,
                               {std::prev(&part)->span.begin, iri.end},
                               iri});
    } else if (part.is(Symbol::STRING) && is_long_string(part.text)) {
      findings_.error(part.span, "a version stands in single or double quotes, not in triple ones");
    } else if (part.is(Symbol::Pragma)) {
      has_defines_ |= part.first().is(Symbol::DEFINE);
      findings_.require(Extension::virtuoso_grammar, part.span,
                        part.first().is(Symbol::DEFINE) ? "DEFINE" : "SPARQL before the query");
    }
  }
}

Term Constants::iri(const Node& node) {
  const Node& token = node.inner();
  if (token.is(Symbol::IS_A)) return pool_->iri(vocabulary::rdf_type);
  const Term iri = pool_->iri(token.is(Symbol::IRIREF) ? resolved(token) : expanded(token));
  if (iri.text().starts_with(default_base)) add_stand_in(iri);
  iris_.push_back({token.span, iri});
  return iri;
}

void Constants::add_stand_in(Term term) {
  if (known_stand_ins_.insert(term).second) stand_ins_.push_back(term);
}

void Constants::describe(Parsed& parsed) {
  parsed.terms = pool_;
  parsed.iris = std::move(iris_);
  parsed.declarations = std::move(declarations_);
}

std::string_view Constants::expanded(const Node& token) {
  const std::size_t colon = token.text.find(':');
  buffer_ = namespace_of(token, token.text.substr(0, colon));
  append_unescaped(buffer_, token.text.substr(colon + 1));
  findings_.spend(token.span, buffer_.size() / bytes_per_node);
  return buffer_;
}

Term Constants::iri_or_literal(const Node& node) {
  const Node& inner = node.inner();
  return as_endpoint_reads(inner.is_iri() ? iri(inner) : literal(inner), inner.span);
}

std::string Constants::string(const Node& token) {
  return std::string(unescaped(quoted_part(token.text), token.span));
}

void Constants::check_iris(const Node& part) {
  for (const Node& token : part.subtree()) {
    if (token.is_iri()) iri(token);
  }
}

Term Constants::literal(const Node& node) {
  if (node.is(Symbol::BOOLEAN)) return pool_->boolean(to_upper(node.text[0]) == 'T');
  if (node.is(Symbol::STRING)) return pool_->string(unescaped(quoted_part(node.text), node.span));
  if (node.is_token()) return number(node);
  const Node& suffix = node.last_token();
  const Term datatype = suffix.is(Symbol::LANGTAG) ? Term() : iri(suffix);
  const std::string_view text = unescaped(quoted_part(node.first().text), node.first().span);
  if (datatype) return pool_->literal(text, datatype);
  if (const auto tag = language_tag(suffix.text))
    return pool_->tagged(text, tag->language, tag->direction);
  findings_.error(suffix.span, "a base direction is `ltr` or `rtl`, in lower case");
  return pool_->string(text);
}

Term Constants::number(const Node& token) {
  if (!has_trailing_point(token) || !findings_.takes(Extension::trailing_point))
    return pool_->literal(token.text, number_type(token.text));
  return pool_->literal(std::string(token.text) + '.', vocabulary::xsd_decimal);
}

Term Constants::as_endpoint_reads(Term constant, Span span) {
  const bool is_wikidata =
      options_.dialect == Dialect::wikidata || options_.dialect == Dialect::automatic;
  const auto reading =
      is_wikidata && !as_written ? wikidata_reading(*pool_, constant) : std::nullopt;
  if (!reading) return constant;
  // Only that endpoint repairs dates, but its placeholder for the language gives it away.
  if (options_.dialect == Dialect::automatic && !reading->stand_in && !is_about_wikidata())
    return constant;
  findings_.remark(Remark::Kind::engine_literal, span, reading->term.text());
  if (reading->stand_in) add_stand_in(reading->term);
  return reading->term;
}

std::string_view Constants::resolved(const Node& token) {
  const std::string_view reference =
      unescaped(token.text.substr(1, token.text.size() - 2), token.span);
  if (is_resolved(reference)) return reference;
  findings_.spend(token.span, base_.size() / bytes_per_node);
  buffer_ = resolve_iri(base_, reference);
  return buffer_;
}

std::string_view Constants::unescaped(std::string_view text, Span span) {
  findings_.spend(span, text.size() / bytes_per_node);
  if (text.find('\\') == std::string_view::npos) return text;
  buffer_.clear();
  if (!append_unescaped(buffer_, text) ||
      (version_ == Version::sparql12 && escapes_surrogate(text))) {
    findings_.error(
        span, "an escape here names no Unicode character",
        "write a character past U+FFFF as `\\U` and eight digits, such as `\\U0001F600`");
  }
  return buffer_;
}

const std::string& Constants::namespace_of(const Node& token, std::string_view prefix) {
  const auto [entry, is_new] = prefix_index_.try_emplace(prefix, prefixes_.size());
  if (is_new) {
    std::string iri(predeclared(prefix, options_.dialect));
    if (iri.empty() && options_.any_prefix) iri = fmt::format("{}prefix/{}/", default_base, prefix);
    if (iri.empty())
      findings_.error(undeclared(token, prefix, predeclared(prefix, Dialect::automatic)));
    prefixes_.push_back({std::string(prefix), std::move(iri), true});
  }
  return prefixes_[entry->second].iri;
}

std::string_view Constants::predeclared(std::string_view prefix, Dialect dialect) {
  const auto given = std::ranges::find(options_.prefixes, prefix, &Prefix::name);
  if (given != options_.prefixes.end()) return given->iri;
  const std::string_view iri = predeclared_prefix(dialect, prefix);
  if (dialect != Dialect::automatic) return iri;
  const std::string_view dbpedia = predeclared_prefix(Dialect::dbpedia, prefix);
  return dbpedia.empty() || dbpedia == iri || is_about_wikidata() ? iri : dbpedia;
}

bool Constants::is_about_wikidata() {
  if (!is_about_wikidata_)
    is_about_wikidata_ = std::ranges::any_of(unit_.subtree(), points_to_wikidata);
  return *is_about_wikidata_;
}

}  // namespace sparqlens::syntax
