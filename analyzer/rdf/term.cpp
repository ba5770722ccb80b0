#include "analyzer/rdf/term.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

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

std::size_t hash_of(const TermData& term) {
  std::size_t hash = term.text.empty() ? 0 : XXH3_64bits(term.text.data(), term.text.size());
  const auto mix = [&](std::size_t part) { hash = hash * 1'000'003U + part; };
  mix(Term(term.datatype).id());
  for (const char c : term.language) mix(static_cast<unsigned char>(c) | case_bit);
  if (const TripleParts* parts = term.triple) {
    for (const TermData* part : {parts->subject, parts->predicate, parts->object}) mix(part->id);
  }
  return hash;
}

bool is_same(const TermData& a, const TermData& b) {
  if (a.kind != b.kind) return false;
  if (a.kind == TermKind::triple) {
    return a.triple->subject == b.triple->subject && a.triple->predicate == b.triple->predicate &&
           a.triple->object == b.triple->object;
  }
  return a.minted == b.minted && a.datatype == b.datatype && a.direction == b.direction &&
         a.text == b.text && same_language(a.language, b.language);
}

std::uint32_t leaves_of(Term term) { return term.is_triple() ? term.data()->triple->leaves : 1; }

}  // namespace

TermPool::TermPool() : arena_(first_arena_bytes), slots_(first_slot_count) {}

TermPool::~TermPool() {
  for (TermData* data : typed_literals_) std::destroy_at(data);
}

Term TermPool::iri(std::string_view text) { return intern({.kind = TermKind::iri, .text = text}); }

Term TermPool::blank(std::string_view label) {
  return intern({.kind = TermKind::blank, .text = label});
}

Term TermPool::mint_blank() {
  const std::string label = "minted" + std::to_string(count_);
  return intern({.kind = TermKind::blank, .minted = true, .text = label});
}

Term TermPool::literal(std::string_view lexical, Term datatype) {
  return intern({.kind = TermKind::literal, .text = lexical, .datatype = datatype.data()});
}

Term TermPool::literal(std::string_view lexical, std::string_view datatype) {
  return literal(lexical, iri(datatype));
}

Term TermPool::string(std::string_view lexical) {
  return literal(lexical, cached_iri(string_type_, vocabulary::xsd_string));
}

Term TermPool::tagged(std::string_view lexical, std::string_view language, Direction direction) {
  const Term type = direction == Direction::none
                        ? cached_iri(tagged_type_, vocabulary::rdf_lang_string)
                        : iri(vocabulary::rdf_dir_lang_string);
  return intern({.kind = TermKind::literal,
                 .direction = direction,
                 .text = lexical,
                 .language = language,
                 .datatype = type.data()});
}

Term TermPool::triple(Term subject, Term predicate, Term object) {
  if (!(subject.can_be_subject() || subject.is_arbitrary()) ||
      !(predicate.is_iri() || predicate.is_arbitrary()) || !object)
    return {};
  const TripleParts parts{subject.data(), predicate.data(), object.data(),
                          leaves_of(subject) + 1 + leaves_of(object)};
  if (subject.is_arbitrary() || predicate.is_arbitrary() || object.is_arbitrary() ||
      parts.leaves > max_leaves)
    return arbitrary();
  return intern({.kind = TermKind::triple, .quoted = quotes_triples_, .triple = &parts});
}

Term TermPool::boolean(bool value) {
  Term& cache = value ? true_ : false_;
  if (!cache) cache = literal(value ? "true" : "false", vocabulary::xsd_boolean);
  return cache;
}

Term TermPool::integer(std::int64_t value) {
  return literal(std::to_string(value), cached_iri(integer_type_, vocabulary::xsd_integer));
}

Term TermPool::arbitrary() { return intern({.kind = TermKind::arbitrary}); }

Term TermPool::cached_iri(Term& cache, std::string_view text) {
  if (!cache) cache = iri(text);
  return cache;
}

Term TermPool::intern(const TermData& wanted) {
  const std::size_t hash = hash_of(wanted);
  const std::size_t mask = slots_.size() - 1;
  std::size_t at = hash & mask;
  for (; slots_[at].data != nullptr; at = (at + 1) & mask) {
    if (slots_[at].hash == hash && is_same(*slots_[at].data, wanted)) return Term(slots_[at].data);
  }
  std::pmr::polymorphic_allocator<> allocator(&arena_);
  auto* data = allocator.new_object<TermData>(wanted);
  data->id = ++count_;
  data->text = keep(wanted.text);
  data->language = keep(wanted.language);
  if (wanted.triple != nullptr) data->triple = allocator.new_object<TripleParts>(*wanted.triple);
  if (data->datatype != nullptr && data->datatype != string_type_.data() && data->language.empty())
    typed_literals_.push_back(data);
  slots_[at] = {hash, data};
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
  std::vector<Slot> larger(slots_.size() * 4);
  const std::size_t mask = larger.size() - 1;
  for (const Slot& slot : slots_) {
    if (slot.data == nullptr) continue;
    std::size_t at = slot.hash & mask;
    while (larger[at].data != nullptr) at = (at + 1) & mask;
    larger[at] = slot;
  }
  slots_ = std::move(larger);
}

}  // namespace sparqlens
