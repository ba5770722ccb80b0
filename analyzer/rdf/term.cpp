#include "analyzer/rdf/term.h"

#include <algorithm>
#include <cstring>
#include <string>

#include "analyzer/rdf/language.h"
#include "analyzer/rdf/vocabulary.h"

namespace sparqlens {

namespace {
constexpr std::size_t first_arena_bytes = 8192;
constexpr std::size_t first_slot_count = 128;
constexpr unsigned case_bit = 0x20;
}  // namespace

TermPool::TermPool() : arena_(first_arena_bytes), slots_(first_slot_count) {}

TermPool::~TermPool() {
  for (TermData* data : slots_) {
    if (data != nullptr) std::destroy_at(data);
  }
}

Term TermPool::iri(std::string_view text) { return intern(TermKind::iri, text, {}, {}); }

Term TermPool::blank(std::string_view label) { return intern(TermKind::blank, label, {}, {}); }

Term TermPool::mint_blank() {
  return intern(TermKind::blank, "minted" + std::to_string(count_), {}, {}, true);
}

Term TermPool::literal(std::string_view lexical, Term datatype) {
  return intern(TermKind::literal, lexical, {}, datatype);
}

Term TermPool::literal(std::string_view lexical, std::string_view datatype) {
  return literal(lexical, iri(datatype));
}

Term TermPool::string(std::string_view lexical) {
  return literal(lexical, cached_iri(string_type_, vocabulary::xsd_string));
}

Term TermPool::tagged(std::string_view lexical, std::string_view language) {
  return intern(TermKind::literal, lexical, language,
                cached_iri(tagged_type_, vocabulary::rdf_lang_string));
}

Term TermPool::boolean(bool value) {
  Term& cache = value ? true_ : false_;
  if (!cache) cache = literal(value ? "true" : "false", vocabulary::xsd_boolean);
  return cache;
}

Term TermPool::integer(std::int64_t value) {
  return literal(std::to_string(value), cached_iri(integer_type_, vocabulary::xsd_integer));
}

Term TermPool::arbitrary() { return intern(TermKind::arbitrary, {}, {}, {}); }

Term TermPool::cached_iri(Term& cache, std::string_view text) {
  if (!cache) cache = iri(text);
  return cache;
}

Term TermPool::intern(TermKind kind, std::string_view text, std::string_view language,
                      Term datatype, bool minted) {
  const std::hash<std::string_view> hash_text;
  std::size_t hash = hash_text(text) + datatype.id() * 31U;
  for (const char c : language) hash = hash * 131U + (static_cast<unsigned char>(c) | case_bit);
  const std::size_t mask = slots_.size() - 1;
  std::size_t at = hash & mask;
  for (; slots_[at] != nullptr; at = (at + 1) & mask) {
    const TermData& known = *slots_[at];
    if (known.hash == hash && known.kind == kind && known.minted == minted &&
        known.datatype == datatype.data() && known.text == text &&
        same_language(known.language, language)) {
      return Term(&known);
    }
  }
  auto* data = new (arena_.allocate(sizeof(TermData), alignof(TermData)))
      TermData{kind, minted, ++count_, hash, keep(text), keep(language), datatype.data(), {}};
  slots_[at] = data;
  if (count_ > slots_.size() / 2) grow();
  return Term(data);
}

std::string_view TermPool::keep(std::string_view text) {
  if (text.empty()) return "";
  auto* copy = static_cast<char*>(arena_.allocate(text.size(), 1));
  std::copy(text.begin(), text.end(), copy);
  return {copy, text.size()};
}

void TermPool::grow() {
  std::vector<TermData*> larger(slots_.size() * 4);
  const std::size_t mask = larger.size() - 1;
  for (TermData* data : slots_) {
    if (data == nullptr) continue;
    std::size_t at = data->hash & mask;
    while (larger[at] != nullptr) at = (at + 1) & mask;
    larger[at] = data;
  }
  slots_ = std::move(larger);
}

}  // namespace sparqlens
