#include "analyzer/report/logs/templates.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "analyzer/engine/examination.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/printable.h"

namespace sparqlens::report {
namespace {

/// The estimate's standard error is one over its square root: 1.6%.
constexpr std::size_t kept_hashes = 4096;
constexpr std::size_t most_findings = 64;

enum class Question : std::uint8_t { status, satisfiable, monotonic, match, subjects, both };

struct ShownVerdict {
  Question question;
  std::string_view answer, label;
  Tone tone;
};

constexpr ShownVerdict shown_verdicts[] = {
    {Question::status, "syntax-error", "malformed", Tone::error},
    {Question::status, "update", "update", Tone::plain},
    {Question::status, "over-limit", "over the limit", Tone::plain},
    {Question::status, "internal-error", "internal error", Tone::plain},
    {Question::satisfiable, "yes", "satisfiable", Tone::good},
    {Question::satisfiable, "no", "unsatisfiable", Tone::error},
    {Question::satisfiable, "unknown", "satisfiability unknown", Tone::plain},
    {Question::monotonic, "yes", "monotonic", Tone::good},
    {Question::monotonic, "no", "not monotonic", Tone::warning},
    {Question::monotonic, "unknown", "monotonicity unknown", Tone::plain},
    {Question::match, "finite", "finite under match", Tone::good},
    {Question::match, "eventual", "eventual under match", Tone::plain},
    {Question::match, "not-eventual", "not-eventual under match", Tone::warning},
    {Question::match, "unknown", "class under match unknown", Tone::plain},
    {Question::subjects, "yes", "complete under subjects", Tone::good},
    {Question::subjects, "no", "incomplete under subjects", Tone::warning},
    {Question::subjects, "unknown", "completeness under subjects unknown", Tone::plain},
    {Question::both, "yes", "complete under both", Tone::good},
    {Question::both, "no", "incomplete under both", Tone::warning},
    {Question::both, "unknown", "completeness under both unknown", Tone::plain},
};

void count_verdicts(std::vector<std::uint64_t>& counts, const Digest& digest) {
  const auto& [satisfiable, nontrivial, monotonic, weakly_monotonic] = digest.verdicts;
  const auto& [subjects, both] = digest.complete;
  const std::string_view answers[] = {digest.status, satisfiable,
                                      monotonic,     digest.class_under(analysis::Semantics::match),
                                      subjects,      both};
  counts.resize(std::size(shown_verdicts));
  for (std::size_t i = 0; i < counts.size(); ++i) {
    const ShownVerdict& shown = shown_verdicts[i];
    if (answers[static_cast<std::size_t>(shown.question)] == shown.answer) ++counts[i];
  }
}

void count_finding(std::vector<Trait>& findings, std::string_view rule) {
  const auto found = std::ranges::find(findings, rule, &Trait::label);
  if (found != findings.end()) {
    ++found->count;
  } else if (findings.size() < most_findings) {
    findings.push_back({std::string(rule), 1});
  }
}

std::vector<Trait> verdict_traits(const std::vector<std::uint64_t>& counts) {
  std::vector<Trait> traits;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    if (counts[i] == 0) continue;
    traits.push_back({std::string(shown_verdicts[i].label), counts[i], shown_verdicts[i].tone});
  }
  return traits;
}

std::vector<Trait> commonest_first(std::vector<Trait> traits) {
  for (Trait& trait : traits) trait.label = printable(trait.label);
  std::ranges::sort(traits, {}, &Trait::label);
  std::ranges::stable_sort(traits, std::greater(), &Trait::count);
  return traits;
}

std::string cause_of(const Digest& digest, std::string_view text) {
  if (digest.is_rejected()) return clean_text(digest.error, longest_label);
  const auto [begin, end] = digest.clash;
  if (!digest.is_unsatisfiable() || begin >= end || end > text.size()) return "";
  const std::string part = on_one_line(text.substr(begin, end - begin));
  return "no result gets past `" + clean_text(part, longest_label) + '`';
}

}  // namespace

