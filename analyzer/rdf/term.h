#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <memory_resource>
#include <string_view>
#include <vector>

namespace sparqlens {

enum class TermKind : std::uint8_t {
  iri,
  blank,
  literal,
  /// Stands for whatever an engine may give, an error included, where the standard leaves it open.
  /// Only a replay makes one (see eval/evaluator.h); no query or dataset holds one.
  arbitrary,
};

struct Value;

struct TermData {
  TermKind kind;
  bool minted;
  std::uint32_t id;
  std::size_t hash;
  std::string_view text;
  std::string_view language;
  const TermData* datatype;
  /// A literal's parsed value, filled on first use.
  mutable std::shared_ptr<const Value> value;
};

/// An RDF term, interned in a TermPool: equal terms are the same pointer. The empty Term means
/// "unbound" in a row, "error" as a result and "the default graph" in a quad.
class Term {
 public:
  Term() = default;
  explicit Term(const TermData* data) : data_(data) {}

  explicit operator bool() const { return data_ != nullptr; }
  bool operator==(const Term&) const = default;
  /// The order of creation: repeatable, and without meaning in SPARQL.
  bool operator<(const Term& other) const { return id() < other.id(); }

  bool is_iri() const { return is(TermKind::iri); }
  bool is_blank() const { return is(TermKind::blank); }
  bool is_literal() const { return is(TermKind::literal); }
  bool is_arbitrary() const { return is(TermKind::arbitrary); }
  bool is_definite() const { return *this && !is_arbitrary(); }
  /// A blank node that a query made, by BNODE() or in a template.
  bool is_minted() const { return data_ != nullptr && data_->minted; }

  /// Dense within the pool; 0 for the empty Term.
  std::uint32_t id() const { return data_ != nullptr ? data_->id : 0; }
  /// The IRI, the blank node's label, or the lexical form.
  std::string_view text() const { return data_->text; }
  /// Empty where there is none. Tags ignore case, and a term keeps the spelling that made it.
  std::string_view language() const { return data_->language; }
  /// Every literal has one: xsd:string and rdf:langString included.
  Term datatype() const { return Term(data_->datatype); }
  const TermData* data() const { return data_; }

 private:
  bool is(TermKind kind) const { return data_ != nullptr && data_->kind == kind; }

  const TermData* data_ = nullptr;
};

/// Owns the terms of one query and of the data that it is run on. For one thread at a time.
class TermPool {
 public:
  TermPool();
  ~TermPool();
  TermPool(const TermPool&) = delete;
  TermPool& operator=(const TermPool&) = delete;

  Term iri(std::string_view text);
  Term blank(std::string_view label);
  /// A blank node that differs from every other.
  Term mint_blank();
  Term literal(std::string_view lexical, Term datatype);
  Term literal(std::string_view lexical, std::string_view datatype);
  Term string(std::string_view lexical);
  Term tagged(std::string_view lexical, std::string_view language);
  Term boolean(bool value);
  Term integer(std::int64_t value);
  Term arbitrary();

  std::size_t size() const { return count_; }

 private:
  Term intern(TermKind kind, std::string_view text, std::string_view language, Term datatype,
              bool minted = false);
  Term cached_iri(Term& cache, std::string_view text);
  std::string_view keep(std::string_view text);
  void grow();

  std::pmr::monotonic_buffer_resource arena_;
  std::vector<TermData*> slots_;
  std::uint32_t count_ = 0;
  Term string_type_, tagged_type_, integer_type_, true_, false_;
};

}  // namespace sparqlens

template <>
struct std::hash<sparqlens::Term> {
  std::size_t operator()(sparqlens::Term term) const noexcept { return term.id(); }
};