void TemplateCounts::add(const Digest& digest, const Occurrence& query) {
  if (!digest.template_hash) {
    ++without_template_;
    return;
  }
  ++queries_;
  Entry& entry = entry_of(*digest.template_hash);
  entry.count.add(query);
  count_verdicts(entry.verdicts, digest);
  for (const std::string_view rule : digest.rules) count_finding(entry.findings, rule);

  // Among stored reports, only some may have their queries.
  const std::tuple rank(query.text.empty(), digest.is_rejected(), query.hash);
  if (entry.count.all > 1 && rank >= entry.rank) return;
  entry.rank = rank;
  entry.example = clean_text(engine::without_prologue(query.text), longest_example);
  entry.cause = cause_of(digest, query.text);
}

TemplateCounts::Entry& TemplateCounts::entry_of(std::uint64_t hash) {
  if (const auto found = entries_.find(hash); found != entries_.end()) return found->second;
  if (least_hashes_.size() < kept_hashes || hash < *least_hashes_.rbegin()) {
    least_hashes_.insert(hash);
    if (least_hashes_.size() > kept_hashes) least_hashes_.erase(*least_hashes_.rbegin());
  }
  if (entries_.size() >= capacity_) forget_rarer_half();
  return entries_.try_emplace(hash, Entry{.missed = most_forgotten_}).first->second;
}

void TemplateCounts::forget_rarer_half() {
  const auto upper_bound = [](const auto& each) {
    return each.second.count.all + each.second.missed;
  };
  std::vector<std::uint64_t> bounds(entries_.size());
  std::ranges::transform(entries_, bounds.begin(), upper_bound);
  const auto median = bounds.begin() + static_cast<std::ptrdiff_t>((bounds.size() - 1) / 2);
  std::ranges::nth_element(bounds, median);
  most_forgotten_ = *median;
  std::erase_if(entries_, [&](const auto& each) { return upper_bound(each) <= most_forgotten_; });
}

Estimate TemplateCounts::template_count() const {
  if (most_forgotten_ == 0) return {entries_.size()};
  if (least_hashes_.size() < kept_hashes) return {least_hashes_.size()};
  const double covered = std::ldexp(static_cast<double>(*least_hashes_.rbegin()), -64);
  const double estimate =
      std::min(static_cast<double>(kept_hashes - 1) / covered, static_cast<double>(queries_));
  // Two digits, since no more are known.
  const double unit = std::pow(10.0, std::floor(std::log10(estimate)) - 1);
  return {static_cast<std::uint64_t>(std::round(estimate / unit) * unit), false};
}

TemplateList TemplateCounts::commonest(std::string title, std::size_t most) const {
  std::vector<std::pair<std::uint64_t, std::uint64_t>> ranking;
  ranking.reserve(entries_.size());
  for (const auto& [hash, entry] : entries_) ranking.emplace_back(entry.count.all, hash);
  std::ranges::sort(ranking, std::greater());
  ranking.resize(std::min(ranking.size(), most));

  TemplateList list{std::move(title), queries_, template_count(), without_template_};
  for (const auto& [count, hash] : ranking) {
    const Entry& entry = entries_.at(hash);
    list.rows.push_back({hash, entry.count, entry.missed > 0, verdict_traits(entry.verdicts),
                         commonest_first(entry.findings), entry.example, printable(entry.cause)});
  }
  return list;
}

void Templates::add(const Digest& digest, const Occurrence& query) {
  all_.add(digest, query);
  if (digest.is_malformed()) malformed_.add(digest, query);
  if (digest.is_unsatisfiable()) empty_.add(digest, query);
}

std::vector<TemplateList> Templates::lists(std::size_t commonest, std::size_t faulty) const {
  std::vector<TemplateList> lists = {all_.commonest("Commonest templates", commonest),
                                     malformed_.commonest("Malformed templates", faulty),
                                     empty_.commonest("Templates that return nothing", faulty)};
  std::erase_if(lists, [](const TemplateList& list) { return list.rows.empty(); });
  return lists;
}

}  // namespace sparqlens::report
